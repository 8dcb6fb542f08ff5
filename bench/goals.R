# Sensors with noisy readings, a radius and failures, against proved optima.
# Usage: bench/run goals [optima] [radius] [streets]
source("bench/common.R")

optimum_row <- function(row) {
  graph <- read_field(row$network)
  goal <- as.list(row[c("metric", "tolerance", "radius", "failures", "detect")])
  run <- function(find, ...) timed(do.call(find, c(list(graph, ...), goal)))
  default <- run(resolving_set)
  search <- run(resolving_set, "search", time_limit = 5)
  proof <- run(metric_dimension, solver = "builtin", time_limit = 10)
  stopifnot(default$value$resolves, search$value$resolves, proof$value$resolves)
  c(as.list(row), list(
    default = default$value$size, `its bound` = default$value$lower_bound,
    seconds = default$seconds, search = search$value$size, `search (s)` = search$seconds,
    proved = proof$value$optimal, `proof (s)` = proof$seconds,
    `default / distances()` = if (row$network == "net6") {
      default$seconds / median_seconds(function() distances(graph), runs = 3)
    } else {
      ""
    }
  ))
}

radius_row <- function(name) {
  sets <- lapply(1:3, function(radius) resolving_set(read_field(name), radius = radius))
  list(
    network = name, `radius 1, 2, 3` = toString(vapply(sets, `[[`, 0L, "size")),
    proved = all(vapply(sets, `[[`, NA, "optimal"))
  )
}

# A street is 5 long in the mean.
street_row <- function(side) {
  set.seed(1)
  graph <- street_graph(side)
  code <- "resolving_set(graph, tolerance = 0.5, radius = 15)"
  run <- run_apart(graph, code)
  stopifnot(run$value$resolves)
  list(
    vertices = vcount(graph), landmarks = run$value$size, bound = run$value$lower_bound,
    seconds = run$seconds, MiB = round(peak_mib(graph, code)),
    `/ distances()` = run$seconds / timed(distances(graph, run$value$vertices))$seconds
  )
}

set.seed(1)
if (wants("optima")) {
  goals <- read.csv(shared_file("reference", "goals.csv"))
  report("Proved optima", split(goals, seq_len(nrow(goals))), optimum_row)
}
if (wants("radius")) {
  report("A radius alone", c("netscience", "calls", "proteins"), radius_row)
}
if (wants("streets")) {
  report("A street grid", c(95, 300), street_row)
}
