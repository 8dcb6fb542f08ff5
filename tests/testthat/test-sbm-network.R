test_that("the rate on a network, and its causes, are those of all possible draws", {
  expect_for_seeds(1:25, function(seed) {
    graph <- messy_graph(8, directed = seed %% 2 == 0, edges = sample(6:20, 1))
    blocks <- sample(rep(1:2, 4))
    counts <- sample(0:4, 2, replace = TRUE)
    mode <- pick_one(c("all", "out", "in"))
    table <- full_table(graph, "adjacency", mode)
    choices <- Map(function(block, count) {
      lapply(utils::combn(4, count, simplify = FALSE), function(at) which(blocks == block)[at])
    }, 1:2, counts)
    draws <- unlist(lapply(choices[[1]], function(one) lapply(choices[[2]], c, one)), FALSE)
    pairs <- vapply(draws, function(drawn) sum(choose(lengths(groups_of(table, drawn)), 2)), 0)
    unseen <- vapply(draws, function(drawn) sum(rowSums(table[, drawn, drop = FALSE]) == 0), 0)
    study <- sbm_simulate(sbm_fit(graph, blocks), counts, 10000, mode, graph = graph)
    c(
      rate = abs(study$rate - mean(pairs > 0)) < 0.025,
      pairs = abs(study$mean_collisions - mean(pairs)) <= 0.05 * max(1, mean(pairs)),
      unseen = abs(study$unseen_failures / 10000 - mean(unseen > 1)) < 0.025
    )
  })
})

test_that("twins are counted, and the print names them and the way out", {
  set.seed(1)
  star <- igraph::make_star(5, mode = "undirected")
  study <- sbm_simulate(sbm_fit(star, rep(1, 5)), 3, 10000, graph = star)
  expect_identical(study$twins, 4)
  # Two leaves are left out unless the hub is.
  expect_equal(study$twin_failures / 10000, 3 / 5, tolerance = 0.03)

  fit <- sbm_fit(club(), rep(1:2, each = 17))
  study <- sbm_simulate(fit, sbm_mine(fit), graph = club())
  expect_output(print(study), "model's bound.*7 vertices have a twin.*by_degree")
  expect_identical(as.data.frame(study)$twins, 7)
  holding <- sbm_fit(club(), rep(1:2, each = 17), by_degree = TRUE)
  expect_length(capture.output(sbm_simulate(holding, sbm_mine(holding), graph = club())), 3)
})

test_that("each vertex finds its block by name, attribute or position", {
  model <- sbm_model(rbind(c(0.5, 0.02), c(0.02, 0.1)), c(a = 40, b = 60))
  graph <- withr::with_seed(1, sbm_sample(model))
  order <- withr::with_seed(1, sample(100))
  bare <- igraph::delete_vertex_attr(graph, "block")
  named <- igraph::set_vertex_attr(bare, "name", value = paste0("v", 1:100))
  sides <- stats::setNames(rep(c("a", "b"), c(40, 60)), paste0("v", 1:100))
  # With all of a block and none of the other, a draw is fixed.
  expected <- sum(choose(lengths(groups_of(full_table(graph, "adjacency"), 1:40)), 2))
  pairs <- function(model, ...) sbm_simulate(model, c(40, 0), 1, ...)$mean_collisions
  expect_silent(found <- c(
    pairs(model, graph = graph), pairs(model, graph = bare),
    pairs(model, graph = igraph::permute(graph, order)),
    pairs(sbm_fit(graph), graph = igraph::permute(graph, order)),
    pairs(model, graph = igraph::permute(named, order), communities = sides),
    pairs(sbm_fit(named, sides), graph = igraph::permute(named, order)),
    pairs(sbm_fit(named, sides), graph = igraph::as_data_frame(named)),
    pairs(model, graph = (igraph::distances(bare) == 1) + 0, as = "adjacency")
  ))
  expect_identical(found, rep(expected, 8))
  expect_warning(pairs(model, graph = igraph::permute(bare, order)), "by their position")
  expect_refusal(pairs(model, graph = club()), "100 vertices")
  expect_refusal(pairs(model, graph = bare, communities = rep(c("a", "b"), c(9, 91))), "block of 9")
  expect_refusal(pairs(model, communities = sides), "`graph`, which is missing")
})

test_that("a study on a network gives one answer on any threads and workers", {
  skip_on_cran()
  skip_if_not_installed("future.apply")
  fit <- sbm_fit(club(), rep(1:2, 17))
  study <- function(threads) {
    withr::with_seed(1, sbm_simulate(fit, c(12, 13), 2501, threads = threads, graph = club()))
  }
  expected <- study(1)
  expect_identical(study(2), expected)
  old <- future::plan(future::multisession, workers = 2)
  withr::defer(future::plan(old))
  expect_identical(study(1), expected)
})
