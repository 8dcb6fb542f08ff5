both_ways <- function(graph, ...) {
  ways <- lapply(c("out", "in"), function(mode) full_table(graph, mode = mode, ...))
  matrix(paste(ways[[1]], ways[[2]]), igraph::vcount(graph))
}

test_that("two-way readings are solved, proved and checked as brute force does", {
  set.seed(1)
  for (trial in few_on_cran(1:150, 8)) {
    drawn <- random_family(sample(4:7, 1), 1, "both")
    expect_solved(drawn$graphs[[1]], drawn$case)
  }
})

test_that("larger graphs get sets that resolve, and are no larger than one way needs", {
  set.seed(2)
  arcs <- igraph::sample_gnm(700, 4000, directed = TRUE)
  streets <- igraph::make_lattice(c(60, 10), directed = TRUE, mutual = TRUE)
  streets <- igraph::delete_edges(streets, sample(igraph::ecount(streets), 700))
  graphs <- list(
    arcs, igraph::sample_pa(800, m = 2), streets,
    igraph::set_edge_attr(streets, "weight", value = stats::runif(igraph::ecount(streets))),
    igraph::set_edge_attr(arcs, "weight", value = sample(3, 4000, TRUE))
  )
  for (graph in few_on_cran(graphs, 1)) {
    for (metric in c("distance", "adjacency")) {
      found <- resolving_set(graph, mode = "both", metric = metric)
      table <- both_ways(graph, metric = metric)
      expect_true(found$resolves && resolves(table, found$vertices))
      expect_lte(found$size, resolving_set(graph, mode = "out", metric = metric)$size)
      fewer <- found$vertices[-1]
      alike <- unresolved(graph, fewer, mode = "both", metric = metric)
      expect_identical(alike, groups_of(table, fewer))
    }
  }
})

test_that("goals hold both ways on larger graphs, whatever the memory", {
  skip_on_cran()
  set.seed(3)
  graph <- igraph::sample_gnm(1100, 3300, directed = TRUE)
  igraph::V(graph)$name <- paste0("v", 1:1100)
  igraph::E(graph)$weight <- sample(9, 3300, TRUE)
  for (goal in list(list(tolerance = 0.5, radius = 1), list(cutoff = 12, detect = TRUE))) {
    case <- family_case(list(graph), c(goal, list(metric = "distance", mode = "both")))
    found <- suppressWarnings(do.call(resolving_set, c(list(graph, mode = "both"), goal)))
    expect_identical(found$resolves, family_meets_goal(case, found$vertices))
    found$vertices <- utils::head(found$vertices[-1], 12)
    for (bytes in c(2^30, 2^16)) {
      withr::local_options(metricdim.memory = bytes)
      groups <- lapply(unresolved(graph, found), unname)
      expect_identical(groups, member_groups(case$members[[1]], found$vertices))
    }
    options(metricdim.memory = NULL)
  }
})

test_that("points and edges are read both ways", {
  ring <- igraph::make_ring(3, directed = TRUE)
  points <- embed_landmarks(tell_apart(ring, "points", spacing = 0.5), 1, mode = "both")
  expect_identical(unname(points[, 1]), c(0, 1, 2, 0.5, 1.5, 2.5))
  expect_identical(unname(points[, 2]), c(0, 2, 1, 2.5, 1.5, 0.5))
  expect_identical(metric_dimension(tell_apart(ring, "edges"), mode = "both")$size, 2L)
})

test_that("an embedding has two columns for a landmark, from which a vertex is located", {
  set.seed(4)
  graph <- igraph::sample_gnm(60, 150, directed = TRUE)
  found <- resolving_set(graph, mode = "both")
  embedding <- embed_landmarks(graph, found)
  away <- seq(1, 2 * found$size, 2)
  expect_identical(unname(embedding[, away]), full_table(graph, mode = "out")[, found$vertices])
  expect_identical(unname(embedding[, -away]), full_table(graph, mode = "in")[, found$vertices])
  expect_identical(colnames(embedding)[1:2], paste0(found$vertices[1], c("_out", "_in")))
  reversed <- rev(as.data.frame(embedding))
  for (readings in list(embedding, unname(embedding), reversed)) {
    expect_identical(locate_vertex(graph, found, readings, top = 1)$vertex, 1:60)
  }
  expect_refusal(locate_vertex(graph, found, unname(embedding[1, away])), "two readings")

  oracle <- landmark_embedding(graph, 3, purpose = "distances", mode = "both")
  expect_identical(as.matrix(oracle), embed_landmarks(graph, oracle))
  features <- landmark_embedding(graph, 3, mode = "both")
  inward <- landmark_embedding(graph, 3, mode = "in", include = features$vertices)
  expect_equal(unname(as.matrix(features)[, c(2, 4, 6)]), unname(as.matrix(inward)))
  expect_refusal(predict(features, cbind(61, 1)), "both ways")
})

test_that("an undirected graph has one way, and a spread or a model refuses two", {
  expect_identical(embed_landmarks(club(), 1:2, mode = "both"), embed_landmarks(club(), 1:2))
  expect_identical(resolving_set(club(), mode = c("all", "out", "in"))$mode, "all")
  ring <- igraph::make_ring(5, directed = TRUE)
  expect_refusal(resolving_set(ring, mode = "both", metric = "difference"), "arrives one way")
  expect_refusal(resolving_set(ring, mode = "both", max_size = 2, noise = 1), "arrives one way")
  expect_refusal(resolving_set(ring, "greedy", mode = "both"), "\"both\"")
  expect_refusal(locate_vertex(ring, 1, 1:2, mode = "both", variation = 0.2), "arrives one way")
  expect_refusal(place_sensors(ring, 2, mode = "both", variation = 0.2), "arrives one way")
  expect_refusal(assess_landmarks(ring, 1, mode = "both"), "arrives one way")
  expect_refusal(simulate_spread(ring, mode = "both"), "arrives one way")
  expect_refusal(next_landmark(ring, 1, 1:2, mode = "both"), "\"both\"")
  expect_refusal(sbm_mine(sbm_example("karate"), mode = "both"), "block model")
  expect_refusal(sbm_diameter(sbm_example("karate"), mode = "both"), "block model")
})

test_that("two readings for each landmark are refused in one direction, with the remedy", {
  ring <- igraph::make_ring(9, directed = TRUE)
  expect_error(locate_vertex(ring, c(1, 4), c(1, 8, 7, 2), mode = "out"), "mode = \"both\"")
})
