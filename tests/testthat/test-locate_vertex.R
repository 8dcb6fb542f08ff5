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
