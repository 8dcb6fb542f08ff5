test_that("proofs do not depend on the unit, on enormous edges or on the numbering", {
  expect_for_seeds(scaled_seeds(300), function(seed) {
    case <- whole_case(sample(4:8, 1), long_edges = sample(0:2, 1))
    truth <- least_cost(case)
    unit <- random_unit()
    enormous <- min(unit * pick_one(c(1e7, 1e11, 1e13 / 3, 1e16, 1e40, 1e100)), 1e300)
    ids <- sample(nrow(case$table))
    moved <- renumbered_case(rescaled_case(case, unit, enormous), ids)
    found <- with_case(metric_dimension, moved, solver = "builtin")
    some <- sample.int(found$n, sample(0:4, 1))
    c(
      verdict = found$resolves == (truth < Inf),
      meets = found$resolves == meets_goal(case, match(found$vertices, ids)),
      size = truth == Inf || (found$size == truth && found$optimal),
      bound = found$lower_bound == truth,
      audit = setequal(
        lapply(with_case(unresolved, moved, landmarks = ids[some]), function(group) {
          sort(match(group, ids))
        }),
        short_groups_of(case, some)
      )
    )
  })
})

test_that("a seed gives one set, one margin and one piece of advice in every unit", {
  expect_for_seeds(scaled_seeds(150), function(seed) {
    case <- whole_case(sample(c(6, 15, 40), 1))
    unit <- pick_one(c(0.1, 1 / 3, pi, 0.3048, 1e-7, 1e20, 1e-200, 1e200))
    whole <- withr::with_seed(seed, with_case(resolving_set, case))
    found <- withr::with_seed(seed, with_case(resolving_set, rescaled_case(case, unit)))
    c(
      set = identical(found$vertices, whole$vertices) && found$lower_bound == whole$lower_bound,
      margin = isTRUE(all.equal(found$margin / unit, whole$margin)),
      radius = isTRUE(all.equal(found$workable$radius / unit, whole$workable$radius))
    )
  })
})

test_that("weights with no common unit tie just where their exact sums do", {
  expect_for_seeds(scaled_seeds(200), function(seed) {
    withr::local_options(metricdim.memory = pick_one(c(1e3, 2^30)))
    case <- whole_case(sample(c(5, 7, 30), 1), long_edges = sample(0:1, 1))
    # Each edge gains a multiple of a tiny irrational, for which a small binary fraction stands in.
    extra <- sample(0:2, length(case$arguments$weights), TRUE) * (case$arguments$weights > 0)
    extra[case$arguments$weights >= long_edge] <- 0
    exact <- goal_case(case$x, within(case$arguments, weights <- weights + extra / 512))
    unit <- pick_one(c(1, 0.1, pi, 1e-250, 1e100))
    moved <- rescaled_case(case, unit, unit * pick_one(c(1e7, 1e12, 1e30)))
    moved$arguments$weights <- moved$arguments$weights + unit * extra * sqrt(2) / 1000
    found <- with_case(resolving_set, moved)
    some <- sample.int(found$n, sample(0:min(found$n, 20), 1))
    c(
      verdict = found$resolves == meets_goal(exact, seq_len(found$n)),
      meets = found$resolves == meets_goal(exact, found$vertices),
      size = found$n > 7 || found$lower_bound == least_cost(exact),
      audit = identical(
        with_case(unresolved, moved, landmarks = some), short_groups_of(exact, some)
      )
    )
  })
})

test_that("a landmark tells itself from its neighbour, however many digits the weights span", {
  expect_for_seeds(scaled_seeds(60), function(seed) {
    graph <- connected_graph(60, 10)
    weights <- 10^stats::runif(igraph::ecount(graph), -10, 10)
    view <- list(
      weights = weights, metric = pick_one(c("distance", "difference")),
      detect = stats::runif(1) < 0.5
    )
    found <- with_view(resolving_set, graph, view = view)
    table <- t(igraph::distances(graph, v = found$vertices, weights = weights))
    c(resolves = found$resolves, checked = is_resolving(graph, found), rows = !anyDuplicated(table))
  })
})

test_that("rounding is allowed for far from where a sample of the graph would look", {
  fork <- igraph::make_graph(c(rbind(1:29, 2:30), 30, 31, 31, 32, 30, 33), directed = FALSE)
  for (far in c(8, 8 + sqrt(2))) {
    weights <- c(rep(far, 29), 0.1, 0.7, 0.8)
    for (detect in c(FALSE, TRUE)) {
      groups <- unresolved(fork, 1:30, weights = weights, cutoff = 1, detect = detect)
      expect_identical(groups, list(c(32L, 33L)))
    }
  }
})

test_that("a margin keeps the radius, and scales with the weights", {
  graph <- igraph::make_graph(c(1, 2, 2, 3, 1, 4, 3, 5, 5, 4, 4, 6), directed = FALSE)
  margin_in <- function(unit) {
    weights <- c(1, 2, 4, 1, 3, 9) * unit
    withr::with_seed(1, resolving_set(graph, weights = weights, radius = 3 * unit))$margin
  }
  expect_equal(vapply(c(1, 0.1, 1e-300), margin_in, 0) / c(1, 0.1, 1e-300), rep(0.5, 3))
  expect_identical(resolving_set(igraph::make_ring(5), weights = rep(5e-324, 5))$size, 2L)
})

