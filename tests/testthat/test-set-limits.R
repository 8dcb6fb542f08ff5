test_that("points too dense to check in time are refused, with a spacing that is taken", {
  ring <- igraph::set_edge_attr(igraph::make_ring(20), "weight", value = 1000)
  placed <- function(spacing) {
    resolving_set(tell_apart(ring, "points", spacing = spacing), tolerance = 5, time_limit = 1)
  }
  expect_refusal(placed(0.02), "`spacing` of 0.5 or more")
  skip_on_cran()
  expect_true(placed(0.5)$resolves)
})

test_that("a sparse table with unknown entries is audited as the definition says", {
  expect_for_seeds(few_on_cran(1:80, 10), function(seed) {
    table <- matrix(sample(c(0, 1, 2, NA), 60 * 30, TRUE, c(0.93, 0.03, 0.02, 0.02)), 60)
    metric <- pick_one(c("distance", "difference"))
    if (metric == "difference") {
      table[table %in% 0] <- Inf
    }
    known <- replace(table, is.na(table), 0)
    case <- goal_case(known, list(metric = metric, failures = sample(0:2, 1)))
    case$x <- case$table <- table
    landmarks <- sample.int(30, sample(c(5, 20, 30), 1))
    found <- with_case(unresolved, case, landmarks = landmarks)
    c(groups = identical(found, short_groups_of(case, landmarks)))
  })
})

test_that("one unknown entry does not make a sparse table dense", {
  skip_on_cran()
  skip_if_not_installed("Matrix")
  withr::local_options(metricdim.memory = 2^26)
  # Held densely, this would take twice the budget. The first row is told apart by the others alone.
  table <- Matrix::sparseMatrix(1:4000, 1:4000, x = c(NA, rep(1, 3999)))
  expect_setequal(resolving_set(table, as = "table")$vertices, 2:4000)
})

test_that("a check that cannot fit the memory budget is refused", {
  skip_on_cran()
  withr::local_options(metricdim.memory = 2^20)
  table <- matrix(c(NA, rep(1, 3000^2 - 1)), 3000)
  expect_refusal(is_resolving(table, 1:3000, as = "table"), "3000 landmarks needs 68.66 MiB")
})
