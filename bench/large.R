# Graphs whose table does not fit, with default arguments.
# Usage: bench/run large [blocks] [sparse] [deep] [sensors] [budget]
source("bench/common.R")

# Ten communities and a mean degree of 20, with four edges in five inside a community.
block_graph <- function(n) {
  probabilities <- matrix(4 / (0.9 * n), 10, 10)
  diag(probabilities) <- 16 / (0.1 * n)
  sample_sbm(n, probabilities, rep(n / 10, 10))
}

against_igraph <- function(name, graph) {
  peak <- peak_mib(graph, "resolving_set(graph)")
  found <- resolving_set(graph)
  stopifnot(found$resolves)
  seconds <- median_seconds(function() resolving_set(graph), runs = 3)
  list(
    graph = name, landmarks = found$size, `lower bound` = found$lower_bound, seconds = seconds,
    `/ distances()` = one_in(seconds, igraph_seconds(graph, found$vertices, 20)), MiB = round(peak)
  )
}

block_row <- function(n) {
  graph <- block_graph(n)
  sources <- sample.int(n, 64)
  embedding <- median_seconds(function() embed_landmarks(graph, sources), runs = 3)
  c(against_igraph(format(n, big.mark = ",", scientific = FALSE), graph), list(
    `random landmarks` = mean(replicate(5, resolving_set(graph, "random")$size)),
    `embedding / distances()` = one_in(embedding, igraph_seconds(graph, sources, 8))
  ))
}

deep_row <- function(call) {
  graph <- eval(str2lang(call))
  seconds <- median_seconds(
    found = function() resolving_set(graph), read = function() as_edgelist(graph),
    search = function() distances(graph, 1)
  )
  found <- resolving_set(graph)
  list(
    graph = paste0("`", call, "`"), landmarks = found$size, proved = found$optimal,
    seconds = seconds[["found"]],
    `/ (one search + read)` = seconds[["found"]] / (seconds[["search"]] + seconds[["read"]])
  )
}

sensor_row <- function(arguments, graph) {
  run <- timed(eval(str2lang(paste0("resolving_set(graph, ", arguments, ")"))))
  list(
    vertices = vcount(graph), arguments = paste0("`", arguments, "`"), landmarks = run$value$size,
    `lower bound` = run$value$lower_bound, `identified (%)` = 100 * run$value$identified,
    seconds = run$seconds,
    `/ distances()` = one_in(run$seconds, igraph_seconds(graph, run$value$vertices, 20))
  )
}

budget_row <- function(name) {
  graph <- sbm_sample(sbm_example(name, 10000))
  size <- function(method, metric, memory) {
    old <- options(metricdim.memory = memory)
    on.exit(options(old))
    resolving_set(graph, method, metric = metric)$size
  }
  list(
    model = name, `ICH, distance` = size("ich", "distance", 2^30),
    `auto, 4 MiB` = size("auto", "distance", 2^22), `auto, 1 MiB` = size("auto", "distance", 2^20),
    `ICH, adjacency` = size("ich", "adjacency", 2^30),
    `auto, 1 MiB` = size("auto", "adjacency", 2^20)
  )
}

set.seed(1)
if (wants("blocks")) {
  report("Block models", c(1e5, 1e6), block_row)
}
if (wants("sparse")) {
  calls <- c("sample_pa(2e5, m = 2)", "sample_gnm(2e5, 3e5)", "sample_grg(5e4, 0.008)")
  report("Sparse graphs", calls, function(call) {
    against_igraph(paste0("`", call, "`"), eval(str2lang(call)))
  })
}
if (wants("deep")) {
  calls <- c("make_lattice(c(1000, 1000))", "make_ring(1e6, circular = FALSE)", "sample_tree(1e6)")
  report("Large diameters", calls, deep_row)
}
if (wants("sensors")) {
  cases <- c('metric = "difference"', 'metric = "difference", max_size = 100', "cutoff = 15")
  streets <- street_graph(300)
  report("Sensors in a street grid", cases, function(arguments) sensor_row(arguments, streets))
}
if (wants("budget")) {
  report("A budget too small for the table", model_names, budget_row)
}