test_that("the advised radius works as it is printed, and 0 excuses no pair", {
  advice <- function(...) {
    text <- tryCatch(resolving_set(...), warning = conditionMessage)
    as.double(sub("(?s).*`radius = ([^`]+)`.*", "\\1", text, perl = TRUE))
  }
  for (weights in list(c(0, 1, 2), c(0, 0, 0), c(0, 1e-310, 1), c(3e-7, 0, sqrt(2)))) {
    expect_false(is_resolving(path_graph(4), 1:4, weights = weights))
    radius <- advice(path_graph(4), weights = weights)
    expect_true(radius > 0 && all(radius < weights[weights > 0]))
    expect_true(resolving_set(path_graph(4), weights = weights, radius = radius)$resolves)
  }
  expect_for_seeds(scaled_seeds(100), function(seed) {
    unit <- pick_one(c(1, 0.1, pi, 1e-200, 1e200))
    case <- rescaled_case(whole_case(7, sample(0:1, 1)), unit, unit * pick_one(c(1e11, 1e20)))
    case$arguments$candidates <- sample.int(7, 2)
    radius <- with_case(resolving_set, case)$workable$radius
    if (!is.na(radius)) {
      case$arguments$radius <- do.call(advice, c(list(case$x), case$arguments))
      case$arguments$radius <- c(case$arguments$radius, radius)[pick_one(1:2)]
    }
    c(works = is.na(radius) || with_case(resolving_set, case)$resolves)
  })
})

test_that("exact readings locate one vertex, whatever the clock, the unit and the longest edge", {
  expect_for_seeds(scaled_seeds(150), function(seed) {
    graph <- connected_graph(25, 5)
    unit <- pick_one(c(1, 0.1, 0.0011))
    weights <- unit * sample(9, igraph::ecount(graph), TRUE)
    graph <- igraph::add_edges(igraph::add_vertices(graph, 1), c(1, 26))
    weights <- c(weights, unit * pick_one(c(1, 1e11, 1e14)))
    metric <- pick_one(c("distance", "difference"))
    landmarks <- union(26, resolving_set(graph, weights = weights, metric = metric)$vertices)
    landmarks <- union(landmarks, 1)
    source <- sample.int(25, 1)
    readings <- igraph::distances(graph, v = source, to = landmarks, weights = weights)[1, ]
    origin <- if (metric == "difference") pick_one(c(0, -readings[2], 1.7e9, -3e8)) else 0
    found <- locate_vertex(
      graph, landmarks, origin + readings,
      weights = weights, metric = metric, top = 1, tolerance = pick_one(c(0, unit / 8))
    )
    c(alone = identical(found$vertex, source), exact = found$error[1] == 0)
  })
  line <- locate_vertex(
    path_graph(3000), c(1, 3000), 1.8e9 + 0.0007 * c(999, 2000),
    weights = rep(0.0007, 2999), metric = "difference", top = 1
  )
  expect_identical(line[c("vertex", "error")], data.frame(vertex = 1000L, error = 0))
})

test_that("tiny units and one enormous edge leave the source and its odds alone", {
  weights <- withr::with_seed(1, sample(9, 60, TRUE))
  grid <- igraph::make_lattice(c(6, 6))
  sensors <- c(1, 6, 31, 36)
  readings <- igraph::distances(grid, v = 8, to = sensors, weights = weights)[1, ] + c(0.3, 0, 0, 0)
  for (speed in c(1, NA)) {
    errors <- function(unit) {
      locate_vertex(grid, sensors, unit * readings, weights = unit * weights, speed = speed)$error
    }
    expect_equal(errors(1e-200) * 1e200, errors(1))
  }
  odds <- function(chord) {
    located <- locate_vertex(
      igraph::add_edges(grid, c(1, 36)), sensors, readings,
      weights = c(weights, chord), variation = 0.2, top = 3
    )
    stats::setNames(located$probability, located$vertex)
  }
  expect_equal(odds(1e16), odds(1000))
  expect_equal(odds(1e200), odds(1000))
  beyond <- locate_vertex(
    igraph::add_edges(igraph::add_vertices(grid, 1), c(1, 37)), c(sensors, 37), c(readings, 1e30),
    weights = c(weights, 1e30), variation = 0.2, top = 1
  )
  expect_true(8 %in% beyond$vertex && beyond$probability[1] < 0.5)
})

test_that("a table of times is told apart alike on any clock", {
  expect_for_seeds(scaled_seeds(60), function(seed) {
    x <- matrix(sample(c(Inf, 0:6), 36, TRUE), 6)
    case <- goal_case(x, list(metric = "difference", tolerance = pick_one(c(0, 0.25))))
    moved <- case
    moved$x <- pick_one(c(0, 1.7e9)) + 1e-4 * x
    moved$arguments$tolerance <- 1e-4 * case$tolerance
    c(size = with_case(metric_dimension, moved)$lower_bound == least_cost(case))
  })
})

test_that("more failures than any pair has separators are refused with advice that works", {
  ring <- igraph::make_ring(200)
  found <- expect_caution(resolving_set(ring, failures = 1e6), "No set can meet")
  expect_identical(found$workable, list(radius = 100, failures = 197L))
  hurried <- expect_caution(
    resolving_set(igraph::make_ring(1000), failures = 1e6, time_limit = 0), "No set can meet"
  )
  expect_true(hurried$workable$radius >= 500 && hurried$workable$failures %in% c(NA, 0:997))
})
