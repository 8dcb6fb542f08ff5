test_that("weights held by position follow their edges", {
  pipes <- pipe_table()
  graph <- igraph::graph_from_data_frame(pipes, directed = FALSE)
  set <- resolving_set(graph, weights = pipes$len, metric = "difference")
  turned <- igraph::graph_from_data_frame(pipes[4:1, ], directed = FALSE)
  expect_identical(locate_vertex(turned, set, c(a = 603, e = 630))$name[1], "c")
  mirrored <- data.frame(from = pipes$to, to = pipes$from)[4:1, ]
  expect_identical(locate_vertex(mirrored, set, c(a = 603, e = 630))$name[1], "c")
  pipes$from[4] <- "a"
  expect_caution(embed_landmarks(pipes, set), "weights by position")

  expect_for_seeds(1:20, function(seed) {
    n <- pick_one(c(8, 320))
    graph <- messy_graph(n, directed = seed %% 2 == 0, edges = 3 * n)
    graph <- igraph::set_vertex_attr(graph, "name", value = paste0("v", seq_len(n)))
    lengths <- sample(50, 3 * n, replace = TRUE)
    set <- resolving_set(graph, "random", weights = lengths, mode = "out", max_size = 1)
    other <- igraph::graph_from_data_frame(
      igraph::as_data_frame(graph)[sample(3 * n), ], directed = igraph::is_directed(graph),
      vertices = sample(igraph::V(graph)$name)
    )
    expected <- t(igraph::distances(graph, v = set$vertices, mode = "out", weights = lengths))
    c(same = identical(embed_landmarks(other, set)[rownames(expected), ], expected[, 1]))
  })
})

test_that("a set without names says when it meets another network", {
  set.seed(1)
  set <- resolving_set(club())
  expect_caution(is_resolving(igraph::permute(club(), sample(34)), set), "another network")
  expect_caution(resolving_set(igraph::make_ring(40), include = set), "another network")
  expect_silent(is_resolving(igraph::delete_edges(club(), 1:3), set))
  expect_silent(is_resolving(igraph::distances(club()), set))
})

test_that("a set follows its labels into a reordered graph", {
  set.seed(1)
  labelled <- igraph::set_vertex_attr(club(), "label", value = paste0("site", 1:34))
  set <- resolving_set(labelled)
  moves <- sample(34)
  expect_identical(
    embed_landmarks(igraph::permute(labelled, moves), set)[moves, ], embed_landmarks(labelled, set)
  )
})
