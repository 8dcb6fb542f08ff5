# Priors and one-way edges, against enumeration on small networks.

# Its `times` are whole numbers, and its `weights` those times a power of two, so ties are exact.
small_case <- function(seed, n = 9) {
  graph <- switch(
    seed %% 3 + 1, sewer(n), messy_graph(n, directed = TRUE, edges = 12), connected_graph(n, 2)
  )
  lengths <- sample(3, igraph::ecount(graph), replace = TRUE)
  unit <- pick_one(2^c(0, 0, -100, 100))
  prior <- pick_one(list(
    rep(1, n), stats::rlnorm(n), sample(rep_len(0:2, n)), 10^sample(seq(-140, 140, length.out = n))
  ))
  list(
    graph = graph, weights = unit * lengths, unit = unit,
    prior = prior * pick_one(c(1, 1e-160, 1e160)), metric = pick_one(c("distance", "difference")),
    times = igraph::distances(graph, mode = "out", weights = lengths)
  )
}

on_case <- function(f, case, ...) {
  f(case$graph, ..., weights = case$weights, metric = case$metric, mode = "in", prior = case$prior)
}

test_that("exact readings share the prior among the sources that fit", {
  expect_for_seeds(few_on_cran(1:60, 6), function(seed) {
    case <- small_case(seed)
    source <- pick_one(which(case$prior > 0))
    sensors <- unique(c(pick_one(which(case$times[source, ] < Inf)), sample(9, 2)))
    readings <- case$unit * case$times[source, sensors]
    classes <- reading_classes(case$times[, sensors], case$metric)
    odds <- case$prior * (classes %in% classes[source])
    odds <- odds / max(odds) / sum(odds / max(odds))
    # One alarm with an unknown start brings a warning of its own.
    found <- suppressWarnings(on_case(locate_vertex, case, sensors, readings, top = Inf))
    first <- suppressWarnings(on_case(locate_vertex, case, sensors, readings, top = 1))
    mass_left <- function(site) {
      finer <- reading_classes(case$times[, c(sensors, site)], case$metric)
      sum(tapply(odds, finer, sum)^2)
    }
    step <- on_case(next_landmark, case, sensors, readings)
    c(
      odds = isTRUE(all.equal(in_vertex_rows(found, "probability"), odds)),
      order = !is.unsorted(-found$probability),
      ties = setequal(first$vertex, which(odds == max(odds))),
      halves = mass_left(step$vertex) < min(vapply(1:9, mass_left, 0)) + 1e-8
    )
  })
})

test_that("a prior orders the rows of a table that fit, and is set aside where none does", {
  upstream <- is.finite(igraph::distances(sewer(5, 1), mode = "out")) + 0
  locate <- function(...) locate_vertex(upstream, 4, ..., as = "table")
  expect_equal(locate(1, prior = 1:5, top = 2)$probability, c(5, 4) / 9)
  expect_equal(locate(0.9, prior = 1:5, top = 2, tolerance = 0.2)$probability, c(5, 4) / 9)
  expect_identical(next_landmark(upstream, as = "table", prior = c(1, 1, 1, 1, 4))$vertex, 5L)
  expect_warning(off <- locate(0.9, prior = 1:5), "prior is not used")
  expect_identical(off$probability, rep(NA_real_, 5))
  expect_warning(ruled_out <- locate(1, prior = c(1, 1, 1, 0, 0), top = 1), "prior is not used")
  expect_identical(ruled_out$vertex, 4:5)
  unfit <- suppressWarnings(locate_vertex(path_graph(4), 1, 0.5, prior = 1:4))
  expect_refusal(plot(unfit), "no probabilities to draw")
})

test_that("noisy readings on one-way edges give the odds of Bayes", {
  expect_for_seeds(few_on_cran(1:20, 2), function(seed) {
    graph <- sewer(9)
    prior <- stats::rlnorm(9)
    sensors <- c(1, sample(2:9, 2))
    times <- igraph::distances(graph, to = sensors, mode = "out")
    readings <- times[sample(9, 1), ] + stats::runif(3, -0.3, 0.3)
    odds <- prior * apply(times, 1, function(due) {
      all(is.finite(due) == is.finite(readings)) *
        prod(stats::dnorm((readings - due)[due + readings < Inf], sd = 0.5))
    })
    found <- locate_vertex(graph, sensors, readings, mode = "in", noise = 0.5, prior = prior)
    c(odds = max(abs(in_vertex_rows(found, "probability") - odds / sum(odds))) < 1e-4)
  })
})

