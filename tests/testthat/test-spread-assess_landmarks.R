test_that("exact spreads find one source of each class of equal rows", {
  set.seed(1)
  worth <- assess_landmarks(club(), c(1, 34), reps = 300)
  table <- full_table(club())
  rows <- paste(table[, 1], table[, 34])
  alike <- lapply(worth$trials$source, function(source) which(rows == rows[source]))
  expect_equal(worth$trials$found, 1 / lengths(alike))
  misses <- mapply(function(source, tied) mean(table[source, tied]), worth$trials$source, alike)
  expect_equal(worth$trials$miss, misses)
  expect_equal(worth$mean_miss, mean(worth$trials$miss))
  blind <- assess_landmarks(club(), c(1, 34), lost = 1, reps = 5)
  expect_identical(c(blind$found, blind$detected), c(0, 0))
  expect_output(print(blind), "Detected: 0%")
})

test_that("the share found is that of spreads simulated with igraph", {
  skip_on_cran()
  set.seed(1)
  graph <- igraph::make_lattice(c(7, 7), directed = TRUE)
  weights <- sample(3, 84, replace = TRUE)
  sensors <- c(49, 7, 43, 25, 28, 46)
  sources <- rep(1:49, 30)
  for (mode in c("all", "in")) {
    times <- simulate_arrivals(graph, sources, sensors, 0.4, weights, sub("in", "out", mode)) / 2
    times <- times + stats::rnorm(length(times), 0, 0.3)
    times[stats::runif(length(times)) < 0.2] <- NA
    model <- list(
      graph, sensors, weights = weights, mode = mode, metric = "difference", variation = 0.4,
      noise = 0.3, speed = 2
    )
    found <- suppressWarnings(do.call(locate_vertex, c(model, list(observed = times, top = 1))))
    worth <- do.call(assess_landmarks, c(model, lost = 0.2, reps = 4000))
    is_noticed <- rowSums(is.finite(times)) > 0
    expected <- mean(is_noticed) * share_found(found[is_noticed[found$observation], ], sources)
    expect_lt(abs(worth$found - expected), 0.035)
    expect_gt(worth$covered, 0.87)
  }
})

test_that("noise in a table is mistaken as often as the normal tail says", {
  set.seed(1)
  worth <- assess_landmarks(cbind(c(0, 2)), 1, noise = 1, reps = 4000, conf_level = 0.999)
  expect_true(worth$conf_int[1] < stats::pnorm(1) && stats::pnorm(1) < worth$conf_int[2])
  exact <- stats::binom.test(4000 * worth$found, 4000, conf.level = 0.999)
  expect_equal(worth$conf_int, c(exact$conf.int))
  expect_identical(worth$mean_miss, NA_real_)
  expect_match(drawn_text(plot(worth)), "found")
})

test_that("sources are drawn by the prior, and the set's own spread is the default", {
  set.seed(1)
  set <- resolving_set(club(), max_size = 4, variation = 0.2, noise = 0.1)
  worth <- assess_landmarks(club(), set, prior = c(1, 3, numeric(32)), reps = 600)
  expect_equal(tabulate(worth$trials$source) / 600, c(0.25, 0.75), tolerance = 0.1)
  expect_output(print(worth), "vary by 20% and readings by 0.1.*ranked first")
  expect_match(drawn_text(plot(worth)), "Distance from the source.*Where to look")
  expect_identical(as.data.frame(worth)$found, worth$found)
})

test_that("one seed gives one answer, whatever the threads or the plan", {
  assess <- function(...) {
    withr::with_seed(1, assess_landmarks(club(), 1:5, variation = 0.3, lost = 0.1, reps = 101, ...))
  }
  alone <- assess(threads = 1)
  expect_identical(assess(threads = 2), alone)
  skip_on_cran()
  skip_if_not_installed("future.apply")
  before <- future::plan(future::multisession, workers = 2)
  withr::defer(future::plan(before))
  expect_identical(assess(), alone)
})

test_that("bad studies are refused", {
  expect_refusal(assess_landmarks(club(), 1, lost = 2), "`lost`")
  expect_refusal(assess_landmarks(club(), 1, reps = 0), "`reps`")
  expect_refusal(assess_landmarks(igraph::make_empty_graph(0), NULL), "no vertex")
})
