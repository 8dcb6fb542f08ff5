test_that("the far fractions are the paper's", {
  far <- function(name) sbm_diameter(sbm_example(name, 5000))$far_fraction
  expect_lt(max(abs(c(far("polblogs"), far("polbooks")) - c(0.216, 0.001))), 0.001)
})

test_that("the expected far pairs are those of sampled graphs", {
  skip_on_cran()
  set.seed(1)
  model <- sbm_model(rbind(c(0.3, 0.05), c(0.15, 0.2)), c(20, 15), directed = TRUE)
  graphs <- replicate(1000, sbm_sample(model), simplify = FALSE)
  for (mode in c("all", "out")) {
    far <- Reduce(
      `+`, lapply(graphs, function(graph) igraph::distances(graph, mode = mode) > 2)
    ) / 1000
    result <- sbm_diameter(model, mode)
    between <- (sum(far[1:20, 21:35]) + sum(far[21:35, 1:20])) / if (mode == "all") 2 else 1
    expect_equal(result$far_fraction, sum(far) / (35 * 34), tolerance = 0.06)
    expect_equal(result$far_pairs[c(2, 3)], rep(between, 2), tolerance = 0.06)
  }
})

test_that("the lemmas give their constants and the regime", {
  dense <- sbm_diameter(sbm_model(0.3, 1000))
  expect_equal(dense$constant_at_most_2, 90 / log(1e6))
  expect_identical(dense$regime, "at most 2")
  expect_output(print(dense), "loses nothing")
  sparse <- sbm_diameter(sbm_model(0.01, 1000))
  expect_equal(sparse$constant_more_than_2, 0.1 / log(1e6))
  expect_identical(sparse[c("prob_bound", "regime")], list(prob_bound = 1, regime = "more than 2"))
  expect_output(print(sparse), "loses information")
  expect_identical(sbm_diameter(sbm_model(diag(2), c(9, 9)))$regime, "undetermined")
  expect_identical(as.data.frame(sbm_diameter(sbm_model(diag(2), c(9, 9))))$far_pairs, c(0, 81, 0))
})
