# Two brooks of three reaches each, whose mouths flow to `code`.
brooks <- function(code, ids = 41:46) {
  data.frame(reach = ids, flows_to = c(ids[2:3], code, ids[5:6], code))
}

test_that("a code that joins separate parts gets a warning, whose hint parts them", {
  tables <- c(
    lapply(list(0, -1, -9999, 999, "sea", "Unknown", "none", "?"), brooks),
    list(brooks(0, 1:6), brooks(0)[2:1], brooks("N/A", letters[1:6])),
    list(data.frame(km = 1:6 / 4, from = 41:46, to = brooks(0)$flows_to))
  )
  for (x in tables) {
    said <- cautions_of(found <- metric_dimension(x))
    expect_match(said, "may stand for no vertex.*holds the network together")
    expect_identical(found$n, 7L)
    mended <- eval(str2lang(sub(".*Use `(edge_table[^`]*)`.*", "\\1", said)))
    found <- expect_silent(metric_dimension(mended))
    expect_identical(found[c("n", "size")], list(n = 6L, size = 2L))
    mended <- eval(str2lang(sub(".*Use `(edge_table.*), na = .*", "\\1)", said)))
    expect_identical(expect_silent(metric_dimension(mended))$n, 7L)
  }
  expect_caution(resolving_set(as.matrix(brooks("unknown")), as = "edges"), "no vertex")
  expect_caution(resolving_set(rbind(pipe_table()[1:2], "---")), "\"---\" may stand for no vertex")
})

test_that("graphs that count from 0, and names that only may be codes, are silent", {
  set.seed(1)
  graphs <- list(club(), igraph::make_tree(30, children = 3), igraph::make_star(9, mode = "out"))
  for (graph in graphs) {
    expect_silent(resolving_set(as.data.frame(igraph::as_edgelist(graph) - 1)))
  }
  expect_silent(resolving_set(data.frame(from = c("NA", "ZA", "BW"), to = c("ZA", "BW", "NA"))))
  expect_silent(resolving_set(data.frame(from = c("Lake", 1:3), to = 1:4)))
})

test_that("a list of neighbours gets a warning, however it was split", {
  for (graph in list(igraph::make_ring(7), igraph::make_graph("Petersen"))) {
    neighbours <- vapply(igraph::as_adj_list(graph), paste, "", collapse = " ")
    for (mark in c(": ", " ")) {
      lines <- paste0(seq_along(neighbours), mark, neighbours)
      expect_match(cautions_of(as_input(utils::read.table(text = lines)))[1], "each neighbour")
    }
    lines <- paste0(seq_along(neighbours), ": ", neighbours)
    expect_caution(as_input(utils::read.table(text = lines, sep = ":")), "each neighbour")
  }
})

test_that("edges in two rows get a hint to turn them", {
  index <- t(igraph::as_edgelist(igraph::make_ring(6)))
  expect_caution(resolving_set(index), "`t\\(\\)`")
  expect_caution(resolving_set(as.data.frame(index)), "`t\\(\\)`")
  expect_refusal(resolving_set(index, as = "edges"), "`t\\(\\)`")
  expect_identical(expect_silent(metric_dimension(t(index), as = "edges"))$size, 2L)
  expect_silent(resolving_set(rbind(c(0, 1, 2, 2, 0), c(0, 1, 1, 2, 0))))
})

test_that("an adjacency matrix is known with loops, with counts and in long form", {
  ring <- igraph::as_adjacency_matrix(igraph::make_ring(6), sparse = FALSE)
  for (looped in list(ring + diag(6), (ring + diag(6)) / 3)) {
    expect_caution(resolving_set(looped), "looks like an adjacency matrix")
    expect_identical(expect_silent(metric_dimension(looped, as = "adjacency"))$size, 2L)
  }
  expect_silent(is_resolving(diag(300), 1))

  cites <- rbind(c(0, 1, 1, 1), c(1, 0, 0, 0), 0, 0)
  star <- function(...) metric_dimension(cites + t(cites), as = "adjacency", ...)$size
  expect_caution(star(), "counts of edges.*`weights = NA`.*`weights = \"weight\"`")
  expect_identical(expect_silent(c(star(weights = NA), star(weights = "weight"))), 2:1)

  dimnames(ring) <- list(letters[1:6], letters[1:6])
  long <- stats::setNames(as.data.frame(as.table(ring)), c("from", "to", "tie"))
  for (rows in list(TRUE, c(upper.tri(ring)), c(row(ring) != col(ring)))) {
    expect_caution(resolving_set(long[rows, ]), "every pair, even with 0 in `tie`")
  }
  expect_identical(expect_silent(metric_dimension(long[long$tie > 0, ]))$size, 2L)
  expect_silent(as_input(transform(long, tie = c(1 - diag(6)) * 40)))
})

test_that("tables of traits and timetables are not taken for networks in silence", {
  flags <- expand.grid(fur = c(TRUE, FALSE), wings = c(TRUE, FALSE), swims = c(TRUE, FALSE))
  for (table in list(flags, flags + 0, lapply(flags, factor, labels = c("no", "yes")))) {
    expect_caution(resolving_set(as.data.frame(table)), "as = \"table\"")
  }
  stops <- data.frame(trip = rep(c("up", "down"), 2), at = sprintf("09:%d0:00", 1:4), stop = "Quay")
  expect_caution(resolving_set(stops), "times are seldom vertices")
  contacts <- data.frame(from = rep(c("a", "b"), 20), to = rep(c("b", "c"), 20))
  expect_silent(resolving_set(contacts))
})
