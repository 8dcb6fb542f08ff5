# All the text that a plot draws.
drawn_text <- function(code) {
  file <- withr::local_tempfile(fileext = ".pdf")
  withr::with_pdf(file, compress = FALSE, useKerning = FALSE, code = {
    before <- graphics::par("mar", "mfrow")
    force(code)
    testthat::expect_identical(graphics::par("mar", "mfrow"), before)
  })
  paste(grep("Tj$", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE), collapse = " ")
}

test_that("a small set draws its network, and a large one its curve", {
  set.seed(1)
  expect_match(drawn_text(plot(resolving_set(club(), max_size = 3))), "unresolved.*community 1")
  expect_match(drawn_text(plot(resolving_set(club()), type = "curve", main = "Mine")), "Mine")
  grid <- igraph::make_lattice(c(20, 20))
  found <- resolving_set(grid)
  expect_match(drawn_text(plot(found)), "Landmarks added")
  expect_match(
    drawn_text(plot(found, grid, "network", layout = igraph::layout_on_grid)), "\\(landmark\\)"
  )
  expect_refusal(plot(found, type = "network"), "`graph`")
})

test_that("odd sets can be drawn", {
  for (n in 0:2) {
    expect_match(drawn_text(plot(resolving_set(igraph::make_empty_graph(n)))), paste("all", n))
  }
  expect_match(drawn_text(plot(resolving_set(diag(4)))), "3 landmarks")
  tree <- withr::with_seed(1, igraph::sample_tree(12000))
  expect_match(drawn_text(plot(resolving_set(tree), tree)), "all 12,000")
})

test_that("a plan draws its bound and its shares", {
  expect_match(drawn_text(plot(sbm_mine(sbm_example("karate")))), "alpha = 0.01.*By community")
  expect_match(drawn_text(plot(sbm_mine(sbm_model(1, 1)))), "0 landmarks")
  crowded <- sbm_model(0.1 + 0.3 * diag(70), rep(50, 70))
  expect_match(drawn_text(plot(sbm_mine(crowded, solver = "greedy"))), "By community")
})
