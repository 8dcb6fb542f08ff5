test_that("a result names its estimator, which the user can choose", {
  set.seed(1)
  sensors <- c(1, 17, 25, 30, 34)
  times <- igraph::distances(club(), 10, sensors)[1, ]
  locate <- function(...) locate_vertex(club(), sensors, times, ...)
  expect_identical(locate(variation = 0.3), locate(variation = 0.3, estimator = "gaussian"))
  expect_identical(locate(variation = 1), locate(variation = 1, estimator = "examples"))
  for (estimator in c("gaussian", "examples")) {
    model <- list(variation = if (estimator == "gaussian") 1 else 0.3, estimator = estimator)
    ask <- function(f, ...) unique(do.call(f, c(list(club(), ...), model))$estimator)
    expect_identical(ask(locate_vertex, sensors, times), estimator)
    expect_identical(ask(next_landmark, sensors, times), estimator)
    expect_identical(ask(assess_landmarks, sensors, reps = 2), estimator)
    expect_identical(ask(place_sensors, 2, candidates = 1:3), estimator)
  }
  expect_output(print(assess_landmarks(club(), 1, noise = 1, reps = 2)), "Estimator: Gaussian")
  expect_refusal(locate(estimator = "best"), "`estimator` must be")
  expect_refusal(locate(estimator = "gaussian"), "ranked by their residuals")
  expect_refusal(locate(transmission = 0.5, estimator = "gaussian"), "No Gaussian")
  expect_refusal(locate(noise = 1, cutoff = 9, estimator = "examples"), "do not go with")
  expect_refusal(place_sensors(club(), 2, horizon = 2, estimator = "gaussian"), "Only examples")
  withr::local_options(metricdim.memory = 5e4)
  expect_identical(locate(variation = 1)$estimator[1], "gaussian")
})

test_that("what would outgrow the memory budget is refused", {
  withr::local_options(metricdim.memory = 2^26)
  ring <- igraph::make_ring(3)
  # The times alone would fit.
  expect_refusal(simulate_spread(ring, 8e5), "2,400,000 events.*budget")
  expect_identical(dim(simulate_spread(ring, 1e3)$times), c(3000L, 3L))
  readings <- igraph::distances(club(), rep(1, 2e4), 1:3)
  for (noise in 0:1) {
    expect_refusal(locate_vertex(club(), 1:3, readings, top = Inf, noise = noise), "680000.*`top`")
  }
  expect_refusal(assess_landmarks(ring, 1, reps = 1e6), "Lower `reps`")
  path <- igraph::make_ring(2e5, circular = FALSE)
  expect_refusal(next_landmark(path, noise = 1), "forecasts")
  expect_refusal(locate_vertex(path, 1:20, 1:20, variation = 0.1), "arrival times.*budget")
  expect_refusal(locate_vertex(path, 1:2, 1:2, transmission = 0.5), "example spreads.*budget")
})

test_that("a time limit leaves a full set within its budget, and says what it left to chance", {
  skip_on_cran()
  set.seed(1)
  graph <- igraph::make_lattice(c(60, 60))
  costs <- sample(3, 3600, replace = TRUE)
  for (transmission in c(1, 0.8)) {
    placed <- place_sensors(
      graph, 400, variation = 0.25, transmission = transmission, include = 7, costs = costs,
      max_cost = 700, time_limit = 0
    )
    expect_true(placed$timed_out)
    expect_identical(placed$vertices, unique(c(7L, placed$vertices)))
    expect_identical(placed$cost, sum(costs[placed$vertices]) + 0)
    expect_true(placed$cost == 700 || (placed$size == 400 && placed$cost < 700))
  }
  placed$at_random <- 3L
  expect_output(print(placed), "left 3 sensors to chance")
})
