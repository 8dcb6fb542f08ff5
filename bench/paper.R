# The tables of Tillquist and Lladser (2019) at full size: 30 graphs for each model.
# Usage: bench/run paper
source("bench/common.R")

graphs <- 30
# The paper draws 50 times on each graph. Ten give the means a standard error of 2 at most.
draws <- 10
alphas <- c(0.005, 0.01, 0.1, 0.2)
published <- read.csv(
  "bench/published.csv", row.names = "model", comment.char = "#", check.names = FALSE,
  colClasses = "character", encoding = "UTF-8"
)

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
    published = published[name, "far"], `seconds for all distances` = mean(runs["seconds", ]),
    `published seconds` = published[name, "far seconds"]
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

# A cell for each of `labels`, which is empty where that method did not run on the model.
our_cells <- function(name, labels, cell) {
  lapply(runs[[name]][labels], function(found) if (is.null(found)) "" else cell(found))
}

# For each model, the rows that `ours(name)` gives by their source, and then the paper's.
beside_published <- function(title, names, columns, ours) {
  rows <- lapply(names, function(name) {
    sources <- c(ours(name), published = list(as.list(published[name, columns])))
    Map(function(model, source, cells) {
      c(list(model = model, source = source), stats::setNames(cells, columns))
    }, c(name, rep("", length(sources) - 1)), names(sources), sources)
  })
  report(title, unlist(rows, recursive = FALSE))
}

beside_published("MINE", model_names, c(plans, "seconds at 0.01"), function(name) {
  sizes <- lapply(alphas, function(alpha) sbm_mine(models[[name]], alpha, solver = "walk")$size)
  fits <- c(our_cells(name, plans, spread), our_cells(name, "alpha 0.01", mean_seconds))
  list(`ours, the model` = c(sizes, ""), `ours, each graph's fit` = fits)
})
beside_published("Set sizes", names(runs), methods, function(name) {
  list(ours = our_cells(name, methods, spread))
})
beside_published("Seconds", names(runs), paste(methods, "seconds"), function(name) {
  list(ours = our_cells(name, methods, mean_seconds))
})
report("Pairs more than two steps apart", model_names, far_row)
cat("\nIn all:", format(round(Sys.time() - started, 1)), "\n")
