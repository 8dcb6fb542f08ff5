named_path <- function(names) {
  igraph::set_vertex_attr(path_graph(length(names)), "name", value = names)
}
position_of <- function(graph, vertex) unname(which(embed_landmarks(graph, vertex)[, 1] == 0))

test_that("numbers are ids and text is names", {
  for (names in list(c("3", "1", "10", "2"), c(3, 1, 10, 2))) {
    graph <- named_path(names)
    expect_identical(position_of(graph, "10"), 3L)
    expect_identical(position_of(graph, "3"), 1L)
    expect_identical(position_of(graph, factor("2")), 4L)
    expect_identical(expect_caution(position_of(graph, 3), "named \"10\".*has the id 1"), 3L)
    expect_identical(position_of(graph, igraph::V(graph)[2]), 2L)
    expect_refusal(position_of(graph, 10), "ids from 1 to 4.*as.character")
  }
})

test_that("names in any script or encoding select their vertex", {
  names <- c("Zo\u00eb", "Zoe", "\u6771\u4eac", "\u041c\u0438\u0440", "")
  graph <- named_path(names)
  expect_identical(vapply(names, position_of, 0L, graph = graph, USE.NAMES = FALSE), 1:5)
  expect_identical(position_of(graph, iconv(names[1], "UTF-8", "latin1")), 1L)
  expect_named(resolving_set(graph)$vertices, names[1])
})

test_that("repeated and unknown names are refused, while ids and sets still work", {
  graph <- named_path(c("a", "b", "a"))
  expect_refusal(position_of(graph, "a"), "more than once")
  expect_refusal(position_of(graph, "z"), "unknown.*\"z\"")
  expect_refusal(position_of(path_graph(3), "1"), "has none")
  expect_identical(position_of(graph, "b"), 2L)
  expect_identical(position_of(graph, resolving_set(graph, include = 3)), 3L)
  expect_identical(position_of(graph, igraph::V(graph)[3]), 3L)
})

test_that("a set follows its names into a reordered graph", {
  graph <- named_path(letters[1:5])
  expect_true(is_resolving(igraph::permute(graph, c(3, 1, 2, 5, 4)), resolving_set(graph)))
})

test_that("sets fit igraph, pipes and tidygraph", {
  graph <- named_path(letters[1:5])
  found <- graph |> resolving_set()
  expect_identical(igraph::V(graph)[found$vertices]$name, names(found$vertices))
  skip_if_not_installed("tidygraph")
  expect_identical(resolving_set(tidygraph::as_tbl_graph(graph)), found)
})

test_that("attaching the package masks nothing", {
  others <- c("igraph", "base", "stats", "utils", "graphics", "grDevices", "methods")
  masked <- intersect(getNamespaceExports("metricdim"), unlist(lapply(others, getNamespaceExports)))
  expect_identical(masked, character())
})

test_that("numbers that could be names are ids, with a warning that shows both readings", {
  junctions <- igraph::graph_from_data_frame(data.frame(c(3, 1, 4), c(1, 4, 2)), directed = FALSE)
  found <- expect_caution(resolving_set(junctions, include = 2), "named \"1\".*\"2\" has the id 4")
  expect_identical(found$vertices[1], c(`1` = 2L))
  expect_silent(is_resolving(junctions, found$vertices))
  expect_silent(resolving_set(junctions, candidates = 1:4))
  expect_silent(resolving_set(named_club(), include = 2))
  expect_caution(is_resolving(igraph::permute(junctions, 4:1), found$vertices), "names\\(\\)")
})

test_that("labels and respelled names select their vertex", {
  labelled <- igraph::set_vertex_attr(path_graph(3), "label", value = c("J-1", "7", "100000"))
  given <- list("J-1", "J.1", " J-1 ", "X7", "007", "1e+05")
  expect_identical(vapply(given, position_of, 0L, graph = labelled), c(1L, 1L, 1L, 2L, 2L, 3L))
})

test_that("a vertex sequence of another graph needs names", {
  part <- igraph::induced_subgraph(club(), 20:34)
  expect_refusal(resolving_set(club(), include = igraph::V(part)[1:2]), "another graph")
  expect_refusal(is_resolving(club(), igraph::V(part)[1:2]), "another graph")
  expect_true(is_resolving(igraph::distances(part), igraph::V(part)))
  part <- igraph::induced_subgraph(named_club(), 20:34)
  expect_identical(position_of(named_club(), igraph::V(part)[2]), 21L)
})

test_that("a number for each vertex is matched by name, or read from an attribute", {
  input <- as_input(igraph::set_vertex_attr(named_path(letters[1:3]), "price", value = c(4, 5, 6)))
  for (values in list("price", 4:6, c(c = 6, a = 4, b = 5), factor(4:6))) {
    expect_identical(vertex_numbers(values, input, "prior"), c(4, 5, 6))
  }
  expect_refusal(vertex_numbers("cost", input, "prior"), "\"cost\".*price")
  expect_refusal(vertex_numbers(1:2, input, "prior"), "each of the 3 vertices")
})
