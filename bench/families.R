# Families of networks, and landmarks that read both ways.
# Usage: bench/run families [use] [snapshots] [both]
source("bench/common.R")

# The size and the median seconds of three calls.
solved <- function(x, ...) {
  runs <- lapply(1:3, function(run) timed(resolving_set(x, ...)))
  list(set = runs[[1]]$value, seconds = median(vapply(runs, `[[`, 0, "seconds")))
}

# Each snapshot lacks another hundredth of the edges.
snapshots_row <- function(name) {
  set.seed(1)
  graph <- if (name == "school") read_network(name) else read_field(name, weighted = FALSE)
  days <- replicate(10, delete_edges(graph, sample(ecount(graph), ecount(graph) / 100)), FALSE)
  one <- solved(days[[1]])
  all <- solved(network_family(days))
  own <- lapply(days, function(day) resolving_set(day)$vertices)
  stopifnot(vapply(days, is_resolving, NA, all$set))
  list(
    network = name, `one snapshot` = one$set$size,
    `union of ten sets` = length(unique(unlist(own))), family = all$set$size,
    bound = all$set$lower_bound, seconds = all$seconds,
    `over one snapshot` = all$seconds / one$seconds
  )
}

one_way_streets <- function(side) {
  graph <- as.directed(street_graph(side))
  delete_edges(graph, which(runif(ecount(graph)) < 0.1))
}

directed <- list(
  email = function() graph_from_data_frame(read.csv(shared_file("labelled", "email-edges.csv.gz"))),
  `G(n, m) of degree 8` = function() sample_gnm(47000, 376000, directed = TRUE),
  `hubs, m = 3` = function() sample_pa(23000, m = 3),
  `streets, some one-way` = function() one_way_streets(170)
)

both_row <- function(name) {
  set.seed(1)
  graph <- directed[[name]]()
  runs <- sapply(c("out", "in", "both"), function(way) solved(graph, mode = way), simplify = FALSE)
  cells <- lapply(runs, function(run) {
    paste(format(run$set$size, big.mark = ","), "in", signif(run$seconds, 2))
  })
  c(list(network = name, vertices = vcount(graph)), cells, list(
    `over out` = runs$both$seconds / runs$out$seconds,
    `over in` = runs$both$seconds / runs$`in`$seconds
  ))
}

# The same landmarks, both ways over the slower single way.
use_row <- function(name) {
  set.seed(1)
  graph <- directed[[name]]()
  landmarks <- resolving_set(graph, mode = "both")$vertices
  ratio <- function(use) {
    seconds <- sapply(c("out", "in", "both"), function(way) {
      readings <- embed_landmarks(graph, landmarks, mode = way)[1:10, ]
      median_seconds(function() use(way, readings), runs = 3)
    })
    seconds[3] / max(seconds[1:2])
  }
  list(
    network = name, checking = ratio(function(way, ...) is_resolving(graph, landmarks, mode = way)),
    embedding = ratio(function(way, ...) embed_landmarks(graph, landmarks, mode = way)),
    locating = ratio(function(way, readings) locate_vertex(graph, landmarks, readings, mode = way))
  )
}

if (wants("use")) {
  report("Using both ways", names(directed), use_row)
}
if (wants("snapshots")) {
  report("Ten snapshots", c("school", "netscience", "minnesota", "usgrid"), snapshots_row)
}
if (wants("both")) {
  report("Both ways", names(directed), both_row)
}
