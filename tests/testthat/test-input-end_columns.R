starts <- c("ant", "bee", "cat", "dog")
stops <- c("bee", "cat", "dog", "elk")
miles <- c(130, 70, 410, 220)

# The edges that a table is read as, each as "start end".
edges_read <- function(table, mode = "out", ...) {
  edges <- igraph::as_edgelist(as_input(table, mode = mode, ...)$graph)
  paste(edges[, 1], edges[, 2])
}

headed <- function(headers, ...) stats::setNames(data.frame(...), headers)

test_that("the usual headers find the ends wherever they stand", {
  pairs <- list(
    c("Node1", "Node2"), c("fromnode", "tonode"), c("FROM_ID", "TO_ID"), c("u", "v"), c("i", "j"),
    c("FNODE_", "TNODE_"), c("Start Node", "End Node"), c("src", "dst"), c("bus0", "bus1"),
    c("X..FromNodeId", "ToNodeId"), c("origin", "destination"), c("node.a", "node.b"),
    c("init_node", "term_node"), c("start_station_id", "end_station_id"), c("start", "end")
  )
  for (pair in pairs) {
    table <- headed(c("pipe", pair, "size"), paste0("P", 1:4), starts, stops, miles)
    for (order in list(1:4, c(4, 1, 3, 2))) {
      expect_identical(expect_silent(edges_read(table[order])), paste(starts, stops))
    }
  }
  numbered <- data.frame(onset = 1:4, terminus = 2:5, tail = 21:24, head = 22:25)
  expect_identical(expect_silent(edges_read(numbered)), paste(21:24, 22:25))
  expect_caution(edges_read(numbered[4:3]), "from `tail` to `head`")
  expect_refusal(edges_read(data.frame(tag = miles, node1 = starts, node2 = NA)), "lacks an end")
  links <- data.frame(link = 5:8, a = 31:34, b = 32:35)
  found <- expect_silent(resolving_set(links))
  expect_identical(found[c("n", "size")], list(n = 5L, size = 1L))
  ids <- cbind(id = 5:8, to = 2:5, from = 1:4)
  expect_identical(expect_silent(edges_read(ids, as = "edges")), paste(1:4, 2:5))
})

test_that("dates from and to are no ends beside columns that are", {
  days <- as.Date("2031-03-01") + 0:3
  for (as_time in list(identity, as.POSIXct, format)) {
    ties <- data.frame(one = starts, other = stops, from = as_time(days), to = as_time(days + 1))
    expect_identical(expect_silent(edges_read(ties)), paste(starts, stops))
    expect_caution(edges_read(ties[c(3, 4, 1, 2)]), "`one` and `other` are likelier")
    expect_identical(expect_silent(edges_read(ties[3:4]))[1], "2031-03-01 2031-03-02")
  }
  for (to in list(2011:2014, c(2003, 2004, 2005, 2005))) {
    years <- data.frame(one = starts, other = stops, from = 2001:2004, to = to)
    expect_caution(edges_read(years), "`one` and `other` are likelier")
  }
})

test_that("a likelier pair is named, and following the hint gives its network", {
  others <- list(miles, miles / 7, paste0("P", 1:4), c("iron", "clay", "iron", "clay"))
  for (other in others) {
    for (ends in list(list(starts, stops), list(41:44, 42:45))) {
      table <- headed(c("V1", "V2", "V3"), other, ends)
      expect_caution(edges_read(table), "`V2` and `V3` are likelier.*`edge_table\\(")
      mended <- edge_table(table, "V2", "V3")
      expect_identical(expect_silent(edges_read(mended)), paste(ends[[1]], ends[[2]]))
    }
  }
  expect_caution(edges_read(data.frame(von = starts, km = miles, nach = stops)), "`von` and `nach`")
  expect_match(cautions_of(edges_read(cbind(9, 1:4, 2:5), as = "edges"))[1], "2\\]` and `x\\[, 3")
})

test_that("numbered rows before numbered ends are found out, and after them are silent", {
  expect_for_seeds(1:10, function(seed) {
    ends <- igraph::as_edgelist(igraph::sample_gnm(60, 150))
    rows <- seq_len(150) - seed %% 2
    before <- cautions_of(edges_read(headed(c("V1", "V2", "V3"), rows, ends)))
    after <- cautions_of(edges_read(headed(c("V1", "V2", "V3"), ends, rows)))
    c(before = grepl("`V2` and `V3` are likelier", before[1]), after = length(after) == 0)
  })
})

