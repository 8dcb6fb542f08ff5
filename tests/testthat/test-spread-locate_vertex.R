test_that("exact readings from a resolving set always give the vertex", {
  expect_for_seeds(1:60, function(seed) {
    n <- sample(2:30, 1)
    graph <- messy_graph(n, directed = seed %% 2 == 0)
    view <- random_view(graph)
    found <- with_view(resolving_set, graph, "ich", view = view)
    readings <- with_view(full_table, graph, view = view)[, found$vertices, drop = FALSE]
    best <- locate_vertex(graph, found, readings, top = 1)
    c(exact = all(best$error == 0), alone = !found$resolves || identical(best$vertex, seq_len(n)))
  })
})

test_that("an unknown start time does not matter for the difference metric", {
  set.seed(1)
  weights <- sample(1:9, 78, replace = TRUE) / 10
  found <- resolving_set(club(), "ich", metric = "difference", weights = weights)
  arrivals <- full_table(club(), weights = weights)[, found$vertices] + runif(34, 0, 1e6)
  best <- locate_vertex(club(), found, arrivals, top = 1)
  expect_identical(best$vertex, 1:34)
  expect_identical(best$error, numeric(34))
})

test_that("noisy and missing readings rank by the root mean square residual", {
  set.seed(1)
  table <- full_table(club())[, 1:8]
  readings <- replace(table[20, ] + rnorm(8, sd = 0.3), c(1, 5), NA)
  residuals <- sweep(table, 2, readings)
  for (metric in c("distance", "difference")) {
    if (metric == "difference") {
      residuals <- residuals - rowMeans(residuals, na.rm = TRUE)
    }
    ranked <- locate_vertex(club(), 1:8, readings, metric = metric, top = Inf)
    expect_equal(ranked$error, sqrt(rowMeans(residuals^2, na.rm = TRUE))[ranked$vertex])
    expect_false(is.unsorted(ranked$error))
    expect_setequal(ranked$vertex, 1:34)
  }
})

test_that("ties are kept, and contradictions come last", {
  expect_identical(locate_vertex(igraph::make_ring(6), 1, 2, top = 1)$vertex, c(3L, 5L))
  blank <- expect_caution(locate_vertex(igraph::make_ring(6), 1, NA, top = 1), "too few")
  expect_identical(blank$vertex, 1:6)
  split <- igraph::make_graph(~ a - b, c)
  expect_identical(
    locate_vertex(split, "a", 1),
    data.frame(
      observation = 1L, vertex = c(2L, 1L, 3L), name = c("b", "a", "c"), error = c(0, 1, Inf)
    )
  )
})

test_that("readings are matched by name, and refused when they do not fit", {
  path <- igraph::make_graph(~ a - b - c - d)
  expect_identical(locate_vertex(path, c("a", "d"), c(d = 1, a = 2))$name[1], "c")
  expect_identical(locate_vertex(path, c("a", "d"), data.frame(d = 1, a = 2))$name[1], "c")
  expect_refusal(locate_vertex(path, c("a", "d"), c(b = 1, a = 2)), "landmark \"d\"")
  expect_refusal(locate_vertex(path, 1:2, 1:3), "2 landmarks, not 3")
  expect_refusal(locate_vertex(path, 1:2, matrix(1, 2, 3)), "t\\(\\)")
})

