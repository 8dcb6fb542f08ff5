# Edges run mostly from the first block to the second, so a transposed matrix would show.
planted_adjacency <- function(directed) {
  p <- rbind(c(0.8, if (directed) 0.4 else 0.05), c(0.05, 0.3))
  graph <- withr::with_seed(1, igraph::sample_sbm(50, p, c(20, 30), directed = directed))
  order <- withr::with_seed(2, sample(50))
  adjacent <- (igraph::distances(graph, mode = "out") == 1) + 0
  structure(adjacent, dimnames = rep(list(paste0("v", 1:50)), 2))[order, order]
}

blockmodels_fit <- function(family, ...) {
  fit <- family(..., verbosity = 0, plotting = "", ncores = 1, explore_min = 2, explore_max = 2)
  withr::with_seed(1, utils::capture.output(fit$estimate()))
  fit
}

expect_planted_model <- function(fit, adjacent, directed) {
  model <- sbm_model(fit)
  mode <- if (directed) "directed" else "undirected"
  graph <- igraph::graph_from_adjacency_matrix(adjacent, mode = mode)
  testthat::expect_identical(model$directed, directed)
  testthat::expect_identical(names(model$membership), rownames(adjacent))
  testthat::expect_setequal(model$block.sizes, c(20, 30))
  reversed <- igraph::permute(graph, 50:1)
  testthat::expect_equal(sbm_fit(reversed, fit)$pref.matrix, model$pref.matrix, tolerance = 0.02)
  plan <- sbm_mine(model, 0.1)
  drawn <- names(sbm_landmarks(plan, fit))
  testthat::expect_equal(c(table(model$membership[drawn])), plan$counts)
  testthat::expect_lt(sbm_simulate(model, plan, graph = reversed)$rate, 0.5)
}

test_that("Bernoulli fits of blockmodels become models and memberships", {
  skip_if_not_installed("blockmodels")
  for (directed in c(FALSE, TRUE)) {
    adjacent <- planted_adjacency(directed)
    fit <- blockmodels_fit(blockmodels::BM_bernoulli, if (directed) "SBM" else "SBM_sym", adjacent)
    expect_planted_model(fit, adjacent, directed)
  }
  expected <- sbm_fit(adjacent, fit, as = "adjacency")
  for (communities in list(fit$memberships[[2]], fit$memberships[[2]]$Z)) {
    expect_identical(sbm_fit(adjacent, communities, as = "adjacency"), expected)
  }
  expect_refusal(sbm_fit(adjacent, fit$memberships, as = "adjacency"), "one number of blocks")
  expect_refusal(sbm_model(fit, c(20, 30)), "its own `block.sizes`")
  expect_refusal(sbm_model(fit, directed = FALSE), "symmetric")
  expect_refusal(sbm_model(fit$memberships[[2]]), "only a membership")
  expect_refusal(sbm_mine(fit), "Convert it")
})

test_that("other fits of blockmodels are refused with their cause", {
  skip_if_not_installed("blockmodels")
  adjacent <- planted_adjacency(FALSE)
  counts <- blockmodels_fit(blockmodels::BM_poisson, "SBM_sym", 3 * adjacent)
  expect_refusal(sbm_model(counts), "poisson family")
  expect_setequal(sbm_fit(adjacent, counts, as = "adjacency")$block.sizes, c(20, 30))
  expect_refusal(sbm_model(blockmodels::BM_bernoulli("SBM", adjacent)), "estimate")
  expect_refusal(sbm_model(blockmodels::BM_bernoulli("LBM", adjacent)), "bipartite")
  with_covariate <- blockmodels::BM_bernoulli_covariates("SBM", adjacent, list(t(adjacent)))
  expect_refusal(sbm_model(with_covariate), "with covariates")
})

test_that("fits of the sbm package become models and memberships", {
  skip_if_not_installed("sbm")
  quiet <- list(verbosity = 0, plot = FALSE, nbCores = 1, exploreMin = 2, exploreMax = 2)
  estimate <- function(how, ...) {
    withr::with_seed(1, utils::capture.output(fit <- how(..., estimOptions = quiet)))
    fit
  }
  for (directed in c(FALSE, TRUE)) {
    adjacent <- planted_adjacency(directed)
    fit <- estimate(sbm::estimateSimpleSBM, adjacent, directed = directed)
    expect_planted_model(fit, adjacent, directed)
  }
  expected <- sbm_fit(adjacent, fit, as = "adjacency")
  for (communities in list(fit$memberships, fit$probMemberships, fit$indMemberships)) {
    expect_identical(sbm_fit(adjacent, communities, as = "adjacency"), expected)
  }
  expect_refusal(sbm_model(estimate(sbm::estimateSimpleSBM, 3 * adjacent, "poisson")), "poisson")
  expect_refusal(sbm_model(estimate(sbm::estimateBipartiteSBM, adjacent[1:20, ])), "bipartite")
})
