test_that("every method resolves every real network, by igraph's distances", {
  set.seed(1)
  known <- reference("best-known")
  for (row in split(known, seq_len(nrow(known)))) {
    graph <- real_network(row$network)
    table <- full_table(graph, row$metric)
    for (method in all_methods) {
      effort <- if (method == "search") 0.02 else 1
      found <- resolving_set(
        graph, method, metric = row$metric, communities = "community", effort = effort
      )
      expect_true(found$resolves && resolves(table, found$vertices))
      expect_lte(found$lower_bound, row$size)
      if (method == "auto") {
        expect_lte(found$size, max(row$size + 1, 1.05 * row$size))
      }
    }
    if (row$proved) {
      expect_equal(metric_dimension(graph, metric = row$metric)$lower_bound, row$size)
    }
  }
})

mean_size <- function(graph, method, runs) {
  mean(replicate(runs, resolving_set(graph, method, metric = "adjacency")$size))
}

test_that("the sizes at 10,000 vertices are the published ones", {
  skip_on_cran()
  set.seed(1)
  published <- reference("published-sizes")
  for (name in model_names) {
    graph <- sbm_sample(sbm_example(name, 10000))
    rows <- split(published[published$model == name, ], ~method)
    expect_lte(mean_size(graph, "ich", 1), rows$ich$mean + 1)
    expect_lt(abs(mean_size(graph, "preorder", 1) - rows$preorder$mean), 3.5 * rows$preorder$sd)
    for (method in c("greedy", "random")) {
      expect_lt(abs(mean_size(graph, method, 9) - rows[[method]]$mean), 1.2 * rows[[method]]$sd)
    }
  }
})

test_that("greedy beats random on the lopsided model", {
  skip_on_cran()
  set.seed(1)
  graph <- sbm_sample(sbm_model(rbind(c(0.5, 0.1), c(0.1, 0.01)), c(5000, 5000)))
  expect_equal(mean_size(graph, "greedy", 9), 85.17, tolerance = 0.1)
  expect_equal(mean_size(graph, "random", 9), 154.34, tolerance = 0.12)
})
