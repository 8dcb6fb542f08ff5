test_that("all reference allocations are met by both exact solvers", {
  rows <- reference("allocations")
  expect_identical(nrow(rows), 80L)
  numbers <- function(text) as.double(strsplit(text, " ")[[1]])
  for (row in split(rows, seq_len(80))) {
    model <- sbm_model(sbm_example(row$model)$pref.matrix, numbers(row$block_sizes))
    if (is.na(row$size)) {
      expect_refusal(sbm_mine(model, row$alpha, row$pairs), "infeasible")
      next
    }
    expect_equal(
      sbm_collision_bound(model, numbers(row$counts), row$pairs), row$bound, tolerance = 1e-7
    )
    for (solver in c("walk", "branch")) {
      plan <- sbm_mine(model, row$alpha, row$pairs, solver)
      expect_equal(plan[c("size", "optimal")], list(size = row$size, optimal = TRUE))
    }
  }
})

test_that("the solvers agree with brute force", {
  expect_for_seeds(few_on_cran(1:150, 40), function(seed) {
    model <- random_model(sample(1:3, 1), 0:7, directed = seed %% 3 == 0, extremes = seed %% 2 == 0)
    alpha <- runif(1)^2
    pairs <- pick_one(c("remaining", "all"))
    mode <- pick_one(c("all", "out", "in"))
    truth <- brute_plan_size(model, alpha, pairs, mode)
    vapply(c("walk", "branch", "greedy"), function(solver) {
      plan <- tryCatch(
        sbm_mine(model, alpha, pairs, solver, mode = mode), metricdim_error = function(e) NULL
      )
      if (is.null(plan)) {
        return(truth == Inf)
      }
      plain_bound(model, plan$counts, pairs, mode) <= alpha && plan$lower_bound <= truth &&
        (plan$optimal || solver == "greedy") && (!plan$optimal || plan$size == truth)
    }, NA)
  })
})

test_that("the football model has its proved optima", {
  model <- sbm_rescale(sbm_fit(real_network("football"), "community"), 10000)
  sizes <- function(solver, field) {
    vapply(c(0.005, 0.01, 0.1), function(alpha) sbm_mine(model, alpha, "all", solver)[[field]], 0)
  }
  expect_identical(sizes("greedy", "size"), c(200, 194, 171))
  expect_identical(sizes("branch", "size"), c(197, 190, 167))
  expect_identical(sizes("branch", "lower_bound"), c(197, 190, 167))
})

test_that("counts in the millions match the closed formula of one block", {
  needed <- ceiling((log(0.01) - lchoose(1e10, 2)) / log1p(-2e-6 * (1 - 1e-6)))
  for (blocks in c(1, 10)) {
    plan <- sbm_mine(
      sbm_model(matrix(1e-6, blocks, blocks), rep(1e10 / blocks, blocks)), pairs = "all"
    )
    expect_identical(plan[c("size", "optimal")], list(size = needed, optimal = TRUE))
  }
})

test_that("a run that is cut short gives a feasible plan and a valid bound", {
  set.seed(1)
  model <- random_model(12, 200:400)
  model$pref.matrix <- model$pref.matrix / 10
  best <- sbm_mine(model)$size
  for (solver in c("walk", "branch")) {
    plan <- sbm_mine(model, solver = solver, time_limit = 0)
    expect_false(plan$optimal)
    expect_lte(plain_bound(model, plan$counts), 0.01)
    expect_lte(plan$lower_bound, best)
  }
})

test_that("an infeasible alpha is refused with the smallest feasible one", {
  model <- sbm_example("karate")
  error <- expect_refusal(sbm_mine(model, 0.01, "all"), "smallest feasible")
  least <- as.double(sub(".*feasible `alpha` is ([0-9.]+[0-9]).*", "\\1", conditionMessage(error)))
  expect_equal(least, plain_bound(model, c(17, 17), "all"), tolerance = 1e-4)
  expect_identical(sbm_mine(model, least, "all")$size, 34)
  expect_refusal(sbm_mine(model, 0), "between 0 and 1")
})

test_that("a plan prints and becomes a data frame", {
  plan <- sbm_mine(sbm_example("karate", 10000))
  expect_output(print(plan), "82 landmarks for 10,000 vertices in 2 blocks (optimal)", fixed = TRUE)
  expect_identical(as.data.frame(plan)$landmarks, c(39, 43))
  expect_output(print(plan), "reads: adjacency\n")
  directed <- sbm_model(matrix(0.3), 100, directed = TRUE)
  expect_output(print(sbm_mine(directed)), "adjacency, direction ignored")
  expect_output(print(sbm_mine(directed, mode = "in")), "adjacency, mode in")
})
