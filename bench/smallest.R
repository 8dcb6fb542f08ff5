# The sizes that search finds, and the proofs.
# Usage: bench/run smallest [networks] [proofs] [cubes] [models]
source("bench/common.R")

# The sizes of five seeds, and the longest time.
five_seeds <- function(graph, ...) {
  runs <- lapply(1:5, function(seed) {
    set.seed(seed)
    timed(resolving_set(graph, ...))
  })
  stopifnot(vapply(runs, function(run) run$value$resolves, NA))
  list(
    sizes = paste(vapply(runs, function(run) run$value$size, 0L), collapse = " "),
    seconds = max(vapply(runs, function(run) run$seconds, 0))
  )
}

network_row <- function(known) {
  graph <- read_network(known$network)
  c(
    list(network = known$network, metric = known$metric, target = known$size),
    auto = five_seeds(graph, metric = known$metric),
    search = five_seeds(graph, "search", metric = known$metric, time_limit = 10)
  )
}

proof_row <- function(known) {
  graph <- read_network(known$network)
  seeded <- function(find, ...) {
    set.seed(1)
    timed(find(graph, ..., metric = known$metric))
  }
  default <- seeded(resolving_set)
  proof <- seeded(metric_dimension, time_limit = 15)
  list(
    network = known$network, vertices = vcount(graph), metric = known$metric,
    `best known` = known$size, ICH = seeded(resolving_set, "ich")$value$size,
    default = default$value$size, `its seconds` = default$seconds, size = proof$value$size,
    `lower bound` = proof$value$lower_bound, seconds = proof$seconds
  )
}

cube_row <- function(dimension) {
  c(
    list(dimension = dimension, target = c(6, 7, 7, 8, 8)[dimension - 7]),
    five_seeds(make_lattice(rep(2, dimension)), "search", time_limit = 10)
  )
}

model_row <- function(name) {
  set.seed(1)
  graph <- sbm_sample(sbm_example(name, 10000))
  targets <- c(polblogs = 181, polbooks = 69, karate = 45, adjnoun = 72, school = 31)
  c(
    list(
      model = name, target = targets[[name]],
      ICH = resolving_set(graph, "ich", metric = "adjacency")$size
    ),
    five_seeds(graph, "search", metric = "adjacency", time_limit = 30)
  )
}

best_known <- function() {
  known <- read.csv(shared_file("reference", "best-known.csv"))
  split(known, seq_len(nrow(known)))
}

if (wants("networks")) {
  report("Real networks, five seeds", best_known(), network_row)
}
if (wants("proofs")) {
  report("Proofs in 15 s", best_known(), proof_row)
}
if (wants("cubes")) {
  report("Hypercubes, five seeds", 8:12, cube_row)
}
if (wants("models")) {
  report("Models at 10,000 vertices, adjacency, five seeds", model_names, model_row)
}
