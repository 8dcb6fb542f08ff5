as_graph6 <- function(graph) {
  n <- igraph::vcount(graph)
  linked <- igraph::as_adjacency_matrix(graph, sparse = FALSE)
  bits <- linked[upper.tri(linked)]
  digits <- colSums(matrix(c(bits, numeric(-length(bits) %% 6)), 6) * 2^(5:0))
  intToUtf8(63 + c(if (n < 63) n else c(63, n %/% 64^(2:0) %% 64), digits))
}

connected_atlas <- function(order) {
  Filter(
    function(graph) igraph::vcount(graph) == order && igraph::is_connected(graph),
    lapply(0:1252, igraph::graph_from_atlas)
  )
}

by_loop <- function(graphs, what, ...) {
  do.call(rbind, lapply(graphs, function(graph) {
    found <- suppressWarnings(metric_dimension(tell_apart(graph, what), ...))
    as.data.frame(found[c("n", "size", "lower_bound", "optimal")])
  }))
}

test_that("the graphs on 7 vertices have the known edge and mixed dimensions", {
  skip_on_cran()
  graphs <- connected_atlas(7)
  expect_identical(
    tabulate(metric_census(graphs, what = "edges")$size), c(1L, 40L, 198L, 330L, 236L, 48L)
  )
  mixed <- c(0L, 1L, 31L, 185L, 355L, 243L, 38L)
  expect_identical(tabulate(metric_census(graphs, what = "mixed")$size), mixed)
  # A radius below 1 changes nothing for vertices, but takes the pipeline.
  expect_identical(metric_census(graphs, radius = 0.5), metric_census(graphs))
  expect_identical(tabulate(by_loop(graphs, "mixed")$size), mixed)
})

test_that("a census is a loop over metric_dimension(), from graphs or from graph6", {
  expect_for_seeds(few_on_cran(1:60, 3), function(seed) {
    graphs <- lapply(c(0:2, sample(3:12, 5), 66), function(n) {
      igraph::sample_gnp(n, min(stats::runif(1), 2 / max(n - 20, 1)))
    })
    goal <- list(
      what = pick_one(c("vertices", "edges", "mixed", "neighbours")),
      failures = pick_one(c(0, 0, 1, 2)),
      metric = pick_one(c("distance", "adjacency", "difference")), detect = stats::runif(1) < 0.3
    )
    goal$cutoff <- if (goal$metric == "distance") pick_one(c(Inf, 0, 1.5, 2))
    census <- function(graphs, ...) with_view(metric_census, graphs, ..., view = goal)
    expected <- do.call(by_loop, c(list(graphs), goal))
    agrees <- function(found) {
      identical(found[-2], expected[-2]) &&
        identical(found$size[found$optimal], expected$size[found$optimal])
    }
    lines <- vapply(graphs, as_graph6, "")
    c(
      list = agrees(census(graphs)), text = agrees(census(lines)),
      slow = agrees(census(lines, mode = "out"))
    )
  })
})

test_that("graph6 comes back as it was written", {
  expect_for_seeds(few_on_cran(1:50, 5), function(seed) {
    graph <- igraph::sample_gnp(pick_one(c(0:13, 62:64, 130)), stats::runif(1))
    read <- core_graph6(as_graph6(graph), 1)
    ends <- igraph::as_edgelist(graph)
    c(
      n = read$n == igraph::vcount(graph),
      edges = setequal(paste(read$from, read$to), paste(ends[, 1], ends[, 2]))
    )
  })
})

test_that("a file may have a header, Windows line ends and blank lines, and be compressed", {
  file <- withr::local_tempfile()
  writeBin(charToRaw(">>graph6<<Ch\r\n\r\nCl\r\n  \nC~"), file)
  expect_identical(metric_census(file(file))$size, 1:3)
  opened <- withr::local_connection(file(file, "rb"))
  expect_identical(metric_census(opened)$size, 1:3)
  expect_true(isOpen(opened))
  withr::with_connection(list(out = gzfile(file, "w")), writeLines(rep("Cl", 60000), out))
  expect_identical(sum(metric_census(gzfile(file))$size), 120000L)
  expect_identical(metric_census(character()), metric_census("Cl")[0, ])
})

