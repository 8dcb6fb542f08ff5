named_club <- function(attribute = "name", names = as.character(1:34)) {
  igraph::set_vertex_attr(club(), attribute, value = names)
}
club_sides <- function() as.vector(igraph::membership(igraph::cluster_fast_greedy(club())))
fitted_matrix <- function(...) unname(sbm_fit(...)$pref.matrix)

test_that("a membership follows its names, however a file spelled them", {
  expected <- fitted_matrix(club(), club_sides())
  named <- rev(stats::setNames(club_sides(), 1:34))
  expect_identical(fitted_matrix(named_club(), unlist(data.frame(t(named)))), expected)
  expect_identical(fitted_matrix(named_club(), data.frame(34:1, rev(club_sides()))), expected)
  sites <- paste("site", 1:34)
  by_site <- rev(stats::setNames(club_sides(), sites))
  expect_identical(fitted_matrix(named_club("label", sites), by_site), expected)
  expect_identical(fitted_matrix(named_club(), c(`99` = 1, named)), expected)
})

test_that("names that say nothing keep the order, with a warning", {
  expected <- fitted_matrix(club(), club_sides())
  strangers <- stats::setNames(club_sides(), paste0("id", 1:34))
  for (graph in list(club(), named_club())) {
    expect_warning(found <- fitted_matrix(graph, strangers), "by position")
    expect_identical(found, expected)
    expect_identical(fitted_matrix(graph, stats::setNames(strangers, paste0("V", 1:34))), expected)
  }
  expect_refusal(sbm_fit(named_club(), stats::setNames(strangers, 2:35)), "vertex \"1\"")
})

test_that("a membership by position warns when a table of edges reorders numbered vertices", {
  edges <- data.frame(from = c(3, 1, 4), to = c(1, 4, 2))
  expect_warning(sbm_fit(edges, c(1, 1, 2, 2)), "order of their first edges")
  expect_silent(sbm_fit(edges, c(1, 1, 1, 1)))
  named <- sbm_fit(edges, c(`1` = 1, `2` = 1, `3` = 2, `4` = 2))
  expect_equal(unname(named$pref.matrix), rbind(c(0, 0.75), c(0.75, 0)))
})

test_that("classed and nearly whole labels are read as their numbers", {
  expected <- sbm_fit(club(), club_sides())
  expect_identical(sbm_fit(club(), club_sides() * 0.1 * 10), expected)
  expect_refusal(sbm_fit(club(), club_sides() / 2), "whole numbers")
  skip_if_not_installed("bit64")
  expect_identical(sbm_fit(club(), bit64::as.integer64(club_sides())), expected)
})

test_that("every form of network gives the same fit", {
  sides <- stats::setNames(club_sides(), 1:34)
  expected <- fitted_matrix(club(), club_sides())
  ends <- igraph::as_edgelist(club())
  adjacent <- (igraph::distances(named_club()) == 1) + 0
  expect_identical(fitted_matrix(as.data.frame(ends), sides), expected)
  expect_identical(fitted_matrix(ends, sides, as = "edges"), expected)
  expect_identical(fitted_matrix(adjacent, sides, as = "adjacency"), expected)
  expect_true(sbm_fit(as.data.frame(ends), sides, mode = "out")$directed)
  expect_refusal(sbm_fit(adjacent, sides), "as = \"adjacency\"")
  expect_refusal(sbm_fit(stats::dist(1:3)), "must be a network")
  skip_if_not_installed("network")
  expect_identical(fitted_matrix(network::network(adjacent, directed = FALSE), sides), expected)
  skip_if_not_installed("ape")
  tree <- ape::read.tree(text = "((a,b),c);")
  expect_equal(fitted_matrix(tree, c(1, 1, 1, 2, 2)), rbind(c(0, 0.5), c(0.5, 1)))
})
