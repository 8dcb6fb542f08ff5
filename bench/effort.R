# Size against time on five large graphs: beside two releases, on one thread, and by `effort`.
# Usage: bench/run effort [releases] [threads] [dial] [search]
source("bench/common.R")

five_blocks <- function(n) {
  sample_sbm(n, (diag(8, 5) + 2) / (n / 5), rep(n / 5, 5))
}

calls <- c(
  `five blocks` = "five_blocks(5e5)", `G(n, m)` = "sample_gnm(1e5, 3e5)",
  `hubs, m = 5` = "sample_pa(3.2e5, m = 5, directed = FALSE)",
  `small world` = "simplify(sample_smallworld(1, 3.2e5, 4, 0.1))",
  `hubs, m = 2` = "sample_pa(2.4e5, m = 2, directed = FALSE)"
)

graph_of <- function(name) {
  set.seed(8)
  eval(str2lang(calls[[name]]))
}

solved <- function(graph, arguments = "", library = own_library(), patience = 10) {
  code <- paste0("{set.seed(8); resolving_set(graph, ", arguments, ")}")
  run <- run_apart(graph, code, library, patience = patience)
  stopifnot(run$value$resolves)
  run
}

as_cell <- function(run) paste(run$value$size, "in", signif(run$seconds, 2))

releases_row <- function(name) {
  graph <- graph_of(name)
  runs <- list(
    a7feb2a = solved(graph, library = release_library("a7feb2a")),
    `effort 0.1` = solved(graph, "effort = 0.1"),
    c5dd4af = solved(graph, library = release_library()), default = solved(graph)
  )
  mib <- function(library) round(peak_mib(graph, "resolving_set(graph)", library))
  c(
    list(graph = name), lapply(runs, as_cell),
    `effort 0.1 / a7feb2a` = runs[[2]]$seconds / runs[[1]]$seconds,
    `default / c5dd4af` = runs[[4]]$seconds / runs[[3]]$seconds,
    `MiB, c5dd4af` = mib(release_library()), MiB = mib(own_library())
  )
}

# The runs with each of `values` for one argument. They take turns, so that drift affects all alike,
# and each keeps its least time.
runs_by <- function(name, argument, values, turns) {
  graph <- graph_of(name)
  once <- function(value) {
    set.seed(8)
    timed(do.call(resolving_set, stats::setNames(list(graph, value), c("x", argument))))
  }
  runs <- replicate(turns, lapply(values, once), simplify = FALSE)
  Reduce(function(some, others) {
    Map(function(one, other) if (one$seconds < other$seconds) one else other, some, others)
  }, runs)
}

threads_row <- function(name) {
  runs <- runs_by(name, "threads", 1:2, 3)
  stopifnot(identical(runs[[1]]$value$vertices, runs[[2]]$value$vertices))
  gain <- runs[[1]]$seconds / runs[[2]]$seconds
  # Amdahl's law, which also counts the wait for memory as serial.
  serial <- max(2 / gain - 1, 0)
  list(
    graph = name, `two threads gain` = gain, `serial share` = serial,
    `16 would gain` = 1 / (serial + (1 - serial) / 16)
  )
}

efforts <- c(0.1, 0.3, 1, 3, 10)

plot_dial <- function(dials) {
  part <- function(read) sapply(dials, function(runs) vapply(runs, read, 0))
  seconds <- part(function(run) run$seconds)
  sizes <- part(function(run) run$value$size)
  grDevices::png("man/figures/effort.png", 1500, 380, res = 150)
  on.exit(grDevices::dev.off())
  par(mfrow = c(1, length(dials)), mar = c(4, 4, 2, 1), las = 1)
  for (name in names(dials)) {
    plot(
      seconds[, name], sizes[, name], type = "o", log = "x", main = name, col = "#0072B2",
      pch = ifelse(efforts == 1, 19, 1), xlab = "Seconds", ylab = "Landmarks",
      xlim = range(seconds), ylim = max(sizes[, name]) * c(0.75, 1.02)
    )
  }
}

search_row <- function(n) {
  set.seed(8)
  graph <- sample_pa(n, m = 2, directed = FALSE)
  list(
    vertices = as.integer(n), default = as_cell(solved(graph, patience = 1)),
    `"search", 20 s` = as_cell(solved(graph, "'search', time_limit = 20", patience = 1))
  )
}

if (wants("releases")) {
  report("Size and seconds", names(calls), releases_row)
}
if (wants("threads")) {
  report("Threads", names(calls), threads_row)
}
if (wants("dial")) {
  dials <- lapply(stats::setNames(nm = names(calls)), runs_by, "effort", efforts, 2)
  report("By effort", names(calls), function(name) {
    graph <- graph_of(name)
    c(
      list(graph = name, vertices = vcount(graph)),
      stats::setNames(lapply(dials[[name]], as_cell), efforts),
      MiB = round(peak_mib(graph, "resolving_set(graph)"))
    )
  })
  plot_dial(dials)
}
if (wants("search")) {
  report("A search among hubs", c(1.2e5, 1.8e5), search_row)
}
