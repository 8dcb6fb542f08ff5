test_that("a draw has the planned counts, and is uniform", {
  set.seed(1)
  plan <- sbm_mine(sbm_example("karate"))
  draws <- replicate(300, sbm_landmarks(plan))
  expect_true(all(colSums(draws <= 17) == plan$counts[1]))
  expect_true(all(apply(draws, 2, anyDuplicated) == 0))
  expect_lt(max(abs(tabulate(draws, 34) / 300 - rep(plan$counts / 17, each = 17))), 0.1)
})

test_that("a draw follows a membership, by its labels or its order", {
  set.seed(1)
  sides <- sample(rep(c("x", "y"), 17))
  plan <- sbm_mine(sbm_fit(club(), factor(sides, c("y", "x"))))
  expect_equal(c(table(sides[sbm_landmarks(plan, sides)]))[c("y", "x")], plan$counts)
  from_zero <- as.integer(sides == "y")
  expect_identical(from_zero[sbm_landmarks(c(2, 1), from_zero)], c(0L, 0L, 1L))
  expect_warning(sbm_landmarks(plan, from_zero), "labels differ")
  expect_refusal(sbm_landmarks(c(18, 1), from_zero), "which has 17")
  expect_refusal(sbm_landmarks(plan, rep(1:3, 10)), "3 communities")
})

test_that("ids can pass the largest integer", {
  set.seed(1)
  plan <- sbm_mine(sbm_example("karate", 1e10))
  ids <- sbm_landmarks(plan)
  expect_equal(c(sum(ids <= 5e9), sum(ids > 5e9 & ids <= 1e10)), plan$counts)
})

test_that("a plan alone stands for consecutive ids, and warns if its graph's were not", {
  plan <- sbm_mine(sbm_fit(club(), rep(1:2, 17)))
  expect_warning(drawn <- sbm_landmarks(plan), "consecutive ids")
  expect_equal(sum(drawn <= 17), plan$counts[[1]])
})

test_that("a fit stands for its own vertices wherever communities are taken", {
  set.seed(1)
  sides <- rep(1:2, 17)
  fit <- sbm_fit(club(), sides)
  expect_identical(sides[sbm_landmarks(c(2, 9), fit)], rep(1:2, c(2, 9)))
  plan <- sbm_mine(fit)
  expect_equal(tabulate(sides[sbm_landmarks(plan, fit)]), unname(plan$counts))
  expect_identical(sbm_fit(club(), fit), fit)
  expect_silent(set <- resolving_set(club(), "greedy", communities = fit))
  expect_identical(as.integer(set$membership), sides)
  expect_identical(
    unresolved(tell_apart(club(), groups = fit), 1),
    unresolved(tell_apart(club(), groups = sides), 1)
  )
  sampled <- resolving_set(sbm_sample(fit), "greedy", communities = fit)
  expect_identical(as.integer(sampled$membership), sort(sides))
})

test_that("a plan is not taken for a model, a set, or a plan for more vertices", {
  fit <- sbm_fit(club(), rep(1:2, 17))
  plan <- sbm_mine(fit)
  expect_refusal(sbm_rescale(plan, 100), "This is a plan")
  expect_refusal(is_resolving(club(), plan), "sbm_allocation")
  expect_refusal(resolving_set(fit), "sbm_model")
  expect_refusal(sbm_fit(club(), plan), "sbm_allocation")
  expect_refusal(sbm_simulate(plan, 500), "its own `counts`")
  expect_warning(sbm_landmarks(plan, sbm_rescale(fit, 1000)), "plan is for 34 vertices")
})

test_that("a fit stored in format 1 plans, draws and simulates", {
  stored <- readRDS(test_path("fixtures", "format-1.rds"))
  expect_identical(sbm_mine(stored$model)$counts, stored$plan$counts)
  set.seed(1)
  graph <- sbm_sample(stored$model)
  expect_silent(drawn <- sbm_landmarks(stored$plan))
  expect_equal(tabulate(igraph::V(graph)$block[drawn], 4), unname(stored$plan$counts))
  expect_lt(sbm_simulate(stored$model, stored$plan, graph = graph)$rate, 0.1)
})
