test_that("a small set draws its network, and a large one its curve", {
  set.seed(1)
  expect_match(drawn_text(plot(resolving_set(club(), max_size = 3))), "unresolved")
  expect_match(drawn_text(plot(resolving_set(club()), type = "curve", main = "Mine")), "Mine")
  grid <- igraph::make_lattice(c(20, 20))
  found <- resolving_set(grid)
  expect_match(drawn_text(plot(found)), "Landmarks added")
  expect_match(
    drawn_text(plot(found, grid, "network", layout = igraph::layout_on_grid)), "\\(landmark\\)"
  )
  expect_refusal(plot(found, type = "network"), "`graph`")
})

test_that("a large network is laid out by its distances, and a dense one has its edges thinned", {
  set.seed(1)
  grid <- igraph::make_lattice(c(40, 25))
  places <- default_layout(grid)
  expect_gt(abs(stats::cor(places[, 1], rep(1:40, 25))), 0.98)
  expect_gt(abs(stats::cor(places[, 2], rep(1:25, each = 40))), 0.98)
  text <- drawn_text(plot(resolving_set(grid), grid))
  expect_match(text, "\\(landmark\\)")
  expect_false(grepl("edges", text))
  dense <- igraph::add_vertices(igraph::sample_gnm(1000, 20000), 5)
  found <- resolving_set(dense, max_size = 5, effort = 0)
  expect_match(drawn_text(plot(found, dense)), "unresolved.*1 in [0-9]+ edges")
  expect_match(drawn_text(plot(found)), "pass it as `graph`")
  odd <- list(igraph::make_empty_graph(400), igraph::make_star(400), igraph::make_full_graph(301))
  for (graph in odd) {
    expect_match(drawn_text(plot(resolving_set(graph), graph)), "identify all")
  }
  skip_on_cran()
  streets <- igraph::make_lattice(c(400, 250))
  expect_match(drawn_text(plot(resolving_set(streets), streets)), "all 100,000")
})

test_that("odd sets can be drawn", {
  for (n in 0:2) {
    expect_match(drawn_text(plot(resolving_set(igraph::make_empty_graph(n)))), paste("all", n))
  }
  expect_match(drawn_text(plot(resolving_set(diag(4)))), "3 landmarks")
  tree <- withr::with_seed(1, igraph::sample_tree(12000))
  expect_match(drawn_text(plot(resolving_set(tree), tree, "curve")), "all 12,000")
})

test_that("a plan draws its bound and its shares", {
  expect_match(drawn_text(plot(sbm_mine(sbm_example("karate")))), "alpha = 0.01.*By community")
  expect_match(drawn_text(plot(sbm_mine(sbm_model(1, 1)))), "0 landmarks")
  crowded <- sbm_model(0.1 + 0.3 * diag(70), rep(50, 70))
  expect_match(drawn_text(plot(sbm_mine(crowded, solver = "greedy"))), "By community")
})

test_that("communities colour a plot only when they were given", {
  set.seed(1)
  halves <- igraph::set_vertex_attr(club(), "side", value = rep(c("east", "west"), 17))
  shows_communities <- function(...) grepl("community", drawn_text(plot(...)))
  expect_false(shows_communities(resolving_set(halves)))
  expect_false(shows_communities(resolving_set(halves, "greedy")))
  expect_true(shows_communities(resolving_set(halves, communities = "side")))
  expect_true(shows_communities(resolving_set(halves), communities = rep(1:2, 17)))
  expect_true(shows_communities(resolving_set(halves), halves, communities = "side"))
})

test_that("a layout sees the graph's attributes", {
  parts <- igraph::make_full_bipartite_graph(3, 4)
  found <- resolving_set(parts)
  expect_match(drawn_text(plot(found, parts, layout = igraph::layout_as_bipartite)), "all 7")
  expect_refusal(plot(found, layout = igraph::layout_as_bipartite), "pass the network as `graph`")
})

test_that("vertices stand where the graph puts them, in any order", {
  graph <- igraph::graph_from_data_frame(pipe_table(), directed = FALSE)
  places <- cbind(c(5, 1, 4, 2, 3), c(0, 7, 7, 1, 2))
  with_layout <- igraph::set_graph_attr(graph, "layout", places)
  with_xy <- graph
  igraph::vertex_attr(with_xy) <- list(name = letters[1:5], x = places[, 1], y = places[, 2])
  drawn <- function(set, graph = NULL) {
    drawing <- new_drawing(set, if (!is.null(graph)) drawn_input(graph, set), NULL)
    expect_setequal(rowSums(drawing$edges), c(3, 5, 7, 9))
    cbind(drawing$x, drawing$y)
  }
  expect_identical(drawn(resolving_set(with_layout)), places)
  expect_identical(drawn(resolving_set(with_xy)), places)
  expect_identical(drawn(resolving_set(graph), igraph::permute(with_xy, c(3, 1, 5, 2, 4))), places)
  expect_match(drawn_text(plot(resolving_set(pipe_table()), pipe_table())), "all 5")
  skip_if_not_installed("sf")
  points <- sf::st_sfc(apply(places, 1, sf::st_point, simplify = FALSE))
  igraph::vertex_attr(graph) <- list(name = letters[1:5], geometry = points)
  expect_identical(drawn(resolving_set(graph)), places)
})

test_that("a question without an answer says how to get one to plot", {
  expect_refusal(plot(tell_apart(club(), "edges")), "resolving_set")
})
