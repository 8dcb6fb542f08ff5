test_that("the bounds are the paper's formulas", {
  bounds <- gnp_bounds(c(1000, 1e6), 0.3, constant = 1.2)
  unit <- -log(bounds$n) / log(0.58)
  expect_equal(bounds$lower, floor(1.2 * unit))
  expect_equal(bounds$asymptotic, 2 * unit)
  expect_equal(bounds$upper, ceiling(2 * unit))
  expect_equal(bounds$any_set, ceiling(3 * unit))
  expect_output(print(bounds), "are asymptotic")
})

test_that("p = 1/2 gives Babai's bound without a rounding slip", {
  expect_identical(gnp_bounds(2^(5:40), 0.5)$any_set, 3 * (5:40))
})

test_that("empty and complete graphs need all vertices but one", {
  expect_true(all(gnp_bounds(50, c(0, 1))[3:6] == 49))
  expect_true(all(gnp_bounds(0:1, 0.5)[3:6] == 0))
  expect_refusal(gnp_bounds(10, 1.5), "`p`")
  expect_refusal(gnp_bounds(1:2, c(0.1, 0.2, 0.3)), "recycle")
})
