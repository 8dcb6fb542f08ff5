# Planning and simulation for block models.
# Usage: bench/run plans [football] [random] [hard] [walk] [scale] [simulate] [real]
source("bench/common.R")

random_model <- function(blocks, sizes, within, between) {
  probabilities <- matrix(runif(blocks^2, between[1], between[2]), blocks)
  probabilities <- (probabilities + t(probabilities)) / 2
  diag(probabilities) <- runif(blocks, within[1], within[2])
  sbm_model(probabilities, round(runif(blocks, sizes[1], sizes[2])))
}

football_row <- function(alpha) {
  model <- sbm_rescale(sbm_fit(read_network("football"), "community"), 10000)
  run <- timed(sbm_mine(model, alpha, "all"))
  list(
    alpha = alpha, greedy = sbm_mine(model, alpha, "all", "greedy")$size, branch = run$value$size,
    proved = run$value$optimal, seconds = run$seconds
  )
}

# Five random models of one kind.
plans_row <- function(case) {
  runs <- lapply(1:5, function(seed) {
    set.seed(seed)
    model <- do.call(random_model, case$model)
    timed(sbm_mine(model, pairs = case$pairs, time_limit = 10))
  })
  gaps <- vapply(runs, function(run) run$value$size - run$value$lower_bound, 0)
  list(
    blocks = case$model$blocks,
    `block sizes` = paste(format(case$model$sizes, trim = TRUE), collapse = " to "),
    kind = case$kind, pairs = case$pairs,
    landmarks = median(vapply(runs, function(run) run$value$size, 0)),
    `proved of 5` = sum(gaps == 0), `widest gap` = max(gaps),
    `most seconds` = max(vapply(runs, function(run) run$seconds, 0))
  )
}

# The ranges of the probabilities within and between blocks.
kinds <- list(
  dense = list(within = c(0.1, 0.5), between = c(0.005, 0.1)),
  separate = list(within = c(0.05, 0.3), between = c(0.001, 0.01)),
  sparse = list(within = c(1e-3, 5e-3), between = c(5e-5, 1e-3)),
  faint = list(within = c(1e-6, 5e-6), between = c(5e-8, 1e-6))
)

both_pairs <- function(blocks, sizes, kind) {
  lapply(c("all", "remaining"), function(pairs) {
    list(model = c(list(blocks = blocks, sizes = sizes), kinds[[kind]]), kind = kind, pairs = pairs)
  })
}

walk_row <- function(pairs) {
  set.seed(1)
  model <- random_model(6, c(500, 3000), kinds$dense$within, kinds$dense$between)
  walk <- timed(sbm_mine(model, pairs = pairs, solver = "walk", time_limit = 600))
  seconds <- median_seconds(function() sbm_mine(model, pairs = pairs))
  stopifnot(walk$value$optimal, walk$value$size == sbm_mine(model, pairs = pairs)$size)
  list(pairs = pairs, `walk (s)` = walk$seconds, `branch / walk` = one_in(seconds, walk$seconds))
}

simulate_row <- function(name) {
  model <- sbm_example(name, 10000)
  plan <- sbm_mine(model)
  replicate <- timed(sbm_simulate(model, plan, reps = 1000))$seconds / 1000
  list(
    model = name, `replicate (ms)` = 1000 * replicate,
    `/ sample_sbm()` = one_in(replicate, timed(sbm_sample(model))$seconds)
  )
}

real_row <- function(name) {
  graph <- read_network(name)
  draws <- function(metric) {
    replicate(200, resolving_set(graph, "mine", metric = metric, communities = "community")$added)
  }
  added <- draws("adjacency")
  list(
    network = name, planned = sbm_mine(sbm_fit(graph, "community"))$size,
    `fails, adjacency (%)` = 100 * mean(added > 0), `mean added` = mean(added),
    `fails, distance (%)` = 100 * mean(draws("distance") > 0)
  )
}

set.seed(1)
if (wants("football")) {
  report("Football at 10,000 vertices", c(0.005, 0.01, 0.1), football_row)
}
if (wants("random")) {
  cases <- c(
    both_pairs(30, c(100, 600), "dense"), both_pairs(30, c(200, 800), "separate"),
    both_pairs(100, c(100, 600), "dense"), both_pairs(100, c(50, 150), "dense"),
    both_pairs(100, c(1e3, 1e4), "dense"), both_pairs(100, c(200, 800), "separate"),
    both_pairs(256, c(100, 600), "dense")
  )
  report("Random models", cases, plans_row)
}
if (wants("hard")) {
  cases <- c(
    both_pairs(30, c(1e3, 1e4), "sparse"), both_pairs(100, c(1e3, 1e4), "sparse"),
    both_pairs(30, c(3, 30), "dense")
  )
  report("Plans that take a large share of the vertices", cases, plans_row)
}
if (wants("scale")) {
  cases <- c(both_pairs(10, c(5e8, 15e8), "dense"), both_pairs(10, c(5e8, 15e8), "faint"))
  report("Ten billion vertices", cases, plans_row)
}
if (wants("walk")) {
  report("Six communities", c("all", "remaining"), walk_row)
}
if (wants("simulate")) {
  report("Simulation at 10,000 vertices", model_names, simulate_row)
}
if (wants("real")) {
  set.seed(1)
  report("Plans for alpha = 0.01 on real networks, 200 draws", network_names, real_row)
}