test_that("a bad line or graph is refused with its number", {
  expect_refusal(metric_census(c("Cl", "", ":Fa@x^", "bad line")), "Line 3 .*sparse6")
  expect_refusal(
    metric_census(c(rep("Cl", 60000), "Clx")), "Line 60001 .*1 characters, but it has 2"
  )
  expect_refusal(metric_census("graphs.g6"), "connection")
  expect_refusal(metric_census("B~"), "beyond its last vertex")
  expect_refusal(metric_census("~~~~~~~~"), "Line 1 ")
  expect_refusal(metric_census(c("Cl", NA)), "Line 2 ")
  expect_refusal(metric_census(list(club(), sum)), "Graph 2: ")
  expect_refusal(metric_census(club()), "list of networks")
  expect_refusal(metric_census("Cl", faults = 1), "Unknown argument `faults`")
  expect_refusal(metric_census("Cl", metric = "adjacency", cutoff = 1), "does not apply")
  expect_refusal(metric_census(file(tempfile())), "cannot be opened")
  expect_caution(metric_census(c("Cl", "C~"), failures = 2), "in 2 graphs")
  skip_on_os("windows")
  expect_refusal(metric_census(pipe("echo Cl; exit 3")), "failed")
})

test_that("a census leaves no file open, and blank lines alone give no row", {
  before <- nrow(showConnections())
  expect_identical(nrow(metric_census(c("", " "), mode = "out")), 0L)
  expect_refusal(metric_census(c("Cl", "!")), "Line 2 ")
  expect_identical(nrow(showConnections()), before)
})

test_that("weights and other forms of networks count", {
  heavy <- igraph::set_edge_attr(igraph::make_ring(4), "weight", value = c(1, 2, 4, 8))
  expect_identical(
    metric_census(list(igraph::make_ring(4), heavy, pipe_table()))$size, c(2L, 1L, 1L)
  )
  expect_identical(metric_census(list(heavy), weights = NA)$size, 2L)
})

test_that("the workers of a plan give the same census", {
  skip_on_cran()
  skip_if_not_installed("future.apply")
  set.seed(1)
  lines <- vapply(1:40, function(i) as_graph6(igraph::sample_gnp(8, 0.4)), "")
  alone <- metric_census(lines)
  withr::local_envvar(R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep))
  before <- future::plan(future::multisession, workers = 2)
  withr::defer(future::plan(before))
  expect_identical(metric_census(lines), alone)
  expect_refusal(metric_census(c(lines, "!")), "Line 41 ")
})

test_that("a connection loses no graph in silence", {
  file <- withr::local_tempfile()
  cat("Ch\nCl", file = file)
  expect_identical(nrow(metric_census(file(file))), 2L)
  hasty <- file(file, "r", blocking = FALSE)
  expect_refusal(metric_census(hasty), "last line")
  close(hasty)
  expect_refusal(metric_census(hasty), "closed")
  writeBin(c(charToRaw("Ch"), as.raw(0), charToRaw("zz\n")), file)
  expect_refusal(metric_census(file(file)), "Line 1")
  expect_refusal(metric_census(withr::local_connection(file(file, "w"))), "writing only")
})

test_that("joined files may have a header for each part", {
  expect_identical(metric_census(c(">>graph6<<Ch", ">>graph6<<>>graph6<<Cl"))$size, 1:2)
})

test_that("a pause in a stream is not taken for its end", {
  skip_on_cran()
  skip_on_os("windows")
  queue <- withr::local_tempfile()
  # Holding both ends keeps the pipe open, as a writer that pauses does.
  paused <- withr::local_connection(fifo(queue, "w+"))
  writeLines("Ch", paused)
  expect_refusal(metric_census(paused), "pause.*blocking = TRUE")
  expect_caution(metric_census(withr::local_connection(fifo(queue, "rb"))), "pause")
  other <- withr::local_tempfile()
  close(fifo(other, "w+"))
  system(paste("(echo Ch; sleep 0.2; echo Cl; echo 'C~') >", shQuote(other)), wait = FALSE)
  expect_identical(metric_census(fifo(other, blocking = TRUE))$size, 1:3)
})

test_that("a compressed file is read whole or refused, wherever it was cut", {
  set.seed(1)
  sizes <- sample(3, 3000, replace = TRUE)
  file <- withr::local_tempfile()
  for (compressed in list(gzfile, bzfile, xzfile)) {
    for (mode in c("w", "a")) {
      lines <- c("Ch", "Cl", "C~")[sizes]
      withr::with_connection(list(out = compressed(file, mode)), writeLines(lines, out))
    }
    expect_identical(metric_census(compressed(file))$size, c(sizes, sizes))
    bytes <- readBin(file, "raw", file.size(file))
    for (kept in c(seq(5, length(bytes), by = 151), length(bytes) - 1)) {
      writeBin(bytes[seq_len(kept)], file)
      expect_refusal(metric_census(compressed(file)), "cut short")
      expect_refusal(metric_census(file(file)), "cut short")
    }
  }
})
