# The mean and covariance of the arrivals from `source` on a tree, from its distances alone.
tree_moments <- function(tree, source, sensors, weights, variation, noise) {
  squares <- igraph::distances(tree, weights = weights^2)
  shared <- (outer(squares[source, sensors], squares[source, sensors], "+") -
    squares[sensors, sensors]) / 2
  list(
    mean = c(igraph::distances(tree, source, sensors, weights = weights)),
    covariance = variation^2 * shared + noise^2 * diag(length(sensors))
  )
}

log_gaussian <- function(residuals, covariance) {
  -(c(determinant(covariance)$modulus) + sum(residuals * solve(covariance, residuals))) / 2
}

normalised <- function(logs) exp(logs - max(logs)) / sum(exp(logs - max(logs)))

test_that("on a tree the probabilities are those of the Gaussian formula", {
  expect_for_seeds(few_on_cran(1:30, 10), function(seed) {
    tree <- igraph::sample_tree(25)
    weights <- sample(c(0, 1, 2.5, 4), 24, replace = TRUE)
    sensors <- sample(25, 7)
    model <- list(
      variation = pick_one(c(0, 0.1, 0.4)), noise = 0.3, speed = pick_one(c(1, 0.4)),
      metric = pick_one(c("distance", "difference")), prior = stats::runif(25)
    )
    readings <- c(simulate_arrivals(tree, 1, sensors, 0.2, weights / model$speed))
    kept <- sort(sample(7, 5))
    contrasts <- if (model$metric == "difference") diff(diag(5)) else diag(5)
    expected <- normalised(log(model$prior) + vapply(1:25, function(source) {
      times <- weights / model$speed
      moments <- tree_moments(tree, source, sensors[kept], times, model$variation, 0.3)
      log_gaussian(
        contrasts %*% (readings[kept] - moments$mean),
        contrasts %*% moments$covariance %*% t(contrasts)
      )
    }, 0))
    readings[-kept] <- NA
    arguments <- c(list(tree, sensors, readings, weights = weights), model)
    # The readings vary more than some of the models allow.
    all <- suppressWarnings(do.call(locate_vertex, c(arguments, top = Inf)))
    best <- suppressWarnings(do.call(locate_vertex, c(arguments, top = 1)))
    c(
      all = max(abs(in_vertex_rows(all, "probability") - expected)) < 1e-3,
      best = abs(best$probability[1] - max(expected)) < 1e-3
    )
  })
})

test_that("a silent sensor counts by the chance that the spread was not yet there", {
  path <- path_graph(12)
  sensors <- c(1, 4, 12)
  for (variation in c(0, 0.3)) {
    expected <- normalised(vapply(1:12, function(source) {
      moments <- tree_moments(path, source, sensors, rep(1, 11), variation, 1)
      contrasts <- cbind(-1, diag(2))
      mean <- contrasts %*% moments$mean
      shared <- contrasts %*% moments$covariance %*% t(contrasts)
      slope <- shared[1, 2] / shared[1, 1]
      stats::dnorm(-2.5, mean[1], sqrt(shared[1, 1]), log = TRUE) + stats::pnorm(
        1, mean[2] + slope * (-2.5 - mean[1]), sqrt(shared[2, 2] - slope * shared[1, 2]),
        lower.tail = FALSE, log.p = TRUE
      )
    }, 0))
    found <- locate_vertex(
      path, sensors, c(50, 47.5, Inf),
      metric = "difference", variation = variation, noise = 1, until = 51, top = Inf
    )
    expect_equal(in_vertex_rows(found, "probability"), expected, tolerance = 1e-4)
  }
})

test_that("where paths compete, probabilities are calibrated and beat least squares", {
  set.seed(1)
  graph <- igraph::make_lattice(c(12, 12))
  sensors <- sample(144, 10)
  sources <- sample(144, 400, replace = TRUE)
  times <- 50 + simulate_arrivals(graph, sources, sensors, 0.4)
  locate <- function(times, ...) locate_vertex(graph, sensors, times, metric = "difference", ...)
  found <- locate(times, variation = 0.4, top = 1)
  share <- share_found(found, sources)
  expect_gt(share, share_found(locate(times, top = 1), sources) + 0.03)
  expect_lt(abs(share - mean(found$probability[!duplicated(found$observation)])), 0.06)

  for (noise in c(0, 0.1)) {
    slow <- locate(1.5 * times, variation = 0.4, noise = noise, speed = NA, top = 1)
    expect_gt(share_found(slow, sources), 0.75 * share)
    expect_equal(stats::median(slow$speed), 2 / 3, tolerance = 0.05)
  }

  early <- replace(times, times > 56, Inf)[apply(times, 1, function(x) sum(x <= 56) > 1), ]
  sources <- sources[apply(times, 1, function(x) sum(x <= 56) > 1)]
  expect_gt(
    share_found(locate(early, variation = 0.4, until = 56), sources),
    share_found(locate(replace(early, early == Inf, NA), variation = 0.4), sources) + 0.02
  )
})

