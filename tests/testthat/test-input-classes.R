# `make` turns seconds into the class under test, which must then work as every kind of length.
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

test_that("lubridate's periods, durations and intervals are converted", {
  # Loading it looks up the system's zone, which warns on some machines.
  suppressWarnings(skip_if_not_installed("lubridate"))
  start <- as.POSIXct("2031-01-01", tz = "UTC")
  expect_duration(lubridate::seconds_to_period)
  expect_duration(lubridate::dseconds)
  expect_duration(function(seconds) lubridate::interval(start, start + seconds))
  prices <- lubridate::hours(c(3, 9, 1))
  expect_identical(resolving_set(path_graph(3), costs = prices)$cost, 3600)
  expect_refusal(resolving_set(club(), time_limit = lubridate::years(1)), "no fixed length")
})

test_that("hms times are converted", {
  skip_if_not_installed("hms")
  expect_duration(hms::hms)
})

test_that("data.table's times and dates are converted", {
  skip_if_not_installed("data.table")
  expect_duration(data.table::as.ITime)
  days <- data.table::as.IDate("2031-01-01") + c(4L, 21L, 14L)
  river <- data.table::as.data.table(river_table("days"))
  expect_identical(locate_vertex(river, river_gauges, days)$name[1], "mill")
})

test_that("chron's times and dates are converted", {
  expect_duration(function(seconds) structure(seconds / 86400, class = "times"))
  dates <- structure(
    c(4, 21, 14), origin = c(month = 1, day = 1, year = 2031), class = c("dates", "times")
  )
  since_start <- since_epoch(dates) - since_epoch(as.Date("2031-01-01"))
  expect_identical(as.double(since_start, units = "days"), c(4, 21, 14))
  expect_identical(locate_vertex(river_table("days"), river_gauges, dates)$name[1], "mill")
})

test_that("a wrapper or a shape does not hide a unit", {
  in_seconds <- function(seconds) I(.difftime(seconds, units = "secs"))
  expect_duration(in_seconds)
  wide <- data.frame(observation = "flood")
  wide$times <- in_seconds(60 * cbind(pond = 14, weir = 4, dam = 21))
  best <- expect_silent(locate_vertex(river_table("mins"), river_gauges, wide))
  expect_identical(as.list(best[1, c("name", "error")]), list(name = "mill", error = 0))
  clock <- .POSIXct(60 * rbind(c(4, 21, 14), c(25, 0, 13)), tz = "UTC")
  found <- locate_vertex(river_table("mins"), river_gauges, clock, top = 1)
  expect_identical(found$observation[found$name == "mill" & found$error == 0], 1L)
  for (shape in list(as.table, as.matrix, stats::ts)) {
    river <- river_table()
    river$weight <- shape(river$weight)
    expect_identical(embed_landmarks(river, "dam"), embed_landmarks(river_table(), "dam"))
  }
  river$weight <- cbind(1:4, 1:4)
  expect_refusal(resolving_set(river), "several columns")
  expect_identical(resolving_set(data.frame(from = I(c(1e5, 2e5)), to = c(2e5, 3e5)))$n, 3L)
})

test_that("the codes for missing of a labelled vector are missing", {
  coded <- structure(
    c(4, 99, 14), na_values = 99, class = c("haven_labelled_spss", "haven_labelled", "double")
  )
  expect_identical(magnitudes(coded, "observed"), c(4, NA, 14))
})

test_that("a class that is not known is refused in every argument", {
  odd <- function(numbers) structure(numbers, class = "furlongs")
  path <- path_graph(3)
  calls <- alist(
    resolving_set(path, weights = odd(1:2)), resolving_set(path, tolerance = odd(1)),
    resolving_set(path, costs = odd(1:3)), resolving_set(path, time_limit = odd(1)),
    resolving_set(odd(diag(3))), resolving_set(odd(cbind(1:2, 2:3)), as = "edges"),
    is_resolving(path, odd(1)), locate_vertex(path, 1, odd(1)),
    locate_vertex(path, 1, 1, until = odd(5)), sbm_fit(path, odd(c(1, 1, 2))),
    assess_landmarks(path, 1, prior = odd(1:3)), sbm_simulate(sbm_example("karate"), odd(1:2))
  )
  for (call in calls) {
    expect_refusal(eval(call), "class furlongs")
  }
})

test_that("a difference of temperatures is not a temperature", {
  skip_if_not_installed("units")
  with <- function(numbers, unit) units::set_units(numbers, unit, mode = "standard")
  table <- with(cbind(c(10, 20, 35), c(0, 5, 100)), "degC")
  expect_identical(resolving_set(table, tolerance = with(2, "K"))$tolerance, 2)
  expect_equal(resolving_set(table, tolerance = with(3.6, "degF"))$tolerance, 2)
  for (readings in list(with(c(293.15, 278.15), "K"), with(c(68, 41), "degF"))) {
    best <- locate_vertex(table, 1:2, readings, top = 1)
    expect_identical(as.list(best[c("vertex", "error")]), list(vertex = 2L, error = 0))
  }
})

test_that("heirs of a statnet network are converted, warned of or refused", {
  skip_if_not_installed("network")
  statnet <- network::as.network(river_table(), directed = FALSE)
  changing <- structure(statnet, class = c("networkDynamic", "network"))
  expect_caution(resolving_set(changing), "changes over time")
  heir <- structure(unclass(statnet)["gal"], class = c("heir", "network"))
  expect_refusal(resolving_set(heir), "heir")
  skip_if_not_installed("networkLite")
  seen <- embed_landmarks(networkLite::as.networkLite(statnet), river_gauges)
  expect_identical(seen["mill", ], c(weir = 4, dam = 21, pond = 14))
})
