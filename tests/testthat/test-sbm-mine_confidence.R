# The share of R's own draws from the posterior in which `counts` meet alpha.
posterior_chance <- function(plan, counts = plan$counts, draws = 600) {
  model <- plan$model
  seen <- model$observed
  mean(replicate(draws, {
    p <- array(rbeta(seen$edges, seen$edges + 0.5, seen$pairs - seen$edges + 0.5), dim(seen$edges))
    p[outer(model$type, model$type, "==")] <- 0
    if (!model$directed) {
      p[lower.tri(p)] <- t(p)[lower.tri(p)]
    }
    drawn <- sbm_model(p, unname(model$block.sizes), model$directed)
    sbm_collision_bound(drawn, unname(counts), plan$pairs, mode = plan$mode) <= plan$alpha
  }))
}

small_fit <- function(sizes, directed = FALSE, ...) {
  p <- diag(0.3, length(sizes)) + 0.08
  sbm_fit(sbm_sample(sbm_model(p, sizes, directed)), ...)
}

test_that("a plan has the confidence that was asked, and a plain one the chance that it states", {
  skip_on_cran()
  expect_for_seeds(1:6, function(seed) {
    fit <- small_fit(pick_one(list(c(17, 17), c(1, 12, 30), c(60, 5, 20, 9))), seed %% 2 == 0)
    confidence <- c(0.3, 0.8, 0.95)[1 + seed %% 3]
    plan_for <- function(...) sbm_mine(sbm_rescale(fit, 10000), mode = "out", ...)
    plan <- plan_for(confidence = confidence)
    plain <- plan_for()
    error <- 3.5 * sqrt(confidence * (1 - confidence) / 600)
    c(
      holds = posterior_chance(plan) > confidence - error,
      tight = posterior_chance(plan, floor(0.9 * plan$counts)) < confidence,
      stated = abs(posterior_chance(plain) - plain$chance) < 0.08, unproved = !plan$optimal
    )
  })
})

test_that("with one block, the plan is the one that the beta distribution gives", {
  fit <- sbm_rescale(sbm_fit(club(), rep(1, 34)), 5000)
  for (confidence in c(0.05, 0.5, 0.99)) {
    # Below a half, the bound falls as the probability rises.
    p <- qbeta(1 - confidence, 78.5, choose(34, 2) - 78 + 0.5)
    plan <- sbm_mine(fit, confidence = confidence)
    expect_lte(abs(plan$size - sbm_mine(sbm_model(matrix(p), 5000))$size), 1)
    expect_lte(plan$lower_bound, sbm_mine(sbm_model(matrix(0.5), 5000))$size)
  }
})

test_that("with two blocks, no plan that is 4% smaller has the confidence", {
  skip_on_cran()
  set.seed(1)
  plan <- sbm_mine(sbm_rescale(small_fit(c(10, 40)), 10000), confidence = 0.9)
  size <- floor(0.96 * plan$size)
  chances <- sapply(round(seq(0, size, length.out = 9)), function(first) {
    posterior_chance(plan, c(first, size - first), 400)
  })
  expect_lt(max(chances), 0.9)
})

test_that("a plan depends on neither R's generator nor the threads, and its print has the chance", {
  fit <- sbm_rescale(sbm_fit(club(), rep(1:2, each = 17)), 1000)
  set.seed(1)
  before <- .Random.seed
  plan <- sbm_mine(fit, confidence = 0.95)
  expect_output(print(sbm_mine(fit)), "Chance of meeting alpha.*: [0-9]+% \\(see `confidence`")
  expect_identical(.Random.seed, before)
  withr::local_options(metricdim.threads = 1)
  expect_identical(sbm_mine(fit, confidence = 0.95), plan)
  expect_output(print(plan), "at least 95%")
  expect_gt(plan$size, sbm_mine(fit, confidence = 0.8)$size)
})

test_that("a plan by degree keeps what its network needs, and a bipartite one its sides", {
  skip_on_cran()
  set.seed(1)
  fit <- sbm_fit(club(), rep(1:2, each = 17), by_degree = TRUE)
  plan <- sbm_mine(fit, confidence = 0.9)
  expect_true(all(plan$counts >= sbm_mine(fit)$counts))
  expect_gt(posterior_chance(plan), 0.86)
  star <- igraph::make_full_bipartite_graph(6, 9)
  star <- igraph::delete_edges(star, sample(54, 30))
  sided <- sbm_mine(sbm_rescale(sbm_fit(star, rep(1, 15)), 2000), confidence = 0.9)
  expect_lt(abs(posterior_chance(sided) - 0.92), 0.06)
})

test_that("extreme fits get a plan, and a confidence that makes no sense an error", {
  fits <- list(
    sbm_fit(igraph::make_empty_graph(6), factor(rep(2, 6), 1:3)),
    sbm_fit(igraph::make_full_graph(6), c(1, 2, 2, 2, 2, 2))
  )
  for (fit in c(fits, lapply(fits, sbm_rescale, 1e12))) {
    plan <- sbm_mine(fit, confidence = 0.9)
    expect_true(plan$chance >= 0.9 && all(plan$counts <= fit$block.sizes))
  }
  lone <- sbm_mine(sbm_fit(igraph::make_empty_graph(1), 1), confidence = 0.5)
  expect_true(lone$size == 0 && lone$optimal)
  for (confidence in list(0, 1, 95, -1, NA, "high", c(0.8, 0.9), 1 - 1e-9)) {
    expect_refusal(sbm_mine(fits[[1]], confidence = confidence), "`confidence`")
  }
  expect_refusal(sbm_mine(fits[[1]], solver = "walk", confidence = 0.9), "`solver`")
  expect_refusal(sbm_mine(fits[[1]], pairs = "all", confidence = 0.9), "remaining")
  expect_gte(sbm_mine(sbm_rescale(fits[[2]], 1e4), confidence = 0.9, time_limit = 0)$chance, 0.9)
})
