test_that("sensors placed on scenarios beat random ones on other events", {
  set.seed(1)
  train <- river_scenarios(river(), c(0.8, 1, 1.2, 1.4))
  test <- river_scenarios(river(), c(0.9, 1.1))
  placed <- place_sensors(train, 6, horizon = 25)
  worth <- function(sensors) assess_landmarks(train, sensors, events = test, horizon = 25)$top_five
  expect_gt(worth(placed), max(replicate(if (is_on_cran()) 3 else 20, worth(sample(40, 6)))))
  expect_identical(names(placed$vertices), paste0("s", placed$vertices))
  expect_identical(assess_landmarks(train, placed)$horizon, 25)
  expect_output(print(placed), "6 of 40 sites.*160 events.*within 25")
  again <- function(threads) withr::with_seed(1, place_sensors(train, 5, threads = threads))
  expect_identical(again(1), again(2))
})

test_that("a placement keeps to its limits, by every model", {
  models <- list(
    list(), list(variation = 0.2), list(transmission = 0.8, variation = 1), list(horizon = 2)
  )
  expect_for_seeds(few_on_cran(1:12, 4), function(seed) {
    costs <- sample(3, 20, TRUE)
    limits <- list(include = 1:2, candidates = sample(20, 10), costs = costs, max_cost = 10)
    graph <- connected_graph(20, 8)
    placed <- do.call(place_sensors, c(list(graph, 5), limits, models[[seed %% 4 + 1]]))
    c(
      include = identical(placed$vertices[1:2], 1:2), size = placed$size <= 5,
      distinct = !anyDuplicated(placed$vertices),
      candidates = all(placed$vertices %in% c(1:2, limits$candidates)),
      cost = placed$cost == sum(costs[placed$vertices]) && placed$cost <= 10
    )
  })
  expect_refusal(place_sensors(club(), Inf, variation = 0.2), "must be finite")
  expect_refusal(place_sensors(club(), 1, include = 1:2), "Raise `size`")
  expect_identical(place_sensors(club(), 3, transmission = 0.5, time_limit = 0)$size, 3L)
})

test_that("a prior draws the sensors to the likely sources", {
  set.seed(1)
  prior <- rep(1:0, c(8, 32))
  placed <- place_sensors(path_graph(40), 3, transmission = 0.7, variation = 0.2, prior = prior)
  expect_true(all(placed$vertices <= 10))
})

test_that("a placement brings its model along, and can be drawn", {
  set.seed(1)
  model <- list(variation = 0.5, transmission = 0.8, speed = 2)
  placed <- do.call(place_sensors, c(list(named_club(), 4), model))
  readings <- c(0, 0.5, 1, Inf)
  given <- c(list(named_club(), names(placed$vertices), readings, metric = "difference"), model)
  expect_identical(locate_vertex(named_club(), placed, readings), do.call(locate_vertex, given))
  expect_identical(as.data.frame(placed)$name, names(placed$vertices))
  expect_match(drawn_text(plot(placed)), "4 sensors")
  scenarios <- simulate_spread(named_club(), 4, variation = 0.2)
  sensors <- place_sensors(scenarios, 4)
  expect_identical(assess_landmarks(named_club(), sensors, reps = 1)$metric, "difference")
  expect_refusal(plot(sensors), "Pass it as `graph`")
  expect_match(drawn_text(plot(sensors, graph = named_club())), "4 sensors")
  found <- locate_vertex(scenarios, sensors, scenarios$times[1, sensors$vertices])
  expect_match(drawn_text(plot(found, graph = named_club())), found$name[1], fixed = TRUE)
})

test_that("adjacency with a prior or a horizon places for steps, and says so", {
  for (extra in list(list(prior = 1:34), list(horizon = 3))) {
    place <- function(metric) {
      set.seed(1)
      do.call(place_sensors, c(list(club(), 3, metric = metric), extra))
    }
    expect_warning(placed <- place("adjacency"), "steps from a known start")
    expect_identical(placed$vertices, place("distance")$vertices)
  }
})
