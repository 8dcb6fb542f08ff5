# Real networks, against the smallest sets and highest bounds known and against the last release.
# Usage: bench/run field [default] [search] [proofs] [hubs] [cubes]
source("bench/common.R")

field <- read.csv(shared_file("reference", "field.csv"))
is_huge <- field$network %in% c("luxembourg", "dblp")
rows_where <- function(wanted) split(field[wanted, ], seq_len(sum(wanted)))

against_known <- function(row, run) {
  stopifnot(run$value$resolves)
  list(
    network = row$network, metric = row$metric, size = run$value$size,
    `best known` = row$best_known, bound = run$value$lower_bound, `known bound` = row$proved_bound,
    seconds = run$seconds
  )
}

default_row <- function(row) {
  graph <- read_field(row$network, weighted = FALSE)
  code <- sprintf("resolving_set(graph, metric = \"%s\")", row$metric)
  run <- run_apart(graph, code)
  release <- run_apart(graph, code, release_library())
  c(against_known(row, run), list(
    `release's size` = release$value$size, `/ release` = run$seconds / release$seconds,
    MiB = if (igraph::vcount(graph) > 1e5) round(peak_mib(graph, code)) else ""
  ))
}

limited_row <- function(row, find, ...) {
  graph <- read_field(row$network, weighted = FALSE)
  against_known(row, timed(find(graph, metric = row$metric, ...)))
}

hub_row <- function(n) {
  graph <- sample_pa(n, m = 2)
  run <- run_apart(graph, "resolving_set(graph)")
  release <- run_apart(graph, "resolving_set(graph)", release_library())
  list(
    vertices = n, size = run$value$size, `release's size` = release$value$size,
    seconds = run$seconds, `/ release` = run$seconds / release$seconds
  )
}

cube_row <- function(dimension) {
  run <- timed(resolving_set(make_lattice(rep(2, dimension)), "search", time_limit = 30))
  list(dimension = dimension, size = run$value$size, seconds = run$seconds)
}

set.seed(1)
if (wants("default")) {
  report("The default call", rows_where(field$best_known > 0), default_row)
}
if (wants("search")) {
  for (seconds in c(0.25, 5)) {
    report(paste("A search of", seconds, "s"), rows_where(!is_huge), function(row) {
      limited_row(row, resolving_set, method = "search", time_limit = seconds)
    })
  }
}
if (wants("proofs")) {
  report("The built-in solver for 5 s", rows_where(!is_huge), function(row) {
    limited_row(row, metric_dimension, solver = "builtin", time_limit = 5)
  })
}
if (wants("hubs")) {
  report("Preferential attachment", c(1e5, 4e5), hub_row)
}
if (wants("cubes")) {
  report("Hypercubes", c(13, 15), cube_row)
}
