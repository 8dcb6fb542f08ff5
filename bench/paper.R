# The tables of Tillquist and Lladser (2019) at full size: 30 graphs for each model.
# Usage: bench/run paper
source("bench/common.R")

graphs <- 30
# The paper draws 50 times on each graph. Ten give the means a standard error of 2 at most.
draws <- 10
alphas <- c(0.005, 0.01, 0.1, 0.2)

# Without the garbage collection of `timed()`, which would take longer than most of the calls.
run_row <- function(label, call) {
  run <- timed(call, collect = FALSE)
  data.frame(label, size = run$value$size, seconds = run$seconds)
}

# A row for each run of each method, and for each plan from the fit to each graph.
measure <- function(model, methods, alphas) {
  runs <- do.call(rbind, lapply(seq_len(graphs), function(i) {
    graph <- sbm_sample(model)
    fit <- sbm_fit(graph)
    repeats <- ifelse(methods %in% c("greedy", "random"), draws, 1)
    sets <- lapply(rep(methods, repeats), function(method) {
      run_row(method, resolving_set(graph, method, metric = "adjacency", communities = model))
    })
    plans <- lapply(alphas, function(alpha) {
      run_row(paste("alpha", alpha), sbm_mine(fit, alpha, solver = "walk"))
    })
    do.call(rbind, c(sets, plans))
  }))
  split(runs, runs$label)
}

spread <- function(runs) sprintf("%.2f \u00b1 %.2f", mean(runs$size), sd(runs$size))
mean_seconds <- function(runs) signif(mean(runs$seconds), 2)

far_row <- function(name) {
  model <- sbm_example(name, 5000)
  runs <- replicate(graphs, {
    graph <- sbm_sample(model)
    n <- vcount(graph)
    steps <- timed(embed_landmarks(graph, seq_len(n)))
    c(far = sum(steps$value > 2) / (n * (n - 1)), seconds = steps$seconds)
  })
  list(
    model = name, expected = sbm_diameter(model)$far_fraction, observed = mean(runs["far", ]),
    `seconds for all distances` = mean(runs["seconds", ])
  )
}

set.seed(1)
started <- Sys.time()
methods <- c("ich", "greedy", "preorder", "random")
plans <- paste("alpha", alphas)
models <- sapply(model_names, sbm_example, n = 10000, simplify = FALSE)
runs <- lapply(models, measure, methods, alphas)
lopsided <- sbm_model(rbind(c(0.5, 0.1), c(0.1, 0.01)), c(5000, 5000))
runs$lopsided <- measure(lopsided, c("greedy", "random"), NULL)

report_runs <- function(title, names, labels, cell) {
  report(title, names, function(name) c(list(model = name), lapply(runs[[name]][labels], cell)))
}
report("MINE on the model", model_names, function(name) {
  sizes <- lapply(alphas, function(alpha) sbm_mine(models[[name]], alpha, solver = "walk")$size)
  c(list(model = name), stats::setNames(sizes, plans))
})
report_runs("MINE on the fit to each graph", model_names, plans, spread)
report_runs("MINE, seconds", model_names, plans, mean_seconds)
report_runs("Set sizes", model_names, methods, spread)
report_runs("Seconds", model_names, methods, mean_seconds)
report_runs("The lopsided model", "lopsided", c("greedy", "random"), spread)
report_runs("The lopsided model, seconds", "lopsided", c("greedy", "random"), mean_seconds)
report("Share of pairs more than two steps apart at 5,000 vertices", model_names, far_row)
cat("\nIn all:", format(round(Sys.time() - started, 1)), "\n")
