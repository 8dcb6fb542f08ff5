ring_lengths <- c(120, 80, 200, 150, 90, 310)

seen_from_one <- function(weights, cutoff = Inf) {
  c(embed_landmarks(igraph::make_ring(6), 1, weights = weights, cutoff = cutoff))
}

test_that("numbers held as text or as a factor are read by their value", {
  expected <- c(igraph::distances(igraph::make_ring(6), v = 1, weights = ring_lengths))
  expect_identical(seen_from_one(as.character(ring_lengths)), expected)
  expect_identical(seen_from_one(factor(ring_lengths)), expected)
  expect_identical(seen_from_one(ring_lengths, "300"), replace(expected, expected > 300, Inf))
  expect_refusal(seen_from_one(c("1,5", 2:6)), "element 1 is \"1,5\".*read.csv2")
  expect_identical(resolving_set(club(), max_size = 0.57 * 100 - 55)$size, 2L)
})

test_that("integer64 is never read as its bits", {
  skip_if_not_installed("bit64")
  long <- bit64::as.integer64
  best <- locate_vertex(path_graph(10), long(c(1, 10)), long(c(6, 3)), top = long(1))
  expect_identical(best[c("vertex", "error")], data.frame(vertex = 7L, error = 0))
  expect_identical(seen_from_one(long(ring_lengths), long(300)), seen_from_one(ring_lengths, 300))
  wide <- data.frame(V1 = long(6), V2 = long(3))
  expect_identical(locate_vertex(path_graph(10), c(1, 10), wide)$vertex[1], 7L)
  edges <- data.frame(from = long("9007199254740993"), to = long("9007199254740992"))
  expect_identical(resolving_set(edges)$vertex_names, c("9007199254740993", "9007199254740992"))
})

test_that("lengths are converted to the unit of the weights", {
  skip_if_not_installed("units")
  km <- function(x) units::set_units(x, "km")
  metres <- units::set_units(ring_lengths, "m")
  ring <- igraph::make_ring(6)
  igraph::edge_attr(ring) <- list(weight = metres, far = km(ring_lengths / 1000))
  set <- withr::with_seed(1, resolving_set(ring, cutoff = km(0.5)))
  plain <- withr::with_seed(1, resolving_set(ring, weights = ring_lengths, cutoff = 500))
  expect_identical(set[c("vertices", "cutoff")], plain[c("vertices", "cutoff")])
  expect_output(print(set), "cutoff 500 m")
  expect_equal(embed_landmarks(ring, set, weights = "far"), embed_landmarks(ring, set) / 1000)
  expect_identical(seen_from_one(metres, km(0.4)), seen_from_one(ring_lengths, 400))
  expect_identical(locate_vertex(ring, 1, km(0.2))$vertex[1], 3L)
  expect_identical(c(embed_landmarks(ring, 1, cutoff = 0, unreachable = km(1))), c(0, rep(1e3, 5)))
  expect_refusal(seen_from_one(ring_lengths, km(0.5)), "no unit.*set_units")
  expect_refusal(seen_from_one(metres, as.difftime(1, units = "mins")), "cannot be converted to m")
})

test_that("a time limit may be a duration", {
  limits <- check_limits(as_input(club()), as.difftime(2, units = "mins"), NULL, NULL, Inf)
  expect_identical(limits$time_limit, 120)
})
