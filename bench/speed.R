# The paper's methods at 10,000 vertices, and on the real networks.
# Usage: bench/run speed [models] [networks]
source("bench/common.R")

model_row <- function(name) {
  model <- sbm_example(name, 10000)
  sampled <- timed(sample_sbm(sum(model$block.sizes), model$pref.matrix, model$block.sizes))
  graph <- sampled$value
  blocks <- rep(seq_along(model$block.sizes), model$block.sizes)
  adjacency <- function(method) {
    function() resolving_set(graph, method, metric = "adjacency", communities = blocks)
  }
  seconds <- median_seconds(
    read = function() as_edgelist(graph, names = FALSE),
    ich = adjacency("ich"), greedy = adjacency("greedy"), preorder = adjacency("preorder"),
    random = adjacency("random"), mine = adjacency("mine"), auto = adjacency("auto"),
    distance = function() resolving_set(graph, "ich"),
    auto_distance = function() resolving_set(graph),
    runs = 9
  )
  peak <- peak_mib(graph, "resolving_set(graph, 'ich')")
  reading <- peak_mib(graph, "igraph::as_edgelist(graph, names = FALSE)")
  c(
    list(
      model = name, `read (s)` = seconds[["read"]], `ICH (s)` = seconds[["ich"]],
      `ICH / sample` = one_in(seconds[["ich"]], sampled$seconds),
      `ICH / read` = seconds[["ich"]] / seconds[["read"]],
      `ICH by distance / distances()` =
        one_in(seconds[["distance"]], igraph_seconds(graph, seq_len(vcount(graph)), 100))
    ),
    as.list(seconds[c("greedy", "preorder", "random", "mine")] / seconds[["read"]]),
    list(
      `auto / ICH` = max(seconds[c("auto", "auto_distance")] / seconds[c("ich", "distance")]),
      MiB = round(peak), `MiB to read` = round(reading)
    )
  )
}

network_row <- function(case) {
  graph <- read_network(case$name)
  cells <- lapply(c("ich", "greedy", "preorder", "random", "mine"), function(method) {
    runs <- replicate(9, simplify = FALSE, timed(
      resolving_set(graph, method, metric = case$metric, communities = "community")
    ))
    sizes <- vapply(runs, function(run) run$value$size, 0L)
    seconds <- vapply(runs, function(run) run$seconds, 0)
    stats::setNames(list(sprintf("%d (%.0f ms)", median(sizes), 1000 * median(seconds))), method)
  })
  c(list(network = case$name, metric = case$metric), unlist(cells, recursive = FALSE))
}

set.seed(1)
if (wants("models")) {
  report("Models at 10,000 vertices", model_names, model_row)
}
if (wants("networks")) {
  cases <- expand.grid(
    metric = c("distance", "adjacency"), name = network_names, stringsAsFactors = FALSE
  )
  report("Real networks", split(cases, seq_len(nrow(cases))), network_row)
}
