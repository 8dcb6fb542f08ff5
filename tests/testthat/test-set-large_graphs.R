# A budget of one byte sends small graphs down the paths that large ones take.

test_that("without the table, auto still resolves, with no redundant landmark", {
  expect_for_seeds(few_on_cran(1:60, 8), function(seed) {
    n <- sample(20:90, 1)
    graph <- messy_graph(n, directed = seed %% 2 == 0)
    view <- random_view(graph)
    table <- with_view(full_table, graph, view = view)
    view$candidates <- pick_one(list(NULL, NULL, sample.int(n, n - 4)))
    inseparable <- groups_of(table, view$candidates %||% seq_len(n))
    smallest <- with_view(resolving_set, graph, view = view)$size
    withr::local_options(metricdim.memory = 1)
    found <- with_view(resolving_set, graph, view = view)
    hurried <- with_view(resolving_set, graph, time_limit = 0, view = view)
    c(
      separates = identical(groups_of(table, found$vertices), inseparable),
      minimal = !found$resolves || !has_redundant(table, found$vertices),
      bound = if (found$resolves) found$lower_bound <= smallest else found$lower_bound == Inf,
      hurried = identical(groups_of(table, hurried$vertices), inseparable)
    )
  })
})

test_that("a vertex with twins of both kinds is taken once", {
  withr::local_options(metricdim.memory = 1)
  graph <- igraph::make_graph(c(1, 2, 2, 1, 2, 3), directed = TRUE)
  expect_identical(resolving_set(graph, mode = "out")$size, 1L)
})

test_that("the shortcuts for hundreds of landmarks give igraph's groups", {
  expect_for_seeds(few_on_cran(1:16, 2), function(seed) {
    graph <- switch(seed %% 4 + 1,
      messy_graph(1200, directed = seed > 8, edges = 1500), connected_graph(1200, 30),
      igraph::sample_pa(1200, m = 2), igraph::sample_pa(1200)
    )
    view <- random_view(graph)[c("mode", "weights")]
    landmarks <- sample.int(1200, sample(270:700, 1))
    table <- igraph::distances(graph, landmarks, mode = view$mode, weights = view$weights)
    table <- round(t(table), 9)
    c(
      same = identical(with_view(unresolved, graph, landmarks, view = view), groups_of(table, TRUE))
    )
  })
})

test_that("sparse graphs that need hundreds of landmarks get a minimal set", {
  skip_on_cran()
  withr::local_options(metricdim.memory = 1e5)
  set.seed(1)
  for (graph in list(igraph::sample_gnm(3000, 4000), connected_graph(3000, 200))) {
    found <- resolving_set(graph)
    table <- t(igraph::distances(graph, found$vertices))
    expect_true(resolves(table, TRUE))
    expect_gt(found$lower_bound, 0.8 * found$size)
    expect_false(
      any(vapply(seq_len(found$size), function(i) is_resolving(graph, found$vertices[-i]), NA))
    )
  }
})

test_that("searches around the rows give igraph's groups on road-like graphs, and a minimal set", {
  withr::local_options(metricdim.memory = 1)
  expect_for_seeds(few_on_cran(1:8, 2), function(seed) {
    grid <- igraph::make_lattice(c(12, 130), directed = TRUE, mutual = seed %% 4 == 0)
    graph <- igraph::delete_edges(grid, which(runif(igraph::ecount(grid)) < 0.35))
    view <- list(
      mode = if (seed %% 4 == 0) "out" else "all",
      weights = if (seed %% 2 == 1) sample(1:2, igraph::ecount(graph), replace = TRUE)
    )
    found <- with_view(resolving_set, graph, view = view)
    table <- t(igraph::distances(graph, found$vertices, mode = view$mode, weights = view$weights))
    some <- sample.int(found$size, found$size / 2)
    # Rows that are equal have equal sums, so distinct sums show that a set resolves.
    terms <- sweep(pmin(table, 9999), 2, sample.int(1e9, found$size), "*")
    c(
      resolves = !anyDuplicated(rowSums(terms)),
      minimal = all(apply(rowSums(terms) - terms, 2, anyDuplicated) > 0),
      groups = identical(
        with_view(unresolved, graph, found$vertices[some], view = view), groups_of(table, some)
      )
    )
  })
})

