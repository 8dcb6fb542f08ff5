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
