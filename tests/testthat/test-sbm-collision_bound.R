test_that("the bound is the formula, with probabilities of 0 and 1 and every mode", {
  expect_for_seeds(1:200, function(seed) {
    model <- random_model(sample(1:4, 1), 0:8, directed = seed %% 2 == 0, extremes = TRUE)
    counts <- vapply(model$block.sizes, function(size) pick_one(0:size), 0)
    mode <- pick_one(c("all", "out", "in"))
    vapply(c("remaining", "all"), function(pairs) {
      isTRUE(
        all.equal(
          sbm_collision_bound(model, counts, pairs, mode = mode),
          plain_bound(model, counts, pairs, mode)
        )
      )
    }, NA)
  })
})

test_that("logarithms keep what a double cannot", {
  expect_equal(
    sbm_collision_bound(sbm_model(0.5, 1e6), 5000, "all", log = TRUE),
    lchoose(1e6, 2) - 5000 * log(2)
  )
  expect_equal(
    sbm_collision_bound(sbm_model(1e-13, 1e15), 1e14, "all", log = TRUE), lchoose(1e15, 2) - 20,
    tolerance = 1e-12
  )
})

test_that("counts are matched by name, and checked against the blocks", {
  model <- sbm_model(rbind(c(0.5, 0.1), c(0.1, 0.2)), c(a = 10, b = 20))
  expect_equal(sbm_collision_bound(model, c(b = 15, a = 2)), plain_bound(model, c(2, 15)))
  expect_refusal(sbm_collision_bound(model, c(11, 0)), "block a, which has 10")
  expect_refusal(sbm_collision_bound(model, 1), "2 blocks")
})

test_that("named counts find numbered blocks, or the user is told", {
  model <- sbm_model(rbind(c(0.5, 0.1), c(0.1, 0.2)), c(10, 20))
  expected <- plain_bound(model, c(2, 15))
  expect_equal(sbm_collision_bound(model, c(`2` = 15, `1` = 2)), expected)
  expect_equal(sbm_collision_bound(model, c(X2 = 15, X1 = 2)), expected)
  expect_warning(found <- sbm_collision_bound(model, c(b = 2, a = 15)), "by position")
  expect_equal(found, expected)
  named <- sbm_model(model$pref.matrix, c(a = 10, b = 20))
  expect_refusal(sbm_collision_bound(named, c(a = 2, c = 15)), "block \"b\"")
})
