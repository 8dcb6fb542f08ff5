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
    expect_identical(position_of(graph, 3), 3L)
    expect_identical(position_of(graph, igraph::V(graph)[2]), 2L)
    expect_refusal(position_of(graph, 10), "ids from 1 to 4")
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