test_that("clean tables keep their first two columns, in silence", {
  set.seed(1)
  graphs <- list(
    igraph::make_star(60, mode = "undirected"), igraph::make_tree(60, children = 4), path_graph(60),
    igraph::sample_tree(60), igraph::make_lattice(dimvector = c(6, 9)), club(),
    igraph::make_full_bipartite_graph(6, 9)
  )
  for (graph in graphs) {
    ends <- igraph::as_edgelist(graph)
    draw <- function(highest) sample(highest, nrow(ends), replace = TRUE)
    extras <- data.frame(
      serial = seq_len(nrow(ends)), x1 = draw(60), x2 = draw(60), cost = draw(60), share = draw(9),
      start_year = draw(9), end_year = draw(9), u = draw(9) / 11, v = draw(9) / 11
    )
    for (names in list(ends, matrix(paste0("JUNCTION-", ends), ncol = 2))) {
      table <- data.frame(one = names[, 1], other = names[, 2], extras)
      expect_identical(expect_silent(edges_read(table)), paste(names[, 1], names[, 2]))
    }
  }
  visits <- data.frame(
    guest = c("al", "al", "bo", "cy"), inn = c("Oak", "Sun", "Oak", "Sun"), start = 1:4, end = 2:5
  )
  expect_identical(expect_silent(edges_read(visits)), paste(visits$guest, visits$inn))
  both <- data.frame(one = starts, other = stops, from_id = 1:4, to_id = 2:5)
  expect_identical(expect_silent(edges_read(both)), paste(starts, stops))
})

test_that("the reference networks are silent, with their headers and without", {
  skip_on_cran()
  files <- dir(shared_file("networks"), "edges.csv$|gz$", recursive = TRUE, full.names = TRUE)
  expect_gt(length(files), 30)
  for (file in files[file.size(files) < 3e5]) {
    table <- utils::read.csv(file)
    expect_silent(as_input(table))
    table$row <- seq_len(nrow(table))
    expect_silent(as_input(stats::setNames(table, paste0("V", seq_along(table)))))
  }
})

test_that("a root is a vertex without an edge", {
  for (none in list(NA, "")) {
    cases <- data.frame(case = c(starts, "fox"), Infector = c(none, "ant", "ant", "bee", none))
    expect_identical(expect_silent(resolving_set(cases))$vertex_names, c(starts, "fox"))
    names(cases)[2] <- "via"
    expect_refusal(resolving_set(cases), "\"ant\" is a root.*`edge_table")
    expect_identical(expect_silent(resolving_set(edge_table(cases, 1, 2)))$n, 5L)
  }
  cells <- data.frame(id = 1:3, parent = c(-1, 1, 2), weight = c(NA, 5, 8))
  expect_identical(embed_landmarks(cells, "1")[, 1], c(`1` = 0, `2` = 5, `3` = 13))
})

test_that("a file that was misread says why, and the hint mends it", {
  path <- c("5 6", "6 7", "7 8")
  indented <- utils::read.delim(text = gsub(" ", "\t", c("~ one other", paste("", path))))
  expect_identical(expect_silent(edges_read(indented)), path)
  for (mark in c(";", "\t", "|", " ")) {
    file <- withr::local_tempfile(lines = gsub(" ", mark, c("from to", path)))
    error <- expect_refusal(edges_read(utils::read.csv(file)), "wrong separator")
    reader <- sub(".*Read it with `(.*)`.*", "\\1", conditionMessage(error))
    expect_identical(edges_read(eval(str2lang(reader))), path)
  }
  lines <- c("node1,node2", sub(" ", ",", path))
  expect_caution(edges_read(csv_of(lines, header = FALSE)), "`header = TRUE`")
  expect_identical(expect_silent(edges_read(csv_of(lines, header = TRUE))), path)
  expect_caution(edges_read(csv_of(lines[-1])), "`header = FALSE`")
  expect_identical(expect_silent(edges_read(csv_of(lines[-1], header = FALSE))), path)
})

test_that("numbers that are no ids get a hint that keeps their lengths", {
  for (first in c(0, 700, 1e9)) {
    x <- cbind(first + 0:3, first + 1:4, miles)
    message <- tryCatch(embed_landmarks(x, 1, as = "edges"), condition = conditionMessage)
    table <- eval(str2lang(sub(".*use `(data.frame[^`]*)`.*", "\\1", message)))
    expect_identical(c(embed_landmarks(table, sprintf("%.0f", first))), cumsum(c(0, miles)))
  }
  expect_silent(as_input(cbind(c(2, 3, 6), c(3, 4, 2)), "edges"))
})

test_that("NA in an adjacency matrix gets a hint that gives its network", {
  x <- rbind(c(0, 3, NA), c(3, 0, 5), c(NA, 5, 0))
  expect_refusal(resolving_set(x, as = "adjacency"), "no edge, use `x\\[is.na\\(x\\)\\] <- 0`")
  expect_caution(resolving_set(x), "looks like an adjacency matrix")
  x[is.na(x)] <- 0
  expect_identical(c(embed_landmarks(x, 1, as = "adjacency")), c(0, 3, 8))
})