test_that("an observation's result depends on no other, and on no seed or thread", {
  set.seed(1)
  graph <- connected_graph(150, 60)
  times <- simulate_arrivals(graph, 1:3, 1:80, 0.25)
  state <- .Random.seed
  all <- locate_vertex(graph, 1:80, times, variation = 0.25, threads = 2)
  one <- locate_vertex(graph, 1:80, times[3, ], variation = 0.25, threads = 1)
  expect_identical(all$probability[all$observation == 3], one$probability)
  expect_identical(.Random.seed, state)
})

test_that("vertices behind one door tie, and a prior decides between them", {
  graph <- igraph::add_edges(igraph::add_vertices(igraph::make_ring(8), 3), c(1, 9, 9, 10, 9, 11))
  locate <- function(...) {
    locate_vertex(graph, c(3, 5, 7), c(2, 4, 2), metric = "difference", variation = 0.2, ...)
  }
  expect_identical(locate(top = 1)$vertex, c(1L, 9L, 10L, 11L))
  weighted <- locate(prior = c(0, rep(1, 8), 3, 1), top = Inf)
  expect_identical(weighted$vertex[c(1, 11)], c(10L, 1L))
  expect_equal(weighted$probability[c(1, 11)], c(3 * weighted$probability[2], 0))
})

test_that("a spread follows one-way edges, and sensors out of reach rule vertices out", {
  river <- igraph::make_graph(c(1, 2, 2, 3, 4, 3, 3, 5, 1, 6, 6, 3))
  locate <- function(times) {
    locate_vertex(river, c(2, 5), times, mode = "in", metric = "difference", variation = 0.2)
  }
  expect_setequal(subset(locate(c(Inf, 9)), probability > 0)$vertex, 3:6)
  expect_setequal(subset(locate(c(7, 9)), probability > 0)$vertex, 1:2)
  expect_equal(sum(expect_caution(locate(c(7, Inf)), "No vertex can be")$probability), 1)
})

test_that("no reading, however unlikely, gives NaN", {
  extremes <- c(0, 1, -1, 1e-300, 1e-8, 1e8, 1e150, -1e150, Inf, NA)
  expect_for_seeds(few_on_cran(1:300, 60), function(seed) {
    graph <- messy_graph(8, directed = seed %% 2 == 0, edges = 12)
    readings <- sample(extremes, 4, replace = TRUE)
    found <- suppressWarnings(classes = "metricdim_warning", locate_vertex(
      graph, sample(8, 4, replace = TRUE), readings, top = Inf, mode = "in",
      weights = sample(pick_one(list(c(1, 1), 0:1, c(1e-200, 1, 1e200))), 12, replace = TRUE),
      metric = pick_one(c("distance", "difference")), speed = pick_one(c(1, NA, 1e-200, 1e200)),
      until = pick_one(c(Inf, max(readings[is.finite(readings)], 0))),
      variation = pick_one(c(1e-200, 0.25, 10)), noise = pick_one(c(0, 1e-200, 1, 1e200))
    ))
    c(sum = abs(sum(found$probability) - 1) < 1e-9, error = !anyNA(found$error))
  })
})

test_that("speeds and times with units are converted", {
  skip_if_not_installed("units")
  pipes <- transform(pipe_table(), len = units::set_units(100 * len, "m"))
  clock <- as.POSIXct("2024-05-01", tz = "UTC") + c(300, 3000) / 0.5
  locate <- function(times, ...) {
    locate_vertex(pipes, c("a", "e"), times, weights = "len", metric = "difference", ...)
  }
  expect_equal(
    locate(
      clock, speed = units::set_units(1.8, "km/h"), variation = 0.3,
      noise = as.difftime(2, units = "mins"), until = clock[2]
    )$probability,
    locate(c(600, 6000), speed = 0.5, variation = 0.3, noise = 120)$probability
  )
  expect_refusal(locate(clock), "give `speed` with its unit")
  expect_refusal(locate(clock, speed = units::set_units(1, "m/s"), until = 5), "clock time")
})

