expect_defaults_hold <- function(name, ...) {
  given <- list(...)
  run <- function(arguments) withr::with_seed(1, do.call(name, arguments))
  omitted <- run(given)
  defaults <- formals(name)
  for (argument in setdiff(names(defaults)[nzchar(vapply(defaults, deparse1, ""))], names(given))) {
    typed <- stats::setNames(list(eval(defaults[[argument]])), argument)
    testthat::expect_identical(run(c(given, typed)), omitted, label = paste(name, argument))
  }
}

test_that("typing a printed default is the same as leaving it out", {
  skip_on_cran()
  path <- igraph::make_ring(6, circular = FALSE)
  for (name in c("resolving_set", "metric_dimension", "metric_bases")) {
    expect_defaults_hold(name, x = path, tolerance = 0.5)
    expect_defaults_hold(name, x = rbind(c(1.5, 9), c(5, 1), c(9, 5)), tolerance = 0.5)
  }
  placed <- resolving_set(path, metric = "difference", max_size = 2, variation = 0.3, noise = 0.1)
  sturdy <- resolving_set(path, failures = 1, radius = 1, cutoff = 4)
  for (set in list(placed, sturdy)) {
    for (name in c("is_resolving", "unresolved", "embed_landmarks")) {
      expect_defaults_hold(name, x = path, landmarks = set)
    }
    readings <- igraph::distances(path, 3, set$vertices)
    expect_defaults_hold("locate_vertex", x = path, landmarks = set, observed = readings)
    expect_defaults_hold("assess_landmarks", x = path, landmarks = set, reps = 5)
    expect_defaults_hold("next_landmark", x = path, landmarks = set, observed = readings)
  }
  expect_defaults_hold("tell_apart", x = path)
  expect_defaults_hold("metric_census", graphs = "Ch")
  expect_defaults_hold("simulate_spread", x = path)
  expect_defaults_hold("place_sensors", x = path, size = 2)
  expect_defaults_hold("sbm_model", pref.matrix = diag(2), block.sizes = 1:2)
})

test_that("NULL stands for what the releases printed as the default", {
  path <- igraph::make_ring(6, circular = FALSE)
  expect_identical(resolving_set(path, tolerance = 0.5)$radius, 1)
  expect_false(sbm_model(diag(2), 1:2)$directed)
  expect_identical(
    locate_vertex(path, 1, 2), locate_vertex(path, 1, 2, variation = 0, noise = 0, speed = 1)
  )
})

test_that("a property that checks nothing fails", {
  for (nothing in list(NULL, logical(), TRUE, c(a = TRUE, TRUE), c(a = NA), list(a = 1))) {
    expect_failure(expect_for_seeds(1, function(seed) nothing))
  }
  expect_failure(expect_for_seeds(integer(), function(seed) c(a = TRUE)))
})
