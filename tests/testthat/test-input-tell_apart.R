generalised_petersen <- function(n, step) {
  i <- seq_len(n)
  ahead <- function(by) (i + by - 1) %% n + 1
  igraph::make_graph(rbind(i, ahead(1), i, n + i, n + i, n + ahead(step)), directed = FALSE)
}

flower_snark <- function(n) {
  i <- seq_len(n)
  outer <- 2 * n + seq_len(2 * n)
  igraph::make_graph(c(
    rbind(i, n + i, i, 2 * n + i, i, 3 * n + i, n + i, n + i %% n + 1),
    rbind(outer, c(outer[-1], outer[1]))
  ), directed = FALSE)
}

wheel <- function(spokes) {
  igraph::add_edges(igraph::make_ring(spokes) + igraph::vertices(NA), rbind(spokes + 1, 1:spokes))
}

dimension_of <- function(graph, what) {
  found <- metric_dimension(tell_apart(graph, what))
  if (found$optimal) found$size else NA
}

town_pipes <- function() {
  data.frame(
    from = c("works", "mill", "mill", "school"), to = c("mill", "school", "market", "market"),
    metres = c(400, 250, 300, 500)
  )
}

test_that("edge, mixed and local dimensions are the published ones", {
  expect_identical(dimension_of(igraph::make_full_bipartite_graph(3, 5), "edges"), 6L)
  for (n in few_on_cran(11:20, 1)) {
    expect_identical(dimension_of(generalised_petersen(n, 3), "edges"), 4L)
  }
  snarks <- lapply(c(5, 7, 9), flower_snark)
  expect_identical(vapply(snarks, dimension_of, 0L, "mixed"), c(5L, 4L, 4L))
  expect_identical(vapply(lapply(4:8, wheel), dimension_of, 0L, "mixed"), 4:8)
  expect_identical(dimension_of(igraph::make_lattice(c(40, 40)), "neighbours"), 1L)
  expect_identical(dimension_of(igraph::make_ring(9), "neighbours"), 2L)
  expect_identical(dimension_of(igraph::make_full_graph(6), "neighbours"), 5L)
})

test_that("a set remembers what it tells apart, unless the call says otherwise", {
  set.seed(1)
  edges <- resolving_set(tell_apart(club(), "edges"))
  expect_identical(dim(embed_landmarks(club(), edges)), c(78L, edges$size))
  expect_identical(nrow(embed_landmarks(tell_apart(club()), edges)), 34L)
  expect_true(is_resolving(club(), edges))
  expect_false(is_resolving(tell_apart(club(), "edges"), resolving_set(club())))

  graph <- named_club()
  sides <- resolving_set(tell_apart(graph, groups = igraph::cluster_fast_greedy(graph)))
  expect_lt(sides$size, 11)
  expect_true(is_resolving(igraph::permute(graph, sample(34)), sides))
  expect_false(is_resolving(tell_apart(graph), sides))

  zoned <- resolving_set(tell_apart(graph, "edges", groups = rep(1:2, 39)))
  expect_true(is_resolving(graph, zoned))
  expect_refusal(is_resolving(igraph::permute(graph, 34:1), zoned), "by position")
})

test_that("points keep their spacing in another unit", {
  skip_if_not_installed("units")
  pipes <- town_pipes()
  pipes$weight <- units::set_units(pipes$metres, "m")
  found <- resolving_set(tell_apart(pipes, "points", units::set_units(0.1, "km")), tolerance = 5)
  expect_identical(c(found$spacing, found$rows), c(100, 15))
  pipes$weight <- units::set_units(pipes$weight, "km")
  expect_identical(nrow(embed_landmarks(pipes, found)), 15L)
})

