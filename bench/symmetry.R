# Proofs by symmetry, records, and censuses.
# Usage: bench/run symmetry [proofs] [goals] [cube] [records] [overhead] [census] [stream]
source("bench/common.R")
source("tests/testthat/helper-symmetric.R")

shuffled <- function(graph) permute(graph, sample(vcount(graph)))

petersen <- function(n, step) {
  ids <- seq_len(n)
  ends <- rbind(ids, ids %% n + 1, ids, n + ids, n + ids, n + (ids + step - 1) %% n + 1)
  make_graph(c(ends), directed = FALSE)
}

# The seconds of the trial in ../shared/networks/symmetric/README.md.
trials <- c(
  cube8 = 0.05, cube9 = 4.2, `hamming2-8` = 0.01, `hamming3-5` = 0.01, `hamming4-4` = 0.06,
  paley89 = 0.08, `kneser9-3` = 0.1, `hoffman-singleton` = 0.01, `higman-sims` = 0.43
)

read_symmetric <- function(name) {
  edges <- read.csv(shared_file("networks", "symmetric", paste0(name, ".csv.gz")))
  graph_from_data_frame(edges[1:2], directed = FALSE)
}

proof_row <- function(name) {
  graph <- shuffled(read_symmetric(name))
  proof <- timed(metric_dimension(graph, solver = "builtin", time_limit = 20))
  default <- timed(resolving_set(graph))
  list(
    graph = name, dimension = proof$value$size, bound = proof$value$lower_bound,
    seconds = proof$seconds, allowed = 3 * trials[[name]] + 1,
    `default proves` = default$value$optimal, `default (s)` = default$seconds
  )
}

# Each is a graph, and then a goal where that is not one failure.
goals <- alist(
  `P(100, 7)` = list(petersen(100, 7)),
  `P(20, 3), two failures` = list(petersen(20, 3), failures = 2),
  `P(50, 7) by difference` = list(petersen(50, 7), metric = "difference"),
  `P(50, 7), edges` = list(petersen(50, 7), what = "edges"),
  `torus of 12 by 12` = list(make_lattice(c(12, 12), circular = TRUE)),
  `random cubic, 100` = list(sample_k_regular(100, 3)),
  cube8 = list(read_symmetric("cube8")),
  `hamming2-8` = list(read_symmetric("hamming2-8")),
  `hamming3-5` = list(read_symmetric("hamming3-5")),
  `hoffman-singleton` = list(read_symmetric("hoffman-singleton"))
)

goal_row <- function(name) {
  goal <- eval(goals[[name]])
  x <- tell_apart(shuffled(goal[[1]]), what = c(goal$what, "vertices")[1])
  prove <- function(failures) {
    metric_dimension(
      x, metric = c(goal$metric, "distance")[1], failures = failures, solver = "builtin",
      threads = 1, time_limit = 20
    )
  }
  failures <- c(goal$failures, 1)[1]
  found <- prove(failures)
  seconds <- median_seconds(function() prove(failures), function() prove(0))
  list(
    graph = name, size = found$size, bound = found$lower_bound, seconds = seconds[1],
    `/ without failures` = seconds[1] / seconds[2]
  )
}

hamming_row <- function(case, find, ...) {
  run <- timed(find(shuffled(hamming(case[1], case[2])), ..., time_limit = 60))
  stopifnot(run$value$resolves)
  list(
    letters = case[1], alphabet = case[2], size = run$value$size, bound = run$value$lower_bound,
    seconds = run$seconds
  )
}

without_symmetry <- function(code) {
  finder <- metricdim:::find_automorphisms
  assignInNamespace("find_automorphisms", NULL, "metricdim")
  on.exit(assignInNamespace("find_automorphisms", finder, "metricdim"))
  code
}

# The median ratio of calls with one seed, with and without the search for symmetry. They take turns
# to go first, and run for some seconds in all, since one call varies by more than the target.
overhead_of <- function(call, seconds = 6) {
  once <- function(seed) {
    set.seed(seed)
    timed(call(), collect = FALSE)$seconds
  }
  turns <- max(7, ceiling(seconds / 2 / once(1)))
  pairs <- vapply(seq_len(turns), function(turn) {
    if (turn %% 2 == 0) {
      return(c(once(turn), without_symmetry(once(turn))))
    }
    rev(c(without_symmetry(once(turn)), once(turn)))
  }, c(0, 0))
  c(median(pairs[1, ]), median(pairs[1, ] / pairs[2, ]))
}

overhead_row <- function(name) {
  set.seed(1)
  graph <- switch(name,
    random = sample_gnp(55, 0.3), regular = sample_k_regular(70, 6),
    twins = add_edges(sample_gnp(50, 0.3) + vertices(rep(NA, 8)), rbind(51:58, 1:4)),
    read_any(name)
  )
  default <- overhead_of(function() resolving_set(graph))
  prove <- function() metric_dimension(graph, solver = "builtin", time_limit = 2)
  proof <- if (prove()$optimal) overhead_of(prove) else c(NA, NA)
  list(
    graph = name, `default (s)` = default[1], `default / without` = default[2],
    `proof (s)` = proof[1], `proof / without` = proof[2]
  )
}

# OEIS A348600.
connected_graphs <- list(
  `9` = c(1, 12061, 216432, 29958, 2415, 196, 16, 1),
  `10` = c(1, 93706, 9512947, 2026922, 78265, 4434, 276, 19, 1)
)

geng <- function(order) sprintf("nauty-geng -cq %d", order)

is_published <- function(census) {
  all(census$optimal) &&
    identical(as.double(tabulate(census$size)), connected_graphs[[as.character(census$n[1])]])
}

census_row <- function(order) {
  lines <- system(geng(order), intern = TRUE)
  seconds <- median_seconds(function() stopifnot(is_published(metric_census(lines))))
  graphs <- lapply(sample(lines, 1000), function(line) {
    ends <- metricdim:::core_graph6(line, 1)
    make_graph(rbind(ends$from, ends$to), directed = FALSE)
  })
  loop <- timed(for (graph in graphs) metric_dimension(graph))$seconds / 1000 * length(lines)
  list(order = order, graphs = length(lines), seconds = seconds, `/ loop` = one_in(seconds, loop))
}

stream_row <- function(order) {
  code <- sprintf("metric_census(pipe('%s'))", geng(order))
  run <- timed(eval(str2lang(code)))
  stopifnot(is_published(run$value))
  list(
    order = order, graphs = nrow(run$value), seconds = run$seconds,
    `result (MiB)` = round(as.double(object.size(run$value)) / 2^20),
    `peak (MiB)` = round(peak_mib(NULL, code))
  )
}

set.seed(1)
if (wants("proofs")) {
  report("Classical graphs, with shuffled ids", names(trials), proof_row)
}
if (wants("goals")) {
  report("Proofs with a failure, on one thread", names(goals), goal_row)
}
if (wants("cube")) {
  report("The 10-cube", list(c(10, 2)), function(case) {
    hamming_row(case, metric_dimension, solver = "builtin")
  })
}
if (wants("records")) {
  report("Searches of a minute", list(c(13, 2), c(15, 2), c(3, 20)), function(case) {
    hamming_row(case, resolving_set, "search", effort = Inf)
  })
}
if (wants("overhead")) {
  graphs <- c("random", "regular", "twins", "football", "adjnoun", "proteins", "usair97", "caltech")
  report("The cost of seeking symmetry where it does not help", graphs, overhead_row)
}
if (wants("census")) {
  report("A census of graph6 lines", 9, census_row)
}
if (wants("stream")) {
  report("A census through a connection", 9:10, stream_row)
}
