# Every goal on four families of graphs, at sizes between the round ones, against the last release.
# Usage: bench/run sweep [cells] [doubling] [release] [search] [costs] [failures] [bounds] [memory]
source("bench/common.R")
shared <- new.env()
source(shared_file("sweep.R"), shared)
sweep_sizes <- shared$sweep_sizes
sweep_goals <- shared$sweep_goals

families <- c("blocks", "hubs", "small_world", "streets")
dense_families <- families[1:3]
# Seconds. Once the release has taken longer for a goal, its larger graphs are left out. The plain
# goal goes on, since its time falls again.
release_patience <- 10

cases_of <- function(families, sizes) {
  grid <- expand.grid(n = sizes, family = families, stringsAsFactors = FALSE)
  split(grid, seq_len(nrow(grid)))
}

graph_of <- function(case) {
  if (case$family %in% families) {
    return(shared$sweep_graph(case$family, case$n))
  }
  set.seed(1)
  sample_pa(case$n, m = 2, directed = case$family == "sparse_directed")
}

solved <- function(graph, ...) {
  set.seed(1)
  run <- timed(resolving_set(graph, ...))
  stopifnot(run$value$resolves)
  run
}

as_cell <- function(run) {
  cost <- format(run$value$cost, big.mark = ",")
  paste(if (run$value$optimal) paste0("**", cost, "**") else cost, "in", signif(run$seconds, 2))
}

cells_row <- function(case) {
  graph <- graph_of(case)
  runs <- lapply(sweep_goals(graph), function(goal) do.call(solved, c(list(graph), goal)))
  c(as.list(case[2:1]), lapply(runs, as_cell), `as_edgelist()` = timed(as_edgelist(graph))$seconds)
}

doubling_row <- function(family) {
  sizes <- 5000 * 2^(2:7)
  runs <- lapply(sizes, function(n) solved(graph_of(list(family = family, n = n))))
  steepest <- function(values) max(values[-1] / values[-length(values)])
  c(
    list(family = family), stats::setNames(lapply(runs, as_cell), as.integer(sizes)),
    `most x time` = steepest(vapply(runs, `[[`, 0, "seconds")),
    `most x size` = steepest(vapply(runs, function(run) run$value$size, 0))
  )
}

given_up <- character()

release_row <- function(case) {
  graph <- graph_of(case)
  goals <- sweep_goals(graph)
  cells <- lapply(names(goals), function(name) {
    key <- paste(case$family, name)
    if (key %in% given_up) {
      return("")
    }
    attr(graph, "goal") <- goals[[name]]
    code <- "do.call(resolving_set, c(list(graph), attr(graph, 'goal')))"
    release <- run_apart(graph, code, release_library(), seconds = 2.5 * release_patience)
    if (is.null(release) || (release$seconds > release_patience && name != "plain")) {
      given_up <<- c(given_up, key)
    }
    if (is.null(release)) {
      return(paste("over", 2.5 * release_patience, "s"))
    }
    now <- do.call(solved, c(list(graph), goals[[name]]))
    paste0(as_cell(release), " (", signif(now$seconds / release$seconds, 2), ")")
  })
  c(as.list(case[2:1]), stats::setNames(cells, names(goals)))
}

search_row <- function(case) {
  graph <- graph_of(case)
  search <- solved(graph, "search")
  exact <- withr::with_options(list(metricdim.memory = 2^33), solved(graph, "ich"))
  c(
    as.list(case[2:1]), auto = as_cell(solved(graph)), search = as_cell(search),
    ich = as_cell(exact)
  )
}

costs_row <- function(case) {
  graph <- graph_of(case)
  costs <- sweep_goals(graph)$costs$costs
  set.seed(1)
  cheapest <- resolving_set(graph, candidates = which(costs == min(costs)))
  c(
    as.list(case[2:1]), cost = solved(graph, costs = costs)$value$cost,
    `on the cheapest` = if (cheapest$resolves) cheapest$size else NA
  )
}

model_graph <- function(name, n) {
  set.seed(1)
  sbm_sample(sbm_example(name, n))
}

failures_row <- function(failures) {
  run <- solved(model_graph("polbooks", 5000), metric = "adjacency", failures = failures)
  list(failures = failures, size = run$value$size, seconds = run$seconds)
}

bounds_row <- function(name) {
  graph <- model_graph(name, 10000)
  bracket <- function(...) {
    found <- solved(graph, ...)$value
    paste(found$cost_bound, "to", found$cost)
  }
  list(
    model = name, adjacency = bracket(metric = "adjacency"), distance = bracket(),
    `a failure` = bracket(failures = 1), costs = bracket(costs = sweep_goals(graph)$costs$costs)
  )
}

memory_row <- function(case) {
  graph <- graph_of(case)
  c(as.list(case[2:1]), lapply(sweep_goals(graph)[1:4], function(goal) {
    attr(graph, "goal") <- goal
    round(peak_mib(graph, "do.call(resolving_set, c(list(graph), attr(graph, 'goal')))"))
  }))
}

if (wants("cells")) {
  report("Cost and seconds; bold is proved", cases_of(families, sweep_sizes), cells_row)
}
if (wants("doubling")) {
  report("The plain goal", c(families, "sparse", "sparse_directed"), doubling_row)
}
if (wants("release")) {
  report("The release, and (our time over its)", cases_of(families, sweep_sizes), release_row)
}
if (wants("search")) {
  report("Beyond the table", cases_of(dense_families, 80000), search_row)
}
if (wants("costs")) {
  report("Costs", cases_of(dense_families, sweep_sizes), function(case) {
    suppressWarnings(costs_row(case))
  })
}
if (wants("failures")) {
  report("The polbooks model at 5,000 vertices, by adjacency", 0:2, failures_row)
}
if (wants("bounds")) {
  report("The paper's models at 10,000 vertices", model_names, bounds_row)
}
if (wants("memory")) {
  report("MiB", cases_of(families, c(16000, 160000)), memory_row)
}
