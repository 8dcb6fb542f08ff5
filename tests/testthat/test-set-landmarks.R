test_that("embeddings and groups agree with igraph", {
  expect_for_seeds(few_on_cran(1:100, 30), function(seed) {
    n <- sample(2:90, 1)
    graph <- messy_graph(n, directed = seed %% 2 == 0)
    view <- random_view(graph)
    landmarks <- sample.int(n, pick_one(list(0, 1, 3, n)), replace = TRUE)
    table <- with_view(full_table, graph, view = view)
    embedding <- unname(with_view(embed_landmarks, graph, landmarks, view = view))
    c(
      embedding = isTRUE(all.equal(embedding, table[, landmarks, drop = FALSE])),
      groups = identical(
        with_view(unresolved, graph, landmarks, view = view), groups_of(table, landmarks)
      ),
      verdict = with_view(is_resolving, graph, landmarks, view = view) == resolves(table, landmarks)
    )
  })
})

test_that("lengths that differ by rounding are equal, and others are not", {
  fork <- igraph::make_graph(c(1, 2, 2, 3, 1, 4), directed = FALSE)
  for (scale in c(1e-20, 1, 1e20)) {
    expect_identical(unresolved(fork, 1, weights = scale * c(0.1, 0.2, 0.3)), list(3:4))
    expect_true(is_resolving(fork, 1, weights = scale * c(0.1, 0.2, 0.3 + 1e-10)))
  }
  expect_true(is_resolving(fork, 1, weights = c(1e14, 1, 1e14 + 2)))
})

test_that("the weight attribute counts unless weights is NA", {
  ring <- igraph::set_edge_attr(igraph::make_ring(4), "weight", value = c(1, 2, 4, 8))
  expect_true(is_resolving(ring, 1))
  expect_false(is_resolving(ring, 1, weights = NA))
})

test_that("a set brings its own metric, mode, weights and cutoff", {
  set.seed(1)
  graph <- messy_graph(20, directed = TRUE, edges = 60)
  weights <- sample(1:3, 60, replace = TRUE)
  found <- resolving_set(graph, mode = "in", weights = weights, cutoff = 4)
  expect_equal(
    unname(embed_landmarks(graph, found)),
    full_table(graph, "distance", "in", weights, 4)[, found$vertices]
  )
  expect_equal(
    unname(embed_landmarks(graph, found, metric = "adjacency")),
    full_table(graph, "adjacency", "in")[, found$vertices]
  )
  shifted <- resolving_set(club(), metric = "difference")
  table <- full_table(club())[, shifted$vertices]
  expect_equal(unname(embed_landmarks(club(), shifted)), table - table[, 1])
})

test_that("an embedding has names and finite values for models", {
  graph <- igraph::make_graph(~ a - b - c, d - e)
  expect_identical(embed_landmarks(graph, c("e", "a")), t(igraph::distances(graph, c("e", "a"))))
  features <- embed_landmarks(graph, c("e", "a"), unreachable = 9)
  expect_identical(features[, "a"], c(a = 0, b = 1, c = 2, d = 9, e = 9))
  expect_identical(rownames(stats::prcomp(features)$x), letters[1:5])
})

test_that("the columns of an embedding bear the ids of landmarks without names", {
  features <- embed_landmarks(path_graph(5), c(5, 2))
  expect_identical(features, cbind(`5` = c(4, 3, 2, 1, 0), `2` = c(1, 0, 1, 2, 3)))
  found <- expect_silent(locate_vertex(path_graph(5), c(2, 5), features, top = 1))
  expect_identical(found$vertex, 1:5)
})
