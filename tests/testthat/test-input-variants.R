# The table of vignette("variants"), row by row.

proved <- function(x, ...) {
  found <- metric_dimension(x, ..., solver = "builtin")
  if (found$optimal) found$size else NA
}

expect_on_cycles <- function(orders, known, ..., as_given = identity) {
  sizes <- vapply(orders, function(n) proved(as_given(igraph::make_ring(n)), ...), 0)
  testthat::expect_equal(sizes, rep_len(known, length(orders)))
}

test_that("the variants that change what a landmark reads have their known values", {
  n <- few_on_cran(5:24, 4)
  expect_equal(proved(igraph::make_graph("Petersen")), 3)
  expect_on_cycles(n, 3 - n %% 2, metric = "difference")
  expect_on_cycles(c(4, n), (2 * c(4, n) + 2) %/% 5, metric = "adjacency")
  for (k in 1:3) {
    expect_on_cycles(1:3 * (3 * k + 2), 2 * 1:3, cutoff = k)
  }
  expect_on_cycles(c(4, n), ceiling(2 * c(4, n) / 5), metric = "adjacency", detect = TRUE)
  even <- n[n %% 2 == 0]
  balls <- function(graph) igraph::distances(graph) <= 1
  expect_on_cycles(even, even / 2, detect = TRUE, as = "table", as_given = balls)
})

test_that("the values that the table cites are reproduced", {
  cubes <- lapply(few_on_cran(1:8, 5), hamming, alphabet = 2)
  expect_equal(vapply(cubes, proved, 0), c(1, 2, 3, 4, 4, 5, 6, 6)[seq_along(cubes)])
  for (n in few_on_cran(12:25, 2)) {
    expect_equal(proved(circulant(n, 1:3), metric = "difference"), 4 + (n %% 6 == 1))
  }
  for (n in few_on_cran(11:20, 1)) {
    ids <- seq_len(n)
    ends <- rbind(c(ids, ids, n + ids), c(ids %% n + 1, n + ids, n + (ids + 2) %% n + 1))
    expect_equal(proved(tell_apart(igraph::make_graph(ends, directed = FALSE), "edges")), 4)
  }
  for (m in few_on_cran(2:5, 1)) {
    path <- igraph::make_ring(5 * m, circular = FALSE)
    bases <- metric_bases(path, metric = "adjacency", detect = TRUE)
    expect_true(bases$complete)
    expect_equal(dim(bases$sets), c(1, 2 * m))
  }
})

test_that("the variants with failures have their known values", {
  expect_on_cycles(5:12, 3, failures = 1)
  for (k in 3:5) {
    for (n in k + c(1, 2, 7)) {
      expect_equal(proved(igraph::make_ring(n, circular = FALSE), failures = k - 1), k + 1)
    }
  }
})

test_that("the variants that tell other things apart have their known values", {
  for (n in 4:7) {
    bipartite <- igraph::make_full_bipartite_graph(n, n - 2)
    wheel <- igraph::add_edges(igraph::make_ring(n) + 1, rbind(n + 1, seq_len(n)))
    expect_equal(proved(tell_apart(bipartite, "neighbours")), 1)
    expect_equal(proved(tell_apart(igraph::make_full_graph(n), "neighbours")), n - 1)
    expect_equal(proved(tell_apart(bipartite, "edges")), 2 * n - 4)
    expect_equal(proved(tell_apart(wheel, "mixed")), n)
  }
})
