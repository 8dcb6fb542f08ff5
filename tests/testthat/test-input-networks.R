test_that("an edge table is the graph that igraph makes of it", {
  expect_for_seeds(1:20, function(seed) {
    names <- pick_one(list(letters, 26:1, factor(letters), 10 * (1:26)))
    ends <- replicate(2, names[sample(12, 20, replace = TRUE)], simplify = FALSE)
    table <- data.frame(one = ends[[1]], two = ends[[2]], weight = sample(9, 20, TRUE), len = 1:20)
    mode <- pick_one(c("all", "out", "in"))
    graph <- igraph::graph_from_data_frame(table, directed = mode != "all")
    same <- function(weights, lengths) {
      expected <- t(igraph::distances(graph, mode = mode, weights = lengths))
      found <- embed_landmarks(table, rownames(expected), mode = mode, weights = weights)
      identical(found, expected)
    }
    c(attribute = same(NULL, NULL), column = same("len", 1:20), none = same(NA, NA))
  })
})

test_that("a set remembers the name of its weights and the direction of its table", {
  set <- resolving_set(pipe_table(), weights = "len", mode = "out", include = "a")
  expect_identical(set$weights, "len")
  expect_identical(embed_landmarks(pipe_table()[4:1, ], set)[letters[1:5], "a"], c(
    a = 0, b = 1, c = 3, d = 13, e = 33
  ))
  expect_refusal(is_resolving(pipe_table()[1:2], set), "\"len\", which `x` lacks")
  skip_if_not_installed("tibble")
  expect_true(is_resolving(tibble::as_tibble(pipe_table()), set))
})

test_that("weights that are named for other edges get a warning", {
  lengths <- c("a|b" = 1, "c|b" = 2, "c|d" = 10, "d|e" = 20)
  expect_silent(resolving_set(pipe_table(), weights = lengths))
  expect_caution(resolving_set(pipe_table(), weights = rev(lengths)), "other edges")
})

test_that("edge tables survive files, and say when they look misread", {
  pipes <- stats::setNames(pipe_table(), c("From", "To", "Weight"))
  expected <- embed_landmarks(pipe_table(), "a", weights = "len")
  expect_identical(embed_landmarks(through_csv(pipes), "a"), expected)
  expect_identical(embed_landmarks(rbind(pipes, list("", " ", NA)), "a"), expected)
  expect_identical(embed_landmarks(transform(pipes, To = paste0(" ", To)), "a"), expected)
  expect_refusal(resolving_set(rbind(pipes, list("e", NA, 1))), "Row 5")
  expect_refusal(resolving_set(data.frame(from.to = "a;b")), "separator")
  expect_caution(resolving_set(read.csv(text = "7,2\n2,3\n3,4")), "lost edge")
  expect_caution(resolving_set(through_csv(unname(as.matrix(pipes)))), "number the rows")
  expect_caution(resolving_set(as.data.frame(igraph::distances(path_graph(5)))), "square")
  expect_caution(resolving_set(datasets::iris[1:4]), "fractions")
})

test_that("a matrix that looks like a network gets a warning, and is one with `as`", {
  for (graph in list(path_graph(10), club(), igraph::make_star(6, mode = "undirected"))) {
    size <- metric_dimension(graph)$size
    forms <- list(
      adjacency = igraph::as_adjacency_matrix(graph, sparse = FALSE),
      adjacency = igraph::as_adjacency_matrix(graph), edges = igraph::as_edgelist(graph)
    )
    for (i in seq_along(forms)) {
      expect_caution(is_resolving(forms[[i]], 1), paste0("as = \"", names(forms)[i]))
      expect_silent(is_resolving(forms[[i]], 1, as = "table"))
      set <- metric_dimension(forms[[i]], as = names(forms)[i])
      expect_identical(set$size, size)
      expect_identical(expect_silent(embed_landmarks(forms[[i]], set)), embed_landmarks(graph, set))
    }
    expect_silent(resolving_set(igraph::distances(graph)))
    expect_silent(resolving_set(embed_landmarks(graph, resolving_set(graph))))
  }
})

