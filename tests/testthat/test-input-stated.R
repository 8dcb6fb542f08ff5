test_that("a stated table of edges is the graph of those columns, whatever their headers", {
  expect_for_seeds(1:10, function(seed) {
    ends <- matrix(sample(c("a", "A", "0", "00", "?", "b"), 24, replace = TRUE), 12)
    x <- data.frame(from = 1:12, stop = ends[, 2], weight = sample(9, 12, TRUE), go = ends[, 1])
    graph <- igraph::graph_from_data_frame(x[c(4, 2, 3)])
    expected <- t(igraph::distances(graph, mode = "out"))
    said <- cautions_of(
      found <- embed_landmarks(edge_table(x, "go", 2), rownames(expected), mode = "out")
    )
    c(same = identical(found, expected), silent = length(said) == 0)
  })
})

test_that("stated tables go wherever a network or a table does", {
  withr::local_pdf(NULL)
  pipes <- edge_table(pipe_table()[3:1], "from", "to")
  set <- resolving_set(pipes, weights = "len")
  expect_match(account_of(set), "4 edges between `from` and `to`, lengths from `len`")
  expect_true(is_resolving(pipes, set) && is_resolving(pipe_table(), set))
  expect_identical(metric_census(list(pipes), what = "edges")$size, 1L)
  expect_identical(sum(sbm_fit(pipes, rep(1, 5))$block.sizes), 5)
  expect_identical(plot(set, graph = pipes), set)
  expect_refusal(resolving_set(pipes, as = "table"), "Leave out `as`")
  expect_refusal(sbm_fit(trait_table(pipe_table())), "must be a network")
  expect_refusal(edge_table(pipe_table(), "from", "size"), "`to` must .* from, to, len")
  expect_refusal(edge_table(pipe_table(), from = 2), "not the same")
  herd <- data.frame(farm = c("x", "x", "y"), cow = c(1, 2, 1), code = c("01", "1", "2"))
  found <- expect_silent(resolving_set(trait_table(herd, 1:2)))
  expect_true(found$resolves)
  expect_identical(found$vertex_names, c("x 1", "x 2", "y 1"))
})

test_that("an alignment is a table in which ambiguous bases are unknown", {
  skip_if_not_installed("ape")
  bases <- rbind(u = c("a", "c", "g"), v = c("a", "t", "n"), w = c("g", "t", "-"))
  aligned <- ape::as.DNAbin(bases)
  for (x in list(aligned, as.list(aligned))) {
    found <- expect_silent(metric_dimension(x))
    expect_setequal(found$vertices, 1:2)
    expect_match(account_of(found), "2 unknown entries")
    expect_identical(locate_vertex(x, found, aligned["w", found$vertices], top = 1)$name, "w")
  }
  expect_identical(resolving_set(tell_apart(aligned, groups = c(1, 2, 2)), as = "table")$size, 1L)
  expect_refusal(resolving_set(ape::as.DNAbin(list(u = "a", v = c("a", "c")))), "Align")
})

test_that("a table of flags takes its own rows as readings", {
  flags <- expand.grid(fur = c(TRUE, FALSE), wings = c(TRUE, FALSE))
  for (x in list(flags, as.matrix(flags), cbind(flags, legs = c(4, 2, 2, 6)))) {
    found <- expect_silent(locate_vertex(x, colnames(x), x, as = "table", top = 1))
    expect_identical(found[c("vertex", "error")], data.frame(vertex = 1:4, error = 0))
  }
  expect_refusal(locate_vertex(igraph::distances(club()), 1, TRUE), "numbers or times")
})

test_that("what is no network is refused with the way to read it", {
  expect_refusal(metric_dimension("Dhc"), "`metric_census\\(\\)`")
  expect_refusal(resolving_set(structure(list(), class = "phyDat")), "`as.character\\(\\)`")
})