test_that("searches around the rows agree with igraph on differences and on inexact weights", {
  skip_on_cran()
  withr::local_options(metricdim.memory = 1)
  expect_for_seeds(1:24, function(seed) {
    graph <- switch(seed %% 3 + 1,
      connected_graph(900, 40), igraph::sample_pa(900, out.dist = c(0, 6, 1), directed = FALSE),
      igraph::add_edges(igraph::sample_tree(300), rbind(1:299, 2:300)[, runif(299) < 0.3])
    )
    lengths <- list(NULL, 1:3, 1:3 / 10, round(runif(999, 1, 9), 4))[[seed %% 4 + 1]]
    weights <- if (!is.null(lengths)) sample(lengths, igraph::ecount(graph), replace = TRUE)
    shifts <- seed <= 18
    view <- list(metric = if (shifts) "difference" else "distance", weights = weights)
    table <- full_table(graph, weights = weights)
    found <- with_view(resolving_set, graph, view = view)
    hurried <- with_view(resolving_set, graph, time_limit = 0, view = view)
    some <- sample(found$vertices, 0.9 * found$size)
    without <- function(i) resolves(table, found$vertices[-i], shifts)
    c(
      resolves = found$resolves && resolves(table, found$vertices, shifts),
      minimal = !any(vapply(c(1, found$size, sample.int(found$size, 1)), without, NA)),
      bound = found$lower_bound <= found$size,
      hurried = resolves(table, hurried$vertices, shifts),
      groups = identical(
        with_view(unresolved, graph, some, view = view), groups_of(table, some, shifts)
      )
    )
  })
})

test_that("searches from the last rows find the columns that split them, with inexact weights", {
  expect_for_seeds(few_on_cran(1:30, 4), function(seed) {
    graph <- igraph::add_edges(igraph::add_vertices(connected_graph(300, 30), 1), c(1, 301))
    # A weight within rounding of 0 leaves every class undecided by the searches around it.
    weights <- c(sample(1:3 / 10, 329, replace = TRUE), 1e-18)
    landmarks <- sample(2:300, 220)
    shifts <- seed %% 2 == 0
    metric <- if (shifts) "difference" else "distance"
    c(same = identical(
      unresolved(graph, landmarks, metric = metric, weights = weights),
      groups_of(full_table(graph, weights = weights), landmarks, shifts)
    ))
  })
})

test_that("a gap that a far landmark loses in rounding does not separate", {
  # The two ends differ by 1e-13 at their fork, which is nothing a thousand further on.
  fork <- igraph::make_graph(c(1, 3, 2, 3, 3, 4, 4, 5, rbind(5, 6:25)), directed = FALSE)
  weights <- c(1e-3, 1e-3 + 1e-13, 1000, 1, seq(1.5, 20.5))
  expect_identical(unresolved(fork, 4:25, weights = weights), list(1:2))
  expect_true(is_resolving(fork, 3:25, weights = weights))
})

test_that("an order that needs most vertices stops at the right one", {
  skip_on_cran()
  set.seed(1)
  graph <- igraph::sample_gnm(40000, 60000)
  for (metric in c("distance", "adjacency")) {
    found <- resolving_set(graph, "random", metric = metric)
    expect_lt(nrow(found$curve), found$size)
    expect_true(is_resolving(graph, found))
    expect_false(is_resolving(graph, utils::head(found$vertices, -1), metric = metric))
  }
})

test_that("distances above 255 and 65,535 do not wrap", {
  skip_on_cran()
  ring <- igraph::make_ring(140000)
  some <- c(1, 500, 9)
  expect_identical(unname(embed_landmarks(ring, some)), t(igraph::distances(ring, some)))
  expect_identical(length(unresolved(ring, 1)), 69999L)
  expect_identical(resolving_set(ring)$size, 2L)
  expect_identical(resolving_set(igraph::make_lattice(c(300, 300)))$size, 2L)
})

test_that("a sparse matrix too large to be dense is resolved", {
  skip_on_cran()
  skip_if_not_installed("Matrix")
  set.seed(1)
  n <- 60000
  table <- Matrix::sparseMatrix(c(1:n, sample.int(n)), c(1:n, 1:n), x = rep(1:2, each = n))
  found <- resolving_set(table, as = "table")
  expect_lt(found$size, 0.7 * n)
  expect_identical(anyDuplicated(as.vector(table[, found$vertices] %*% rnorm(found$size))), 0L)
})

