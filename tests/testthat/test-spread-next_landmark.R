entropy_of <- function(keys) -sum(proportions(table(keys)) * log2(proportions(table(keys))))

test_that("with exact readings the best leaves fewest vertices, and gains its entropy", {
  expect_for_seeds(few_on_cran(1:60, 10), function(seed) {
    shifts <- seed %% 2 == 0
    graph <- if (shifts) connected_graph(25, 8) else messy_graph(25, TRUE, 45)
    view <- list(
      metric = if (shifts) "difference" else "distance", mode = pick_one(c("all", "out", "in")),
      weights = sample(3, igraph::ecount(graph), TRUE) * pick_one(c(1, 0.1))
    )
    table <- full_table(graph, "distance", view$mode, view$weights)
    read <- sample(25, sample(if (shifts) 1:2 else 0:2, 1))
    readings <- table[sample(25, 1), read]
    origin <- if (shifts) table[, read[1]] - readings[1] else 0
    expected <- round(table[, read, drop = FALSE] - origin, 6)
    fits <- rowSums(expected != rep(round(readings, 6), each = 25)) == 0
    candidates <- sample(25, 12)
    found <- with_view(
      next_landmark, graph, read, readings + shifts * 1000, candidates = candidates, top = Inf,
      view = view
    )
    keys <- lapply(found$vertex, function(id) round(table[, id] - origin, 6)[fits])
    left <- vapply(keys, function(own) sum(table(own)^2), 0)
    c(
      listed = setequal(found$vertex, setdiff(candidates, read)), order = !is.unsorted(left),
      gains = isTRUE(all.equal(found$gain, cummin(vapply(keys, entropy_of, 0))))
    )
  })
})

test_that("a first reading with an unknown start gains nothing, and names can say where", {
  expect_identical(
    next_landmark(path_graph(9), metric = "difference")[c(1, 3)], data.frame(vertex = 1L, gain = 0)
  )
  shuffled <- igraph::permute(path_graph(9), c(5, 1:4, 6:9))
  scenarios <- withr::with_seed(1, simulate_spread(shuffled, 8, variation = 0.05))
  expect_true(next_landmark(scenarios)$vertex %in% c(5, 9))
  expect_identical(nrow(next_landmark(path_graph(2), 1:2, 0:1)), 0L)
  name <- igraph::V(named_club())$name[1]
  expect_identical(
    next_landmark(named_club(), observed = stats::setNames(2, name)),
    next_landmark(named_club(), name, 2)
  )
  expect_refusal(next_landmark(club(), 1:2), "must hold the readings")
  expect_refusal(next_landmark(club(), 1:2, rbind(1:2, 2:1)), "one observation")
})

# The mean probability of the source after some readings more, each where `choose` says.
after_readings <- function(x, times, sources, start, choose, ...) {
  mean(vapply(seq_along(sources), function(i) {
    read <- start
    for (step in 1:3) {
      read <- c(read, choose(read, times[i, read]))
    }
    found <- suppressWarnings(locate_vertex(x, read, times[i, read], top = Inf, ...))
    found$probability[found$vertex == sources[i]]
  }, 0))
}

test_that("reading where it says most beats reading at random, by every model", {
  skip_on_cran()
  set.seed(1)
  expect_better <- function(x, times, sources, start, ...) {
    wisely <- function(read, readings) next_landmark(x, read, readings, ...)$vertex
    blindly <- function(read, readings) sample(setdiff(seq_len(ncol(times)), read), 1)
    after <- function(choose) after_readings(x, times, sources, start, choose, ...)
    expect_gt(after(wisely), 1.25 * after(blindly))
  }
  graph <- connected_graph(150, 15)
  sources <- sample(150, 25)
  times <- simulate_arrivals(graph, sources, 1:150, 0.2)
  expect_better(graph, times, sources, 1:2, metric = "difference", variation = 0.2)
  expect_better(river_scenarios(river(), 8:12 / 10), river_scenarios(river(), 1.05)$times, 1:40, 1)
  graph <- connected_graph(50, 8)
  times <- simulate_sir(graph, rep(1:50, 2), rate = 6)
  kept <- utils::head(which(times[, 1] < Inf), 20)
  expect_better(
    graph, times[kept, ], rep(1:50, 2)[kept], 1,
    metric = "difference", variation = 1, transmission = 6 / 7, speed = 7
  )
})
