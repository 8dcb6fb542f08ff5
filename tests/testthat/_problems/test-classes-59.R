# Extracted from test-classes.R:59

# setup ------------------------------------------------------------------------
library(testthat)
test_env <- simulate_test_env(package = "metricdim", path = "..")
attach(test_env, warn.conflicts = FALSE)

# prequel ----------------------------------------------------------------------
expect_duration <- function(make) {
  river <- river_table("mins")
  set <- resolving_set(river, tolerance = make(90), radius = make(240), cutoff = make(3600))
  testthat::expect_equal(c(set$tolerance, set$radius, set$cutoff), c(1.5, 4, 60))
  long <- data.frame(landmark = river_gauges)
  long$time <- make(36000 + 60 * c(4, 21, 14))
  for (observed in list(long, long$time)) {
    best <- locate_vertex(river, river_gauges, observed, metric = "difference", until = make(40000))
    testthat::expect_identical(best$name[1], "mill")
    testthat::expect_lt(best$error[1], 1e-9)
  }
  river$weight <- make(60 * c(4, 11, 10, 3))
  seen <- embed_landmarks(river, "weir", cutoff = as.difftime(20, units = "mins"))[, 1]
  testthat::expect_equal(unname(seen / seen[["mill"]]), c(0, 1, 15 / 4, Inf, 18 / 4))
  testthat::expect_equal(check_limits(as_input(river), make(90), NULL, NULL, Inf)$time_limit, 90)
  expect_refusal(resolving_set(club(), max_size = make(2)), "plain number")
}

# test -------------------------------------------------------------------------
in_seconds <- function(seconds) I(as.difftime(seconds, units = "secs"))
expect_duration(in_seconds)
wide <- data.frame(observation = "flood")
wide$times <- in_seconds(60 * cbind(pond = 14, weir = 4, dam = 21))
