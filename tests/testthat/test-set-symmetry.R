petersen <- function(n, step) {
  ids <- seq_len(n)
  ends <- rbind(ids, ids %% n + 1, ids, n + ids, n + ids, n + (ids + step - 1) %% n + 1)
  igraph::make_graph(c(ends), directed = FALSE)
}

test_that("a proof by orbits agrees with one on the table, which has no symmetry", {
  skip_on_cran()
  graphs <- list(
    hamming(2, 6), hamming(3, 3), hamming(5, 2), kneser(7, 2), kneser(7, 3),
    circulant(37, unique((1:18)^2 %% 37))
  )
  routes <- character()
  expect_for_seeds(seq_len(as.integer(Sys.getenv("METRICDIM_CASES", 40))), function(seed) {
    graph <- pick_one(graphs)
    graph <- igraph::permute(graph, sample(igraph::vcount(graph)))
    case <- broken_case(graph)
    while (case$x$what %in% c("neighbours", "points", "mixed") || case$radius > 0) {
      case <- broken_case(graph)
    }
    found <- with_case(metric_dimension, case, solver = "builtin", time_limit = 2)
    routes <<- c(routes, found$route)
    on_table <- case
    on_table$x <- tell_apart(case$table, groups = case$x$groups)
    other <- with_case(
      metric_dimension, on_table, solver = "builtin", time_limit = 1, weights = NULL, mode = NULL,
      metric = if (case$shifts) "difference" else "distance"
    )
    c(
      meets = found$resolves == meets_goal(case, found$vertices),
      verdict = found$resolves == other$resolves,
      bounds = !found$resolves || (found$cost_bound <= other$cost && other$cost_bound <= found$cost)
    )
  })
  expect_gt(sum(grepl("proved by branching on orbits", routes)), 2)
})

test_that("proofs with failures agree with brute force, with and without symmetry", {
  expect_for_seeds(few_on_cran(1:60, 3), function(seed) {
    n <- sample(11:14, 1)
    graph <- switch(sample(3, 1),
      circulant(n, c(1, sample(2:5, 1))), petersen(sample(5:7, 1), 2), igraph::sample_gnp(n, 0.4)
    )
    failures <- sample(2, 1)
    distances <- igraph::distances(graph)
    pairs <- utils::combn(nrow(distances), 2)
    separates <- distances[pairs[1, ], ] != distances[pairs[2, ], ]
    sets <- t(expand.grid(rep(list(0:1), nrow(distances))))
    least <- min(colSums(sets)[colSums(separates %*% sets <= failures) == 0], Inf)
    found <- suppressWarnings(metric_dimension(graph, failures = failures, solver = "builtin"))
    c(bound = found$lower_bound == least, size = is.infinite(least) || found$size == least)
  })
})

test_that("a failure is proved on a large Petersen graph, the same on any threads", {
  skip_on_cran()
  run <- function(threads) {
    withr::with_seed(
      1, metric_dimension(petersen(100, 7), failures = 1, threads = threads, solver = "builtin")
    )
  }
  found <- run(1)
  expect_equal(c(found$lower_bound, found$size), c(6, 6))
  expect_match(found$route, "proved by branching on orbits")
  expect_identical(run(2), found)
})

test_that("the classical graphs are proved, whatever their ids", {
  skip_on_cran()
  set.seed(1)
  dimensions <- c(
    cube8 = 6, cube9 = 7, `hamming2-8` = 10, `hamming3-5` = 7, `hamming4-4` = 7, paley89 = 8,
    `kneser9-3` = 11, `hoffman-singleton` = 11, `higman-sims` = 11
  )
  for (name in names(dimensions)) {
    edges <- utils::read.csv(shared_file("networks", "symmetric", paste0(name, ".csv.gz")))
    graph <- igraph::graph_from_data_frame(edges[sample(nrow(edges)), 1:2], directed = FALSE)
    found <- metric_dimension(graph, solver = "builtin")
    expect_equal(c(found$lower_bound, found$size), rep(dimensions[[name]], 2))
    expect_true(resolves(full_table(graph), found$vertices))
  }
})

test_that("symmetry leaves the result to the seed alone", {
  graph <- hamming(2, 8)
  run <- function(threads) {
    withr::with_seed(1, metric_dimension(graph, threads = threads, solver = "builtin"))
  }
  found <- run(1)
  expect_match(found$route, "proved by branching on orbits")
  expect_identical(run(2), found)
})