test_that("a short cutoff on a large graph uses sparse columns", {
  skip_on_cran()
  set.seed(1)
  grid <- igraph::make_lattice(c(70, 70))
  found <- resolving_set(grid, cutoff = 2, effort = 0)
  seen <- t(igraph::distances(grid, found$vertices))
  expect_identical(anyDuplicated(as.vector(pmin(seen, 3) %*% rnorm(found$size))), 0L)
})

test_that("the bound from sparse columns is valid, and counts what each column sees", {
  skip_on_cran()
  skip_if_not_installed("Matrix")
  withr::local_options(metricdim.memory = 1)
  sparse_set <- function(table) {
    with_view(resolving_set, Matrix::Matrix(table, sparse = TRUE), view = NULL)
  }
  expect_for_seeds(1:60, function(seed) {
    table <- replicate(12, sample(c(sample(2, 2, replace = TRUE), numeric(7))))
    c(valid = sparse_set(table)$lower_bound <= brute_dimension(table))
  })
  # A column sees two rows, and has one code: 2 * 999 / 5 rounded up. The optimum is 666.
  ring <- diag(1000) + diag(1000)[, c(2:1000, 1)]
  by_ich <- with_view(resolving_set, Matrix::Matrix(ring, sparse = TRUE), "ich", view = NULL)
  expect_identical(c(by_ich$lower_bound, sparse_set(ring)$lower_bound), c(400, 666))
})

test_that("what cannot fit is refused with the estimate and the way out", {
  withr::local_options(metricdim.memory = 100)
  expect_refusal(resolving_set(club(), "ich"), "272 bytes.*\"auto\".*metricdim.memory")
  expect_refusal(embed_landmarks(club(), 1:2), "544 bytes")
})

resolves_by_igraph <- function(graph, set, mode = "all") {
  !anyDuplicated(t(igraph::distances(graph, set$vertices, mode = mode)))
}

test_that("threads that share each search and each split give one set, which igraph confirms", {
  skip_on_cran()
  expect_for_seeds(1:3, function(seed) {
    graph <- switch(seed,
      igraph::sample_pa(40000, m = 3, directed = FALSE),
      igraph::sample_smallworld(1, 40000, 4, 0.1),
      igraph::sample_gnm(40000, 4e5, directed = TRUE)
    )
    sets <- lapply(1:2, function(threads) {
      withr::with_seed(seed, resolving_set(graph, mode = "out", threads = threads))
    })
    c(
      same = identical(sets[[1]]$vertices, sets[[2]]$vertices),
      resolves = resolves_by_igraph(graph, sets[[2]], "out")
    )
  })
})

test_that("more effort gives no larger a set", {
  skip_on_cran()
  set.seed(1)
  graph <- igraph::sample_pa(20000, m = 2, directed = FALSE)
  sets <- lapply(c(0, 0.1, 1, 3), function(effort) {
    withr::with_seed(1, resolving_set(graph, effort = effort))
  })
  sizes <- vapply(sets, `[[`, 0L, "size")
  expect_true(all(diff(sizes) <= 0) && sizes[4] < sizes[1])
  expect_true(resolves_by_igraph(graph, sets[[4]]))
})

test_that("a set of more than 512 landmarks is improved too", {
  skip_on_cran()
  set.seed(1)
  graph <- igraph::sample_pa(70000, m = 2)
  set <- resolving_set(graph)
  expect_gt(set$size, 512)
  expect_match(set$route, "neighbourhood search")
  expect_true(is_resolving(graph, set))
})

test_that("a search goes on until its time limit, unless it has a proof", {
  skip_on_cran()
  set.seed(1)
  for (graph in list(igraph::sample_gnp(300, 0.3), igraph::sample_pa(9000, m = 4))) {
    set <- resolving_set(graph, "search", effort = 0.001, time_limit = 1.5)
    expect_true(set$timed_out && resolves_by_igraph(graph, set))
  }
  proved <- resolving_set(igraph::make_graph("Zachary"), "search", time_limit = 1e6)
  expect_true(proved$optimal && !proved$timed_out)
})