test_that("bad values are refused with their cause", {
  locate <- function(...) locate_vertex(club(), 1:3, c(1, 2, 3), ...)
  expect_refusal(locate(variation = -1), "`variation` must be")
  expect_refusal(locate(noise = Inf), "`noise` must be")
  expect_refusal(locate(speed = 0), "`speed` must be")
  expect_refusal(locate(noise = 1, prior = numeric(34)), "some vertex")
  expect_refusal(locate(noise = 1, prior = "risk"), "\"risk\"")
  expect_refusal(locate(until = 2), "later than `until`")
  expect_refusal(locate(tolerance = 1, noise = 1), "`tolerance` bounds")
  expect_refusal(locate(noise = 1, metric = "adjacency"), "adjacency")
  expect_refusal(locate_vertex(diag(3), 1:2, 1:2, variation = 0.1), "a matrix has none")
  expect_refusal(resolving_set(club(), variation = 0.1), "Give `max_size`")
  expect_refusal(resolving_set(club(), "ich", variation = 0.1, max_size = 3), "\"auto\"")
})

test_that("sensors placed for a spread find more sources than a resolving set does", {
  skip_on_cran()
  set.seed(1)
  graph <- connected_graph(150, 60)
  weights <- sample(5, 209, replace = TRUE)
  place <- function(...) {
    resolving_set(graph, metric = "difference", weights = weights, max_size = 10, ...)
  }
  sources <- rep(1:150, 4)
  times <- simulate_arrivals(graph, sources, 1:150, 0.3, weights)
  share <- function(set, ...) {
    share_found(locate_vertex(graph, set, times[, set$vertices], top = 1, ...), sources)
  }
  placed <- place(variation = 0.3)
  expect_gt(share(placed), share(place(), variation = 0.3) + 0.02)
  expect_identical(placed[c("size", "variation")], list(size = 10L, variation = 0.3))
  expect_output(print(placed), "vary by 30%")
  exact <- embed_landmarks(graph, placed)[1, ]
  expect_named(locate_vertex(graph, placed, exact, variation = 0)[4], "error")
  expect_null(locate_vertex(graph, placed, exact, tolerance = 1)[["probability"]])
})

test_that("placement keeps its constraints on any graph, whatever the threads", {
  expect_for_seeds(1:25, function(seed) {
    graph <- messy_graph(sample(4:40, 1), directed = seed %% 2 == 0)
    n <- igraph::vcount(graph)
    include <- sample(n, sample(0:2, 1))
    candidates <- sample(n, n %/% 2)
    view <- list(
      metric = pick_one(c("distance", "difference")), mode = pick_one(c("all", "in")),
      cutoff = pick_one(c(Inf, 2)), variation = pick_one(c(0, 0.3)), noise = 0.1,
      include = include, candidates = candidates, max_size = 5
    )
    place <- function(threads) {
      withr::with_seed(seed, do.call(resolving_set, c(list(graph, threads = threads), view)))
    }
    set <- place(1)
    c(
      include = identical(set$vertices[seq_along(include)], include),
      allowed = all(set$vertices %in% c(include, candidates)) && !anyDuplicated(set$vertices),
      spent = set$size == min(5, length(union(include, candidates))),
      threads = identical(set, place(2)), verified = set$resolves == is_resolving(graph, set)
    )
  })
})

test_that("a budget of money buys cheap sensors, and goals with a guarantee are refused", {
  set.seed(1)
  costs <- rep(c(1, 6), 17)
  set <- resolving_set(club(), variation = 0.25, costs = costs, max_cost = 12, include = 2)
  expect_identical(set$vertices[1], 2L)
  expect_identical(c(set$size, set$cost), c(7, sum(costs[set$vertices])))
  expect_output(print(set), "Cost: 12")
  place <- function(...) resolving_set(club(), variation = 0.25, ...)
  expect_refusal(place(costs = costs, max_cost = 5, include = 2), "`include`")
  expect_refusal(place(max_size = 3, failures = 1), "guarantee")
})

test_that("a located source is drawn with its sensors", {
  graph <- igraph::graph_from_data_frame(pipe_table(), directed = FALSE)
  long <- data.frame(observation = c("May", "June"), a = c(3, 0), e = c(30, 33))
  found <- locate_vertex(graph, c("a", "e"), long, weights = "len", variation = 0.1)
  expect_match(drawn_text(plot(found)), "Likeliest source: c.*sensor")
  expect_match(drawn_text(plot(found, pipe_table(), observation = "June")), "source: a")
  expect_refusal(plot(found, observation = 3), "May, June")
  expect_refusal(plot(found[1:3]), "all the columns")
})