test_that("an assessment misses a silent spread, and finds the likeliest of each class", {
  expect_for_seeds(few_on_cran(1:60, 6), function(seed) {
    case <- small_case(seed)
    sensors <- sample(9, 2)
    trials <- on_case(assess_landmarks, case, sensors, reps = 40)$trials
    classes <- reading_classes(case$times[, sensors], case$metric)
    found <- vapply(trials$source, function(source) {
      rivals <- case$prior[which(classes == classes[source])]
      is_first <- length(rivals) > 0 && case$prior[source] == max(rivals)
      if (is_first) 1 / sum(rivals == max(rivals)) else 0
    }, 0)
    c(
      detected = identical(trials$detected, !is.na(classes[trials$source])),
      found = isTRUE(all.equal(trials$found, found)), drawn = all(case$prior[trials$source] > 0)
    )
  })
  set.seed(1)
  worth <- assess_landmarks(sewer(4, 1), 4, mode = "in", metric = "difference")
  expect_equal(c(worth$detected, worth$found), c(0.25, 0.25), tolerance = 0.15)
})

test_that("placed sensors are about the best of all sets, and say what they see", {
  shares <- vapply(few_on_cran(1:60, 6), function(seed) {
    set.seed(seed)
    case <- small_case(seed)
    placed <- on_case(place_sensors, case, 2)
    worth <- function(sensors) exact_worth(case$times[, sensors], case$metric, case$prior)
    own <- worth(placed$vertices)
    c(of_best = own[["found"]] / max(utils::combn(9, 2, worth)[2, ]), placed$seen - own[["seen"]])
  }, numeric(2))
  # Swapping one sensor at a time can stop short of the best pair.
  expect_gt(min(shares["of_best", ]), 0.6)
  expect_gt(mean(shares["of_best", ]), 0.95)
  expect_lt(max(abs(shares[2, ])), 1e-9)
})

test_that("silence is no reading to place sensors for", {
  set.seed(1)
  for (model in list(list(), list(variation = 0.05), list(horizon = 9), list(prior = 6:1))) {
    given <- list(sewer(6, 1), 1, mode = "in", metric = "distance")
    expect_identical(do.call(place_sensors, c(given, model))$vertices, 1L)
  }
  graph <- sewer(400, 0.2)
  people <- stats::rlnorm(400)
  times <- igraph::distances(graph, mode = "out")
  worth <- function(placed) exact_worth(times[, placed$vertices], "difference", people)
  placed <- place_sensors(graph, 8, mode = "in", prior = people)
  expect_gt(worth(placed)[["seen"]], 0.9)
  expect_gt(worth(placed)[["found"]], worth(place_sensors(graph, 8, mode = "in"))[["found"]])
  half <- place_sensors(sewer(4, 1), 1, mode = "in", include = 4, prior = c(1, 1, 1, 3))
  expect_output(print(half), "Seen: 50% of the sources can reach a sensor, weighed by `prior`")
})

test_that("a known start puts one sensor at the end of a path, by every estimator", {
  models <- list(list(), list(prior = rep(1, 30)), list(prior = 1 + 1:30 / 99), list(horizon = 99))
  expect_for_seeds(few_on_cran(1:12, 4), function(seed) {
    given <- list(path_graph(30), 1, variation = 0.05, metric = "distance")
    c(end = do.call(place_sensors, c(given, models[[seed %% 4 + 1]]))$vertices %in% c(1, 30))
  })
})

test_that("samples on one-way edges leave the sources that drain past just the positive ones", {
  expect_for_seeds(few_on_cran(1:30, 2), function(seed) {
    graph <- sewer(12)
    drains <- is.finite(igraph::distances(graph, mode = "out"))
    sensors <- sample(2:12, 3)
    samples <- drains[sample(12, 1), sensors]
    found <- expect_no_warning(locate_vertex(graph, sensors, samples, mode = "in", top = Inf))
    # A sensor downstream of a positive one is not negative, so the spread has run its course.
    fits <- colSums(t(drains[, sensors]) != samples) == 0
    odds <- in_vertex_rows(found, "probability")
    c(first = fits[which.max(odds)], mass = sum(odds[fits]) > 0.8)
  })
  fork <- igraph::make_graph(c(1, 2, 2, 5, 3, 4, 4, 5))
  expect_identical(locate_vertex(fork, 2, FALSE, mode = "in", top = 1)$vertex, 3:5)
  expect_setequal(next_landmark(fork, 2, FALSE, mode = "in", top = 2)$vertex, 3:4)
  expect_warning(locate_vertex(fork, 2, FALSE), "says nothing")
})
