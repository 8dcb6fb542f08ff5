small_log <- function() {
  data.frame(
    source = c("mill", "mill", "farm", "farm"), hour = c(6, 18, 6, 18),
    school = c(20, 35, Inf, 90), bridge = c(55, 80, 15, 25)
  )
}

test_that("wide, long and chama's tables give the same scenarios", {
  wide <- spread_scenarios(small_log(), "source", "hour")
  expect_identical(wide$times, as.matrix(small_log()[3:4]))
  expect_identical(spread_scenarios(wide$times, wide$source, c(6, 18, 6, 18)), wide)
  long <- as.data.frame(wide)
  expect_identical(nrow(long), 7L)
  expect_identical(spread_scenarios(long, "source", "run"), wide)
  later <- transform(long, time = time + 5)
  expect_identical(spread_scenarios(rbind(later, long, later), "source", "run"), wide)
  chama <- stats::setNames(long[1:3], c("Scenario", "Sensor", "Impact"))
  by_event <- function(values) stats::setNames(values, seq_along(values))
  expect_identical(spread_scenarios(chama, by_event(wide$source), by_event(wide$run)), wide)
  unseen <- spread_scenarios(chama, by_event(c(wide$source, "well")))
  expect_identical(unname(unseen$times[5, ]), c(Inf, Inf))
  expect_identical(spread_scenarios(as.data.frame(unseen), "source"), unseen)
  expect_output(print(wide), "4 events from 2 sources \\(2 each\\) in 2 runs, at 2 sites")
})

test_that("sources go by the names of their events, and never by an order that is not seen", {
  times <- rbind(e1 = c(a = 0, b = 9), e2 = c(0, 8), e3 = c(9, 0), e4 = c(8, 0))
  named <- c(e3 = "farm", e4 = "farm", e1 = "mill", e2 = "mill")
  expect_identical(spread_scenarios(times, named)$source, c("mill", "mill", "farm", "farm"))
  long <- data.frame(
    event = paste0("e", c(3, 4, 1, 2)), landmark = rep(c("a", "b"), each = 4), time = 1:8, run = 1:2
  )
  expect_refusal(spread_scenarios(long, c("mill", "mill", "farm", "farm")), "Name the elements")
  expect_identical(spread_scenarios(long, named)$run, c("1", "2", "1", "2"))
  names(named)[3] <- "E1"
  expect_refusal(spread_scenarios(times, named), "each once, but not e1")
  expect_refusal(spread_scenarios(long, named), "each once, but not e1")
  expect_refusal(spread_scenarios(long[-2], "run"), "no column `landmark`")
})

test_that("times keep their unit, so clock readings can be located", {
  log <- small_log()
  log$school <- as.difftime(log$school, units = "mins")
  log$bridge <- as.difftime(log$bridge / 60, units = "hours")
  scenarios <- spread_scenarios(log, "source", "hour")
  expect_equal(scenarios$times, as.matrix(small_log()[3:4]))
  expect_identical(spread_scenarios(as.data.frame(scenarios), "source"), scenarios)
  plain <- spread_scenarios(small_log(), "source", "hour")
  expect_refusal(assess_landmarks(plain, 1:2, events = scenarios), "no unit")
  expect_refusal(assess_landmarks(plain, 1:2, speed = 2), "own times")
  clock <- as.POSIXct("2025-01-01", tz = "UTC") + 60 * c(65, 0)
  expect_identical(locate_vertex(scenarios, c("school", "bridge"), clock)$name[1], "farm")
})

test_that("a table that cannot be read as scenarios says why", {
  log <- small_log()
  expect_refusal(spread_scenarios(list(a = 1:2, b = 1:3), 1:2), "ragged")
  expect_refusal(spread_scenarios(replace(log, 3, NA_real_), "source", "hour"), "Write Inf")
  expect_refusal(spread_scenarios(log[3:4], 1:3), "each of its 4 events")
  expect_refusal(spread_scenarios(unname(as.matrix(log[3:4])), 1:4), "names")
  expect_refusal(spread_scenarios(cbind(log, note = "x"), "source", "hour"), "times\\$note")
  expect_caution(spread_scenarios(log, "source"), "`hour` is taken for no site")
  long <- data.frame(event = 1, landmark = c("a", "b"), time = 1:2, source = c("p", "q"))
  expect_refusal(spread_scenarios(long, "source"), "has several")
  scenarios <- spread_scenarios(log, "source", "hour")
  expect_refusal(locate_vertex(scenarios, c("school", "quay"), 1:2), "unknown.*quay")
  expect_refusal(locate_vertex(scenarios, 1:2, 1:2, variation = 0.2), "own randomness")
  expect_refusal(resolving_set(scenarios), "place_sensors")
  expect_refusal(assess_landmarks(club(), 1:2, events = scenarios), "no times for the landmarks")
})

test_that("a source with one event and a single run are named", {
  locate <- function(...) locate_vertex(spread_scenarios(...), 1:2, c(0, 40))
  expect_caution(locate(small_log()[-4, ], "source", "hour"), "farm has only one event")
  expect_caution(locate(transform(small_log(), hour = 1), "source", "hour"), "single run")
  alone <- spread_scenarios(small_log()[2:3, ], "source", "hour")
  expect_refusal(assess_landmarks(alone, 1:2), "single event")
})

test_that("simulated spreads have the times and the reach of their model", {
  set.seed(1)
  graph <- messy_graph(20, TRUE, 50)
  weights <- stats::runif(igraph::ecount(graph), 1, 9)
  exact <- simulate_spread(graph, weights = weights, mode = "in", speed = 2)
  truth <- igraph::distances(graph, mode = "out", weights = weights) / 2
  expect_equal(unname(exact$times), unname(truth))
  drawn <- simulate_spread(path_graph(4), 20000, sources = 1, variation = 0.5, transmission = 0.7)
  expect_equal(unname(colMeans(drawn$times < Inf)), 0.7^(0:3), tolerance = 0.02)
  last <- drawn$times[drawn$times[, 4] < Inf, 4]
  expect_equal(c(mean(last), stats::sd(last)), c(3, 0.5 * sqrt(3)), tolerance = 0.03)
  again <- function(threads) {
    withr::with_seed(1, simulate_spread(club(), 3, variation = NA, threads = threads))
  }
  expect_identical(again(1), again(2))
  withr::local_options(metricdim.memory = 1e6)
  expect_refusal(simulate_spread(club(), 1e4), "fewer `sources` or `reps`")
})