test_that("an adjacency matrix keeps its names, lengths and directions", {
  for (directed in c(FALSE, TRUE)) {
    graph <- igraph::graph_from_data_frame(pipe_table(), directed = directed)
    adjacency <- igraph::as_adjacency_matrix(graph, attr = "len", sparse = FALSE)
    expected <- t(igraph::distances(graph, mode = "out", weights = pipe_table()$len))
    for (x in list(adjacency, adjacency[, c(2, 3, 1, 5, 4)], through_csv(adjacency))) {
      expect_identical(embed_landmarks(x, letters[1:5], as = "adjacency", mode = "out"), expected)
    }
  }
  expect_refusal(resolving_set(matrix(1, 2, 3), as = "adjacency"), "square")
  expect_refusal(resolving_set(cbind(0:1, 1:2), as = "edges"), "ids from 1")
  expect_refusal(resolving_set(as.matrix(pipe_table()[1:2])), "as = \"edges\"")
})

test_that("a dist is the table of its distances", {
  table <- as.matrix(datasets::eurodist)
  expect_identical(embed_landmarks(datasets::eurodist, colnames(table)), table)
  expect_true(resolves(table, resolving_set(datasets::eurodist)$vertices))
})

test_that("a statnet network keeps its names, attributes and directions", {
  skip_if_not_installed("network")
  for (directed in c(FALSE, TRUE)) {
    graph <- igraph::graph_from_data_frame(pipe_table(), directed = directed)
    statnet <- network::as.network(pipe_table(), directed = directed)
    expect_identical(
      embed_landmarks(statnet, letters[1:5], weights = "len", mode = "out"),
      t(igraph::distances(graph, mode = "out", weights = pipe_table()$len))
    )
  }
  adjacency <- igraph::as_adjacency_matrix(path_graph(10), sparse = FALSE)
  path <- network::network(adjacency, directed = FALSE)
  expect_identical(metric_dimension(path)$size, 1L)
  path[1, 2] <- NA
  expect_caution(is_resolving(path, 1), "1 edge as missing")
})

test_that("a tree's branch lengths are its weights", {
  skip_if_not_installed("ape")
  set.seed(1)
  tree <- ape::rtree(7)
  expect_equal(embed_landmarks(tree, 1:13), ape::dist.nodes(tree), ignore_attr = TRUE)
  tips <- tree$tip.label
  expect_equal(embed_landmarks(tree, tips)[tips, ], ape::cophenetic.phylo(tree))
  expect_true(resolving_set(tree)$resolves)
})

test_that("an sfnetwork keeps the unit of its lengths", {
  skip_if_not_installed("sfnetworks")
  corners <- list(c(0, 0), c(300, 0), c(300, 400))
  lines <- lapply(1:2, function(i) sf::st_linestring(rbind(corners[[i]], corners[[i + 1]])))
  streets <- sf::st_sf(geometry = sf::st_sfc(lines, crs = 3035))
  streets$len <- sf::st_length(streets)
  network <- sfnetworks::as_sfnetwork(streets, directed = FALSE)
  seen <- embed_landmarks(network, 1, weights = "len", cutoff = units::set_units(0.5, "km"))
  expect_identical(c(seen), c(0, 300, Inf))
  expect_identical(stored_places(network), do.call(rbind, corners))
})

test_that("no call makes igraph name the edges of a named graph", {
  calls <- 0
  count <- function() calls <<- calls + 1
  graph <- igraph::set_edge_attr(named_club(), "weight", value = 1:78)
  igraph <- asNamespace("igraph")
  suppressMessages(trace("E", bquote(.(count)()), print = FALSE, where = igraph))
  withr::defer(suppressMessages(untrace("E", where = igraph)))
  set <- resolving_set(graph, "greedy")
  locate_vertex(graph, set, embed_landmarks(graph, set, weights = "weight"))
  expect_identical(calls, 0)
  igraph::edge_attr(graph, "weight", index = igraph::E(graph))
  expect_gt(calls, 0)
})
