all_methods <- c("auto", "ich", "greedy", "preorder", "random", "mine", "search")
model_names <- c("polblogs", "polbooks", "karate", "adjnoun", "school")

club <- function() igraph::make_graph("Zachary")
path_graph <- function(n) igraph::make_ring(n, circular = FALSE)
pick_one <- function(values) values[[sample.int(length(values), 1)]]

# With loops and repeated edges, and often disconnected.
messy_graph <- function(n, directed = FALSE, edges = sample.int(2 * n, 1)) {
  igraph::make_graph(sample.int(n, 2 * edges, replace = TRUE), n = n, directed = directed)
}

connected_graph <- function(n, extra) {
  igraph::add_edges(igraph::sample_tree(n), sample.int(n, 2 * extra, replace = TRUE))
}

# The arguments that say what a landmark observes.
random_view <- function(graph) {
  metric <- pick_one(c("distance", "distance", "adjacency"))
  lengths <- pick_one(list(NULL, NULL, 1:3, c(0.1, 0.2, 0.3), 0:2))
  list(
    metric = metric, mode = pick_one(c("all", "out", "in")),
    weights = if (!is.null(lengths)) sample(lengths, igraph::ecount(graph), replace = TRUE),
    cutoff = if (metric == "distance") pick_one(c(Inf, Inf, 0.3, 1, 2)) else Inf
  )
}

with_view <- function(f, x, ..., view) {
  withCallingHandlers(
    do.call(f, c(list(x, ...), view)),
    metricdim_warning = function(warning) invokeRestart("muffleWarning")
  )
}

random_model <- function(blocks, sizes, directed = FALSE, extremes = FALSE) {
  p <- stats::runif(blocks^2)
  if (extremes) {
    p <- ifelse(stats::runif(blocks^2) < 0.4, round(p), p)
  }
  p <- matrix(p, blocks)
  if (!directed) {
    p[lower.tri(p)] <- t(p)[lower.tri(p)]
  }
  sbm_model(p, sizes[sample.int(length(sizes), blocks, replace = TRUE)], directed)
}

# The reference data cannot be redistributed, so tests that read it skip where it is absent.
shared_file <- function(...) {
  path <- file.path(Sys.getenv("METRICDIM_SHARED", "../../../shared"), ...)
  testthat::skip_if_not(file.exists(path), "the reference data is absent")
  path
}

reference <- function(name) utils::read.csv(shared_file("reference", paste0(name, ".csv")))

real_network <- function(name) {
  read <- function(part) utils::read.csv(shared_file("networks", paste0(name, "-", part, ".csv")))
  igraph::graph_from_data_frame(read("edges"), directed = FALSE, vertices = read("vertices"))
}

field_network <- function(name) {
  edges <- utils::read.csv(shared_file("networks", "field", paste0(name, ".csv.gz")))
  igraph::graph_from_data_frame(edges, directed = FALSE)
}

expect_refusal <- function(call, pattern) {
  testthat::expect_error(call, pattern, class = "metricdim_error")
}

# One expectation for many cases, which names the checks that failed and their seeds.
expect_for_seeds <- function(seeds, checks) {
  failed <- lapply(seeds, function(seed) {
    set.seed(seed)
    results <- checks(seed)
    if (!is.logical(results) || length(results) == 0 || !all(nzchar(names(results) %||% ""))) {
      return(sprintf("seed %d: no named checks", seed))
    }
    sprintf("seed %d: %s", seed, names(results)[!results %in% TRUE])
  })
  testthat::expect_identical(if (length(seeds) > 0) unlist(failed), character())
}

# Runs R code in a new process that sees the same libraries, and returns what it prints.
in_new_process <- function(...) {
  script <- withr::local_tempfile(fileext = ".R", lines = c("library(metricdim)", ...))
  withr::local_envvar(R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep), R_TESTS = "")
  system2(file.path(R.home("bin"), "Rscript"), shQuote(script), stdout = TRUE, timeout = 120)
}

named_club <- function() igraph::set_vertex_attr(club(), "name", value = as.character(1:34))

pipe_table <- function() {
  data.frame(from = c("a", "b", "c", "d"), to = c("b", "c", "d", "e"), len = c(1, 2, 10, 20))
}

expect_caution <- function(call, pattern) {
  testthat::expect_warning(value <- call, pattern, class = "metricdim_warning")
  invisible(value)
}

# The messages of the package's warnings in a call.
cautions_of <- function(call) {
  messages <- character()
  withCallingHandlers(call, metricdim_warning = function(warning) {
    messages <<- c(messages, conditionMessage(warning))
    invokeRestart("muffleWarning")
  })
  messages
}

# The line on its input that a set prints.
account_of <- function(set) {
  withr::local_options(width = 500)
  sub("^Read: ", "", grep("^Read: ", utils::capture.output(print(set)), value = TRUE))
}

csv_of <- function(lines, ...) utils::read.csv(text = lines, ...)

# A tree with lengths, in which "weir", "dam" and "pond" read 4, 21 and 14 from "mill".
river_table <- function(unit = NULL) {
  lengths <- c(4, 11, 10, 3)
  data.frame(
    from = c("weir", "mill", "ford", "ford"), to = c("mill", "ford", "dam", "pond"),
    weight = if (is.null(unit)) lengths else as.difftime(lengths, units = unit)
  )
}
river_gauges <- c("weir", "dam", "pond")

# As the table comes back from a file.
through_csv <- function(table, ...) {
  utils::read.csv(text = utils::capture.output(utils::write.csv(table, ...)))
}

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
