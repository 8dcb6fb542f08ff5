# Planning and simulation for block models.
# Usage: bench/run plans [football] [random] [walk] [simulate] [real] [field] [tails] [draws]
#   [named]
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
  greedy <- sbm_mine(model, alpha, "all", "greedy")$size
  list(
    alpha = alpha, greedy = greedy, branch = run$value$size, excess = greedy - run$value$size,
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
    `block sizes` = paste(prettyNum(case$model$sizes, ",", scientific = FALSE), collapse = " to "),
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

# Louvain communities where the data has none.
with_communities <- function(graph) {
  if (is.null(V(graph)$community)) {
    set.seed(1)
    V(graph)$community <- as.integer(sbm_fit(graph)$membership)
  }
  graph
}

# The size of a plan, and its failures in 100 draws on `graph`.
plan_cells <- function(label, fit, plan, graph) {
  study <- sbm_simulate(fit, plan$counts, reps = 2000, graph = graph)
  stats::setNames(list(plan$size, round(100 * study$rate, 1)), paste(label, c("size", "fails")))
}

# Both fits. `alone` adds the plan that the classes give without the network's own pairs.
fits_row <- function(name, graph, alone = FALSE) {
  graph <- with_communities(graph)
  plain <- sbm_fit(graph, "community")
  fit <- timed(sbm_fit(graph, "community", by_degree = TRUE))
  plan <- timed(sbm_mine(fit$value))
  classes <- sbm_rescale(fit$value, vcount(graph))
  c(
    list(
      network = name, vertices = vcount(graph),
      twins = sbm_simulate(plain, 0 * plain$block.sizes, reps = 1, graph = graph)$twins
    ),
    plan_cells("plain", plain, sbm_mine(plain, time_limit = 2), graph),
    if (alone) plan_cells("classes", fit$value, sbm_mine(classes), graph),
    plan_cells("by degree", fit$value, plan$value, graph),
    list(classes = nrow(fit$value$classes), seconds = fit$seconds + plan$seconds)
  )
}

# A Poisson number of edges between blocks, whose ends fall on vertices by a Pareto weight.
degree_corrected_graph <- function(vertices, edges, exponent, blocks = 4, mixing = 0.2) {
  community <- rep_len(seq_len(blocks), vertices)
  weight <- runif(vertices)^(-1 / (exponent - 1))
  ends <- function(block, count) {
    sample(which(community == block), count, replace = TRUE, prob = weight[community == block])
  }
  pairs <- expand.grid(from = seq_len(blocks), to = seq_len(blocks))
  shares <- ifelse(pairs$from == pairs$to, 1 - mixing, mixing / (blocks - 1)) / blocks
  drawn <- Map(function(from, to, count) rbind(ends(from, count), ends(to, count)),
               pairs$from, pairs$to, rpois(nrow(pairs), edges * shares))
  graph <- simplify(make_graph(unlist(drawn), n = vertices, directed = FALSE))
  set_vertex_attr(graph, "community", value = community)
}

tails_row <- function(case) {
  set.seed(1)
  edges <- 10000 * case$degree / 2
  graph <- if (case$kind == "fitness") {
    set_vertex_attr(sample_fitness_pl(10000, edges, case$exponent), "community", value = 1)
  } else {
    degree_corrected_graph(10000, edges, case$exponent)
  }
  row <- fits_row(case$kind, graph, alone = TRUE)
  c(row[1], case[c("exponent", "degree")], row[-(1:2)])
}

# The baseline reads the same neighbours from lists that are ready, in one vectorised call.
draws_row <- function(case) {
  graph <- sample_fitness_pl(case$vertices, 10 * case$vertices, 2.5)
  fit <- sbm_fit(graph, rep(1, case$vertices))
  lists <- with_igraph_opt(list(return.vs.es = FALSE), as_adj_list(graph))
  drawn <- replicate(100, sample.int(case$vertices, case$landmarks), simplify = FALSE)
  reps <- round(1e7 / case$landmarks)
  study <- function(reps) sbm_simulate(fit, case$landmarks, reps, threads = 1, graph = graph)
  seconds <- median_seconds(
    many = function() study(reps + 1), one = function() study(1),
    lists = function() for (i in seq_len(reps)) unlist(lists[drawn[[i %% 100 + 1]]]),
    igraph = function() for (ids in drawn[1:5]) adjacent_vertices(graph, ids),
    runs = 3
  )
  replicate <- (seconds[["many"]] - seconds[["one"]]) / reps
  c(case, list(
    `replicate (ms)` = 1000 * replicate,
    `/ unlist(lists[ids])` = one_in(replicate, seconds[["lists"]] / reps),
    `/ adjacent_vertices()` = one_in(replicate, seconds[["igraph"]] / 5)
  ))
}

named_row <- function(call, graphs) {
  run <- function(graph) function() eval(str2lang(call), list(graph = graph))
  seconds <- median_seconds(named = run(graphs$named), unnamed = run(graphs$unnamed))
  mib <- vapply(graphs, peak_mib, 0, call)
  list(
    call = paste0("`", call, "`"), `unnamed (s)` = seconds[["unnamed"]],
    `named / unnamed, time` = seconds[["named"]] / seconds[["unnamed"]],
    memory = mib[["named"]] / mib[["unnamed"]]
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
    both_pairs(256, c(100, 600), "dense"), both_pairs(10, c(5e8, 15e8), "dense"),
    both_pairs(10, c(5e8, 15e8), "faint"), both_pairs(30, c(1e3, 1e4), "sparse"),
    both_pairs(100, c(1e3, 1e4), "sparse"), both_pairs(30, c(3, 30), "dense")
  )
  report("Random models", cases, plans_row)
}
if (wants("walk")) {
  report("Six communities", c("all", "remaining"), walk_row)
}
if (wants("simulate")) {
  report("Simulation at 10,000 vertices", model_names, simulate_row)
}
if (wants("real")) {
  names <- c(network_names, "caltech", "reed", "colgate")
  report("Failures in 100 draws", names, function(name) fits_row(name, read_any(name), TRUE))
}
if (wants("field")) {
  names <- c(network_names, sub("\\..*", "", dir(shared_file("networks", "field"), "csv.gz$")))
  rows <- report("All networks", names, function(name) fits_row(name, read_any(name)))
  report("Over all networks", c("plain", "by degree"), function(fit) {
    fails <- vapply(rows, `[[`, 0, paste(fit, "fails"))
    list(fit = fit, networks = length(rows), `over 5 fail` = sum(fails > 5), most = max(fails))
  })
}
if (wants("tails")) {
  cases <- expand.grid(
    degree = c(20, 100), exponent = c(2.2, 3), kind = c("fitness", "corrected blocks"),
    stringsAsFactors = FALSE
  )
  report("Heavy tails at 10,000 vertices", split(cases, seq_len(nrow(cases))), tails_row)
}
if (wants("draws")) {
  cases <- Map(list, vertices = c(1e4, 1e4, 3e5, 3e5), landmarks = c(100, 3000, 100, 3000))
  report("A replicate on a network of mean degree 20", cases, draws_row)
}
if (wants("named")) {
  unnamed <- set_vertex_attr(sample_gnm(2e5, 2e6), "side", value = rep_len(1:4, 2e5))
  graphs <- list(named = set_vertex_attr(unnamed, "name", value = paste0("v", 1:2e5)))
  graphs$unnamed <- unnamed
  calls <- c(
    "sbm_fit(graph, 'side')",
    "sbm_simulate(sbm_fit(graph, 'side'), rep(100, 4), 100, graph = graph)"
  )
  report("Names on a graph of two million edges", calls, function(call) named_row(call, graphs))
}