test_that("results speak of edges, points and groups", {
  set.seed(1)
  pipes <- town_pipes()
  edges <- resolving_set(tell_apart(pipes, "edges"), weights = NA, max_size = 1, include = "works")
  expect_output(print(edges), "1 landmark for 4 edges")
  expect_named(edges$unresolved[[1]], c("mill|school", "mill|market"))
  expect_named(summary(edges), c("group", "edges", "landmarks", "unresolved"))
  expect_match(drawn_text(plot(edges)), "4 edges")
  expect_match(drawn_text(plot(edges, type = "curve")), "Edges identified")
  expect_output(print(metric_dimension(tell_apart(club(), "edges"))), "^Edge metric dimension: 21")

  leaks <- tell_apart(pipes, "points", spacing = 100)
  rows <- as.data.frame(leaks, weights = "metres")
  expect_identical(rows$name[4:7], c("market", paste0("works|mill+", 1:3, "00")))
  found <- locate_vertex(leaks, c("works", "school"), c(200, 450), weights = "metres", top = 1)
  expect_identical(
    as.list(found[c("from", "to", "offset")]), as.list(rows[6, c("from", "to", "offset")])
  )
  expect_match(drawn_text(plot(found)), "works|mill+200", fixed = TRUE)

  zones <- tell_apart(pipes, groups = c(works = "a", mill = NA, school = "b", market = "c"))
  expect_named(unresolved(zones, "works", weights = NA), "b / c")
  expect_identical(
    locate_vertex(zones, "works", 0, weights = NA, top = 1)$group, factor("a", letters[1:3])
  )
  zoned <- resolving_set(zones, weights = NA)
  expect_output(print(zoned), "in 3 groups.*different groups. Left out: 1 vertex")
  expect_identical(summary(zoned)$vertices, c(1L, 1L, 1L))
  expect_match(drawn_text(plot(zoned)), "group c")
})

test_that("what has no meaning is refused, and a tiny spacing at once", {
  graph <- club()
  expect_refusal(tell_apart(graph, "points"), "need a `spacing`")
  expect_refusal(tell_apart(graph, "edges", spacing = 1), "only to points")
  expect_refusal(resolving_set(tell_apart(graph, "points", 1e-12)), "budget")
  expect_refusal(resolving_set(tell_apart(graph, "points", 1), metric = "adjacency"), "lacks")
  expect_refusal(resolving_set(tell_apart(matrix(1:6, 2), "edges")), "no edges")
  expect_refusal(assess_landmarks(tell_apart(graph, "mixed"), 1:3), "whole edge")
  expect_refusal(resolving_set(tell_apart(graph, "edges"), "greedy"), "only vertices")
  expect_refusal(resolving_set(tell_apart(graph, "neighbours"), "ich"), "all pairs")
  expect_refusal(place_sensors(tell_apart(graph, groups = 1:34), 2, noise = 1), "all sources")
  expect_refusal(resolving_set(tell_apart(graph, groups = 1:3)), "each of the 34 vertices")
  expect_refusal(resolving_set(tell_apart(graph, groups = rep(NA, 34))), "NA for every row")
  communities <- igraph::cluster_louvain(igraph::make_ring(9))
  expect_refusal(
    resolving_set(tell_apart(igraph::make_ring(9), "edges", NULL, communities)), "edges"
  )
  expect_caution(resolving_set(tell_apart(town_pipes(), "points", 100)), "taken in steps")
})

test_that("telling groups or neighbours apart never takes more than telling all apart", {
  expect_for_seeds(few_on_cran(1:4, 1), function(seed) {
    graph <- sbm_sample(sbm_example("karate", zero_on_cran(1100) + 100))
    size <- function(x) withr::with_seed(seed, resolving_set(x, effort = 0.1))$size
    groups <- resolving_set(tell_apart(graph, groups = "block"), effort = 0.1)
    keys <- row_keys(full_table(graph), groups$vertices)
    c(
      pure = all(tapply(igraph::V(graph)$block, keys, function(block) all(block == block[1]))),
      groups = size(tell_apart(graph, groups = sample(9, groups$n, TRUE))) <= size(graph),
      neighbours = size(tell_apart(graph, "neighbours")) <= size(graph)
    )
  })
})

test_that("a leak anywhere along a pipe is located within the radius plus the spacing", {
  set.seed(1)
  graph <- field_network("ky4")
  error <- 25
  spacing <- 100
  leaks <- tell_apart(graph, "points", spacing)
  tolerance <- error + spacing / 2
  radius <- suppressWarnings(resolving_set(leaks, tolerance = tolerance))$workable$radius
  sensors <- resolving_set(leaks, tolerance = tolerance, radius = radius)
  expect_true(sensors$resolves)

  apart <- igraph::distances(graph)
  ends <- igraph::as_edgelist(graph, names = FALSE)
  lengths <- igraph::E(graph)$weight
  pipe <- sample(length(lengths), 2000, replace = TRUE, prob = lengths)
  at <- stats::runif(2000) * lengths[pipe]
  from_leak <- pmin(apart[ends[pipe, 1], ] + at, apart[ends[pipe, 2], ] + lengths[pipe] - at)
  readings <- from_leak[, sensors$vertices] + sample(c(-error, error), 2000 * sensors$size, TRUE)
  found <- locate_vertex(graph, sensors, readings, top = 1)
  leak <- found$observation
  end <- function(names) from_leak[cbind(leak, match(names, colnames(apart)))]
  rest <- ifelse(is.na(found$edge), 0, lengths[found$edge] - found$offset)
  along <- ifelse(found$edge == pipe[leak], abs(found$offset - at[leak]), Inf)
  misses <- pmin(end(found$from) + found$offset, end(found$to) + rest, along, na.rm = TRUE)
  expect_lte(max(misses), radius + spacing)
})

