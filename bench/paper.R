# The tables of Tillquist and Lladser (2019) at full size: 30 graphs for each model.
# Usage: bench/run paper
source("bench/common.R")

graphs <- 30
# The paper draws 50 times on each graph. Ten give the means to within a landmark or two.
draws <- 10

# The size and the seconds of each run, for each method.
measure <- function(model, methods) {
  runs <- lapply(seq_len(graphs), function(i) {
    graph <- sbm_sample(model)
    repeats <- ifelse(methods %in% c("greedy", "random"), draws, 1)
    do.call(rbind, lapply(rep(methods, repeats), function(method) {
      start <- Sys.time()
      found <- resolving_set(graph, method, metric = "adjacency", communities = model)
      data.frame(method, size = found$size, seconds = as.double(Sys.time() - start, units = "secs"))
    }))
  })
  runs <- do.call(rbind, runs)
  split(runs, factor(runs$method, methods))
}

spread <- function(values) sprintf("%.2f +/- %.2f", mean(values), sd(values))

mine_row <- function(name) {
  model <- sbm_example(name, 10000)
  alphas <- c(0.005, 0.01, 0.1, 0.2)
  runs <- lapply(alphas, function(alpha) timed(sbm_mine(model, alpha, solver = "walk")))
  sizes <- lapply(runs, function(run) run$value$size)
  c(
    list(model = name), stats::setNames(sizes, paste("alpha", alphas)),
    list(`most seconds` = max(vapply(runs, function(run) run$seconds, 0)))
  )
}

far_row <- function(name) {
  model <- sbm_example(name, 5000)
  far <- replicate(graphs, {
    steps <- embed_landmarks(sbm_sample(model), sample.int(5000, 500))
    sum(steps > 2) / (length(steps) - 500)
  })
  list(model = name, expected = sbm_diameter(model)$far_fraction, observed = mean(far))
}

methods_row <- function(name, model = sbm_example(name, 10000),
                        methods = c("ich", "greedy", "preorder", "random")) {
  cells <- lapply(measure(model, methods), function(runs) {
    sprintf("%s (%.3f s)", spread(runs$size), mean(runs$seconds))
  })
  c(list(model = name), cells)
}

set.seed(1)
started <- Sys.time()
report("MINE at 10,000 vertices", model_names, mine_row)
report("Sizes and mean times at 10,000 vertices", model_names, methods_row)
report("Share of pairs more than two steps apart at 5,000 vertices", model_names, far_row)
report("The lopsided model", "lopsided", function(name) {
  lopsided <- sbm_model(rbind(c(0.5, 0.1), c(0.1, 0.01)), c(5000, 5000))
  methods_row(name, lopsided, c("greedy", "random"))
})
cat("\nIn all:", format(round(Sys.time() - started, 1)), "\n")