test_that("a tolerance ranks by the largest residual, and what is seen is exact", {
  expect_for_seeds(1:80, function(seed) {
    graph <- messy_graph(12, directed = seed %% 2 == 0, edges = 20)
    view <- list(
      mode = pick_one(c("all", "in")), weights = sample(c(0.1, 0.7, 2), 20, replace = TRUE),
      cutoff = pick_one(c(Inf, 2.05))
    )
    table <- with_view(full_table, graph, view = view)[, 1:6]
    metric <- pick_one(c("distance", "difference"))
    start <- if (metric == "difference") 1000.1 else 0
    readings <- replace(start + table[9, ] + sample(c(-0.3, 0.3), 6, replace = TRUE), 2, NA)
    expected <- apply(table[, -2], 1, function(row) {
      residuals <- (readings[-2] - row)[row < Inf]
      if (any((row < Inf) != (readings[-2] < Inf))) {
        Inf
      } else if (metric == "difference" && length(residuals) > 0) {
        diff(range(residuals)) / 2
      } else {
        max(abs(residuals), 0)
      }
    })
    ask <- list(readings, metric = metric, tolerance = 0.3, top = Inf)
    on_graph <- do.call(locate_vertex, c(list(graph, 1:6), ask, view))
    on_table <- do.call(locate_vertex, c(list(table, 1:6, as = "table"), ask))
    c(
      graph = isTRUE(all.equal(in_vertex_rows(on_graph, "error"), expected)),
      table = isTRUE(all.equal(in_vertex_rows(on_table, "error"), expected)),
      source = in_vertex_rows(on_graph, "error")[9] <= 0.3, sorted = !is.unsorted(on_graph$error)
    )
  })
})

test_that("within a set's own tolerance and failures, no far vertex fits as well as the source", {
  expect_for_seeds(1:30, function(seed) {
    graph <- messy_graph(14, directed = TRUE, edges = 30)
    weights <- sample(c(1.1, 2, 3.3), igraph::ecount(graph), replace = TRUE)
    view <- list(
      metric = pick_one(c("distance", "difference")), mode = pick_one(c("all", "in")),
      weights = weights, cutoff = pick_one(c(Inf, 6)), tolerance = 0.45, radius = 3.5, failures = 1
    )
    set <- with_view(resolving_set, graph, view = view)
    table <- full_table(graph, weights = weights, mode = view$mode, cutoff = view$cutoff)
    readings <- table[, set$vertices] + sample(c(-0.45, 0.45), 14 * set$size, replace = TRUE)
    readings[cbind(1:14, sample(set$size, 14, replace = TRUE))] <- NA
    fits <- subset(with_view(locate_vertex, graph, set, readings, view = list()), error <= 0.45)
    misses <- igraph::distances(graph, weights = weights)[cbind(fits$observation, fits$vertex)]
    c(source = sum(misses == 0) == 14, near = !set$resolves || all(misses <= 3.5))
  })
})

test_that("the difference metric takes Inf where a landmark is never reached", {
  river <- igraph::make_graph(c(1, 2, 2, 3, 4, 3, 3, 5))
  locate <- function(times) {
    locate_vertex(river, c(1, 2, 4, 5), times, mode = "in", metric = "difference", top = 1)
  }
  best <- locate(c(Inf, 70, Inf, 72))
  expect_identical(best[c("vertex", "error")], data.frame(vertex = 2L, error = 0))
  expect_identical(locate(c(Inf, Inf, Inf, 72))$vertex, c(3L, 5L))
  expect_refusal(locate(c(-Inf, 1, 1, 1)), "-Inf")
})

test_that("least squares takes a speed, fits an unknown one, and heeds `until`", {
  set.seed(1)
  table <- full_table(club())[, c(1, 5, 17, 25, 30, 34)]
  locate <- function(...) locate_vertex(club(), c(1, 5, 17, 25, 30, 34), ..., metric = "difference")
  expect_identical(locate(9 + 4 * table[26, ], speed = 0.25)$error[1], 0)
  readings <- 9 + 4 * table[26, ] + stats::rnorm(6)
  best <- locate(readings, speed = NA)[1, ]
  line <- stats::lm(readings ~ table[best$vertex, ])
  expect_equal(best$error, sqrt(mean(line$residuals^2)))
  expect_equal(best$speed, 1 / line$coefficients[[2]])

  on_path <- function(times, until, ...) {
    found <- locate_vertex(path_graph(9), c(1, 2, 9), times, metric = "diff", until = until, ...)
    found$vertex[found$error <= 0.1]
  }
  expect_identical(on_path(c(11, 10, Inf), 13), 2:4)
  expect_identical(on_path(c(11, 10, Inf), 13, tolerance = 0.1), 2:4)
  expect_identical(on_path(rbind(c(11, 10, Inf), c(21, 20, Inf)), c(13, 25)), c(2:4, 2:3))
})