test_that("the pieces of an edge share its delay, so the odds of points are honest", {
  skip_on_cran()
  set.seed(1)
  graph <- igraph::make_lattice(c(5, 4))
  leaks <- tell_apart(graph, "points", spacing = 0.2)
  events <- simulate_spread(
    tell_apart(path_graph(2), "points", 0.05), 2000, sources = 1, variation = 0.3
  )
  expect_equal(stats::sd(events$times[, 2]), 0.3, tolerance = 0.1)

  sensors <- place_sensors(leaks, 6, variation = 0.2)
  rows <- as.data.frame(leaks)
  ends <- igraph::as_edgelist(graph)
  sources <- sample(nrow(rows), 400, replace = TRUE)
  readings <- t(vapply(sources, function(row) {
    delays <- stats::rgamma(nrow(ends), 25, 25)
    times <- igraph::distances(
      graph, c(rows$from[row], rows$to[row]), sensors$vertices, weights = delays
    )
    own <- if (is.na(rows$edge[row])) 0 else delays[rows$edge[row]]
    pmin(times[1, ] + own * rows$offset[row], times[2, ] + own * (1 - rows$offset[row]))
  }, numeric(6)))
  found <- locate_vertex(graph, sensors, readings, top = Inf)
  ahead <- ave(found$probability, found$observation, FUN = function(p) cumsum(p) - p)
  is_covered <- found$vertex == sources[found$observation] & ahead < 0.9
  expect_gt(sum(is_covered) / 400, 0.85)
})

test_that("one-way flow reaches a point only from upstream", {
  pipes <- data.frame(from = c("a", "b"), to = c("b", "c"), weight = c(2, 2))
  leaks <- tell_apart(pipes, "points", spacing = 1)
  expect_identical(c(embed_landmarks(leaks, "b", mode = "in")), c(2, 0, Inf, 1, Inf))
  expect_identical(c(embed_landmarks(leaks, "b", mode = "out")), c(Inf, 0, 2, Inf, 1))
  found <- locate_vertex(leaks, c("b", "c"), c(Inf, 1.1), mode = "in", variation = 0.2)
  expect_identical(found$name[1], "b|c+1")
})

test_that("remembered groups notice any change in the order of the edges or their points", {
  ends <- cbind(1:199, 2:200)
  path <- function(order) igraph::graph_from_edgelist(ends[order, ], directed = FALSE)
  found <- resolving_set(tell_apart(path(1:199), "edges", groups = rep_len(1:2, 199)))
  expect_true(is_resolving(path(1:199), found))
  expect_refusal(is_resolving(path(c(1, 3, 2, 4:199)), found), "by position")
  pipes <- data.frame(from = c("a", "b"), to = c("b", "c"), weight = c(400, 300))
  found <- resolving_set(tell_apart(pipes, "points", 100, rep(1:2, 4)))
  expect_refusal(is_resolving(transform(pipes, weight = c(300, 400)), found), "by position")
})

test_that("a second tell_apart() adds to the first", {
  edges <- tell_apart(igraph::make_ring(6), "edges")
  expect_identical(tell_apart(edges, groups = 1:6)[-1], tell_apart(edges$x, "edges", NULL, 1:6)[-1])
  expect_refusal(tell_apart(edges, "mixed"), "edges already")
  expect_refusal(metric_census(list(edges), what = "mixed"), "edges already")
})

test_that("the list of points has distinct names, and warns of a spacing in steps", {
  pipes <- data.frame(from = "a", to = "b", metres = c(200, 300))
  points <- tell_apart(pipes, "points", 100)
  expect_identical(anyDuplicated(as.data.frame(points, weights = "metres")$name), 0L)
  expect_caution(as.data.frame(points), "in steps")
})

test_that("edges that are listed in both directions get a hint, which mends them", {
  twice <- data.frame(from = c(1, 2, 2, 3, 3, 4), to = c(2, 1, 3, 2, 4, 3))
  expect_caution(metric_dimension(tell_apart(twice, "edges")), "every edge twice")
  expect_caution(resolving_set(tell_apart(twice[-1, ], "mixed"), failures = 1), "some edges twice")
  expect_identical(metric_dimension(tell_apart(twice[c(1, 3, 5), ], "edges"))$size, 1L)
})
