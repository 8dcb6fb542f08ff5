from_mill <- c(4, 21, 14)

on_river <- function(observed, ...) {
  locate_vertex(river_table("mins"), river_gauges, observed, ..., top = 1)
}

test_that("readings that fit no vertex get a warning, and its hints find the source", {
  start <- as.POSIXct("2031-05-01 23:50", tz = "UTC")
  clock <- start + 60 * from_mill
  seconds <- as.double(clock)
  for (model in list(list(), list(variation = 0.1), list(noise = 1), list(tolerance = 1))) {
    mistakes <- list(
      midnight = list(as.difftime(seconds %% 86400, units = "secs"), clock, "difference"),
      units = list(seconds, as.difftime(seconds, units = "secs"), "difference"),
      units = list(60 * from_mill, from_mill, "distance"),
      missing = list(c(4, -9999, 14), c(4, NA, 14), "distance"),
      missing = list(c(4, 999, 14), c(4, NA, 14), "difference")
    )
    for (i in seq_along(mistakes)) {
      case <- mistakes[[i]]
      locate <- function(at) do.call(on_river, c(case[at], metric = case[[3]], model))
      expect_caution(locate(1), paste0("No vertex comes near.*", names(mistakes)[i]))
      expect_identical(expect_silent(locate(2))$name, "mill")
    }
  }
  expect_caution(on_river(from_mill + 600), "metric = \"difference\"")
  expect_identical(expect_silent(on_river(from_mill + 600, metric = "difference"))$name, "mill")
  expect_caution(on_river(from_mill / 60), "units")
  expect_caution(on_river(rbind(from_mill, 60 * from_mill)), "of observation 2:")
  expect_caution(on_river(c(4, Inf, 14)), "No vertex can be the source.*`until`")
  expect_identical(expect_silent(on_river(c(4, Inf, 14), until = 15))$name, "mill")
})

test_that("readings in metres on a network in steps point to the unused lengths", {
  river <- stats::setNames(transform(river_table(), weight = 100 * weight), c("from", "to", "len"))
  expect_caution(locate_vertex(river, river_gauges, 100 * from_mill), "`weights = \"len\"`")
  found <- expect_silent(locate_vertex(river, river_gauges, 100 * from_mill, weights = "len"))
  expect_identical(found$name[1], "mill")
})

test_that("a code is seen among many readings, at an unknown speed and on a vast network", {
  readings <- replace(c(igraph::distances(club(), v = 5)), 9, 9999)
  expect_caution(locate_vertex(club(), 1:34, readings, variation = 0.5), "code for missing")
  expect_caution(locate_vertex(club(), 1:34, readings, speed = NA), "code for missing")
  expect_silent(locate_vertex(club(), 1:34, replace(readings, 9, NA) * 60, speed = NA))
  expect_caution(
    locate_vertex(path_graph(3), 1:3, c(1e6, -999, 1e6), weights = c(1e6, 1e6)), "code for missing"
  )
})

test_that("honest readings are silent and sixtyfold ones are not, at any scale", {
  expect_for_seeds(1:20, function(seed) {
    graph <- connected_graph(30, pick_one(c(0, 10, 60)))
    scale <- pick_one(c(1e-9, 1, 1e9))
    weights <- scale * stats::runif(igraph::ecount(graph), 1, 3)
    sensors <- sample(30, 6)
    metric <- pick_one(c("distance", "difference"))
    exact <- igraph::distances(graph, to = sensors, weights = weights)
    delays <- weights * stats::rlnorm(length(weights), -0.045, 0.3)
    cautions <- function(observed, ...) {
      cautions_of(
        locate_vertex(graph, sensors, observed, weights = weights, metric = metric, top = 1, ...)
      )
    }
    warns <- function(...) length(cautions(...)) > 0
    c(
      gamma = !warns(simulate_arrivals(graph, 1:30, sensors, 0.5, weights), variation = 0.5),
      lognormal = !warns(igraph::distances(graph, to = sensors, weights = delays), variation = 0.3),
      # Heavy tails may rightly get a low `fit`, but are no wrong unit.
      tails = !any(
        grepl("comes near", cautions(exact + scale * stats::rt(180, 5), noise = 1.3 * scale))
      ),
      bounded = !warns(exact + scale * stats::runif(180, -1, 1), tolerance = scale),
      unstated = !warns(exact + scale * stats::rnorm(180)),
      sixtyfold = warns(60 * exact[1, ], variation = 0.3)
    )
  })
})

test_that("one alarm and silent sensors say something, and silence alone does not", {
  waited <- function(readings) on_river(readings, metric = "difference", noise = 1, until = 12)
  expect_true(all(expect_silent(waited(c(0, Inf, Inf)))$name %in% c("weir", "mill")))
  expect_caution(waited(c(Inf, Inf, Inf)), "too few")
  expect_caution(waited(c(0, NA, NA)), "too few")
})

test_that("a long table that was misread says why, and the hint mends it", {
  for (times in list(from_mill, paste0(from_mill, ",0"))) {
    lines <- c("landmark;time", paste0(river_gauges, ";", times))
    expect_refusal(on_river(csv_of(lines)), "wrong separator.*read.csv2")
    expect_identical(on_river(utils::read.csv2(text = lines))$name, "mill")
  }
  lines <- c("Flood,May", "landmark,time", paste0(river_gauges, ",", from_mill))
  expect_refusal(on_river(csv_of(lines)), "`skip`")
  expect_identical(on_river(csv_of(lines, skip = 1))$name, "mill")
  long <- data.frame(gauge = river_gauges, arrival = from_mill)
  expect_refusal(on_river(long), "Call that column `landmark`")
  expect_identical(on_river(stats::setNames(long, c("landmark", "arrival")))$name, "mill")
})
