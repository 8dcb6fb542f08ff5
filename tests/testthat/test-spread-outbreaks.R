# Spreads that no Gaussian describes, and how well the model fits.

outbreak_case <- function(count) {
  set.seed(1)
  graph <- connected_graph(80, 60)
  sensors <- sample(80, 16)
  sources <- sample(80, count, TRUE)
  times <- simulate_sir(graph, sources, rate = 2)
  is_kept <- rowSums(times[, sensors] < Inf) >= 3
  list(graph = graph, sensors = sensors, sources = sources[is_kept], times = times[is_kept, ])
}

test_that("SIR outbreaks get honest odds, with the model known or not", {
  skip_on_cran()
  case <- outbreak_case(400)
  shares <- function(...) {
    readings <- 50 + case$times[, case$sensors]
    found <- suppressWarnings(
      locate_vertex(case$graph, case$sensors, readings, metric = "difference", top = Inf, ...)
    )
    expect_equal(
      unname(c(tapply(found$probability, found$observation, sum))), rep(1, nrow(readings))
    )
    shares_held(found, case$sources)
  }
  known <- shares(transmission = 2 / 3, variation = 1, speed = 3)
  unknown <- shares(transmission = NA, variation = NA, speed = NA)
  expect_gt(known[["covered"]], 0.85)
  expect_gt(known[["five"]], 0.5)
  expect_gt(unknown[["covered"]], 0.8)
  expect_gt(unknown[["five"]], 0.8 * known[["five"]])
})

test_that("a snapshot points into the region that it shows", {
  skip_on_cran()
  case <- outbreak_case(200)
  is_large <- rowSums(case$times < Inf) >= 12
  snapshots <- t(apply(case$times[is_large, ], 1, rank)) <= 12
  found <- locate_vertex(
    case$graph, 1:80, snapshots, transmission = 2 / 3, variation = 1, top = Inf
  )
  shares <- shares_held(found, case$sources[is_large])
  expect_gt(shares[["covered"]], 0.85)
  # A guess among the twelve would have five in twelve.
  expect_gt(shares[["five"]], 0.6)
  expect_refusal(locate_vertex(case$graph, 1:80, snapshots, until = 3), "no `until`")
})

test_that("where only transmission is random, the odds are near those of Bayes", {
  # On a path the only evidence is how far the spread got.
  found <- locate_vertex(
    path_graph(5), c(1, 2), c(Inf, 0), metric = "difference", transmission = 0.5, top = Inf
  )
  chances <- c(0, 1, 0.5, 0.25, 0.125)
  expect_lt(max(abs(in_vertex_rows(found, "probability") - chances / sum(chances))), 0.08)
})

test_that("scenarios locate the events of other runs, whatever the clock and the threads", {
  set.seed(1)
  train <- river_scenarios(river(), c(0.8, 0.9, 1, 1.1, 1.2, 1.3))
  test <- river_scenarios(river(), c(0.85, 1.05, 1.25))
  sensors <- paste0("s", c(1:7, 10, 13))
  readings <- test$times[, sensors]
  found <- locate_vertex(train, sensors, readings, top = Inf, threads = 1)
  expect_identical(found$name, paste0("s", found$vertex))
  expect_equal(
    locate_vertex(train, sensors, 1.7e9 + readings, top = Inf)$probability, found$probability,
    tolerance = 1e-3
  )
  expect_identical(locate_vertex(train, sensors, readings, top = Inf, threads = 2), found)
  alone <- locate_vertex(train, sensors, readings[7, ], top = Inf)
  expect_identical(alone$probability, found$probability[found$observation == 7])
  shares <- shares_held(found, rep(1:40, 3))
  expect_gt(shares[["covered"]], 0.88)
  worth <- assess_landmarks(train, sensors, events = test)
  expect_equal(
    c(worth$found, worth$top_five), c(share_found(found, rep(1:40, 3)), shares[["five"]])
  )
  expect_lt(abs(assess_landmarks(train, sensors)$top_five - worth$top_five), 0.1)
  prior <- stats::setNames(rep(1, 40), paste0("s", 1:40))
  banned <- found$name[1]
  prior[banned] <- 0
  expect_false(locate_vertex(train, sensors, readings[1, ], prior = prior)$name[1] == banned)
})

test_that("an assessment leaves whole runs out, and counts what is missed", {
  set.seed(1)
  # Each run is noise of its own, and holds every event twice.
  noise <- matrix(stats::runif(90 * 6, 1, 100), 90, dimnames = list(NULL, letters[1:6]))
  twice <- function(...) spread_scenarios(rbind(noise, noise), rep(1:30, 6), ...)
  expect_gt(assess_landmarks(twice(), 1:6)$found, 0.9)
  expect_lt(assess_landmarks(twice(run = rep(1:3, each = 30, times = 2)), 1:6)$found, 0.2)
  early <- assess_landmarks(twice(), 1:6, horizon = 10)
  expect_equal(early$detected, mean(apply(noise, 1, min) <= 10))
  expect_lte(early$found, early$detected)
  expect_output(print(early), "Detected: ")
  expect_output(
    print(assess_landmarks(club(), 1:3, variation = 0.2, reps = 9)), "only if the model"
  )
})

road_case <- function(count) {
  set.seed(1)
  graph <- igraph::make_lattice(dimvector = c(20, 20))
  list(graph = graph, sensors = sample(400, 24), sources = sample(400, count, TRUE))
}

locate_on <- function(case, readings, ...) {
  locate_vertex(case$graph, case$sensors, readings, metric = "difference", variation = 0.2, ...)
}

first_rows <- function(found) found[!duplicated(found$observation), ]

test_that("the fit is uniform under the model, also for a log that is cut or has gaps", {
  skip_on_cran()
  case <- road_case(500)
  readings <- simulate_arrivals(case$graph, case$sources, case$sensors, 0.2)
  gappy <- replace(readings, stats::runif(length(readings)) < 0.4, NA)
  fits <- list(
    expect_silent(locate_on(case, readings)), locate_on(case, gappy),
    locate_on(case, replace(readings, readings > 14, Inf), until = 14),
    locate_on(case, 3 * readings, speed = NA)
  )
  for (found in fits) {
    shares <- c(0.01, 0.1, 0.5, 0.9)
    expect_lt(max(abs(stats::ecdf(first_rows(found)$fit)(shares) - shares)), 0.08)
  }
})

test_that("two sources fit badly as one, and are found as two", {
  case <- road_case(if (is_on_cran()) 10 else 60)
  others <- sample(400, length(case$sources), TRUE)
  arrivals <- function(sources) simulate_arrivals(case$graph, sources, case$sensors, 0.2)
  readings <- pmin(arrivals(case$sources), arrivals(others))
  warnings <- cautions_of(one <- locate_on(case, readings))
  expect_length(warnings, 1)
  expect_match(warnings, "sources = 2")
  expect_gt(mean(first_rows(one)$fit < 0.01), 0.5)
  two <- expect_silent(locate_on(case, readings, sources = 2, top = Inf))
  expect_equal(sum(two$probability), 2 * nrow(readings), tolerance = 0.02)
  is_source <- two$vertex == case$sources[two$observation] | two$vertex == others[two$observation]
  expect_gt(mean(two$probability[is_source]), 0.25)
  expect_refusal(locate_on(case, readings, sources = 2, transmission = 0.5), "Several `sources`")
})

test_that("no single outlier or silent sensor decides a ranking", {
  case <- road_case(if (is_on_cran()) 5 else 60)
  readings <- simulate_arrivals(case$graph, case$sources, case$sensors, 0.2)
  spoilt <- function(column, value) replace(readings, cbind(seq_along(column), column), value)
  nearest <- apply(readings, 1, which.min)
  for (column in list(nearest, apply(readings, 1, which.max))) {
    without <- first_rows(locate_on(case, spoilt(column, NA), until = 200))$vertex
    for (value in c(-20, 150, Inf)) {
      found <- suppressWarnings(locate_on(case, spoilt(column, value), until = 200))
      expect_gte(mean(first_rows(found)$vertex == without), 0.8)
    }
  }
  late <- readings[1, ] + 15 * (seq_len(24) == 3)
  expect_caution(locate_on(case, late), paste("reading of", case$sensors[3], ".*left out"))
})

test_that("a false first alarm does not set the clock for the scenarios", {
  set.seed(1)
  graph <- igraph::make_lattice(dimvector = c(6, 6))
  scenarios <- river_scenarios(graph, seq(0.9, 1.1, length.out = 12))
  sensors <- c(1, 4, 6, 15, 19, 24, 31, 36)
  readings <- 10 * c(igraph::distances(graph, 9, sensors))
  expect_identical(locate_vertex(scenarios, sensors, readings)$name[1], "s9")
  false_alarm <- replace(readings, 8, -40)
  expect_caution(found <- locate_vertex(scenarios, sensors, false_alarm), "reading of s36")
  expect_identical(found$name[1], "s9")
})

test_that("a log that nothing explains is not answered in silence", {
  grid <- igraph::make_lattice(dimvector = c(6, 5))
  sensors <- c(1, 6, 25, 30, 15)
  late <- c(igraph::distances(grid, 8, sensors)) + 600
  expect_caution(locate_vertex(grid, sensors, late, transmission = 0.9), "would hardly give")
  expect_caution(next_landmark(grid, sensors, late), "No vertex comes near")
  apart <- igraph::add_vertices(grid, 1)
  expect_caution(found <- locate_vertex(apart, sensors, logical(5)), "says nothing")
  expect_equal(found$probability, rep(1 / 31, 31))
  # The spread is overdue at the third sensor.
  readings <- c(2, 3, rep(Inf, 7))
  two <- locate_vertex(path_graph(41), 5 * 0:8 + 1, readings, until = 10, sources = 2, noise = 0.05)
  expect_lt(two$fit[1], 0.02)
})

test_that("a prior weighs the events of an assessment, and a weight the examples", {
  set.seed(1)
  scenarios <- river_scenarios(river(15), 8:12 / 10)
  prior <- stats::setNames(rep(1:0, c(1, 14)), paste0("s", 1:15))
  expect_identical(assess_landmarks(scenarios, 1:3, prior = prior)$found, 1)
  times <- cbind(a = 0, b = c(10, 11, 50, 50, 50, 50, 52, 48))
  source <- rep(c("p", "q"), c(6, 2))
  weight <- c(1, 1, rep(1e-9, 4), 1, 1)
  found <- locate_vertex(spread_scenarios(times, source, weight = weight), 1:2, c(0, 50))
  expect_identical(found$name[1], "q")
  expect_gt(found$probability[1], 0.8)
})

test_that("top only cuts the list, even where the model is wrong", {
  skip_on_cran()
  case <- outbreak_case(100)
  for (model in list(list(variation = 0.3), list(variation = 0.3, transmission = 0.6))) {
    listed <- function(top) {
      arguments <- list(case$graph, case$sensors, case$times[, case$sensors], metric = "difference")
      found <- suppressWarnings(do.call(locate_vertex, c(arguments, model, top = top, until = 9)))
      paste(found$observation, found$vertex, found$probability)
    }
    all <- listed(Inf)
    expect_length(all, 80 * length(case$sources))
    for (top in c(1, 30)) {
      some <- listed(top)
      expect_identical(all[all %in% some], some)
    }
  }
})
