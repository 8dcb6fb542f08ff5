# Whether `time_limit` and the memory budget hold.
# Usage: bench/run limits [hard] [sweep] [memory]
source("bench/common.R")
shared <- new.env()
source(shared_file("sweep.R"), shared)

limit <- 1

# Streets of about 100 m, with a fifth of them missing.
town_grid <- function() {
  set.seed(1)
  grid <- make_lattice(c(100, 100))
  grid <- largest_part(delete_edges(grid, sample(ecount(grid), ecount(grid) %/% 5)))
  set_edge_attr(grid, "weight", value = round(runif(ecount(grid), 50, 150)))
}

# Each gives the function, its `x` and its other arguments.
hard_cases <- list(
  `the 15-cube` = function() list(metric_dimension, make_lattice(rep(2, 15))),
  `all bases of the 12-cube` = function() list(metric_bases, make_lattice(rep(2, 12))),
  `points on one-way streets` = function() {
    points <- tell_apart(as.directed(town_grid(), mode = "arbitrary"), "points", spacing = 25)
    list(resolving_set, points, mode = "in", tolerance = 25, radius = 300)
  },
  `points with a cutoff` = function() {
    points <- tell_apart(town_grid(), "points", spacing = 25)
    list(resolving_set, points, cutoff = 1000, detect = TRUE, tolerance = 25, radius = 300)
  },
  `a million points on a ring` = function() {
    ring <- set_edge_attr(make_ring(20), "weight", value = 1000)
    list(resolving_set, tell_apart(ring, "points", spacing = 0.02), tolerance = 5)
  },
  `a sparse table with one NA` = function() {
    entries <- c(NA, rep(1, 14999))
    list(resolving_set, Matrix::sparseMatrix(1:15000, 1:15000, x = entries), as = "table")
  },
  `exact ICH, 20,000 vertices` = function() {
    list(resolving_set, shared$sweep_graph("small_world", 20000), method = "ich")
  },
  `differences on streets` = function() {
    list(metric_dimension, town_grid(), metric = "difference", tolerance = 25, radius = 300)
  },
  `ten landmarks with a tolerance` = function() {
    list(resolving_set, town_grid(), tolerance = 50, max_size = 10)
  },
  `50 sensors for an outbreak` = function() {
    list(place_sensors, town_grid(), size = 50, variation = 0.25, transmission = 0.8)
  },
  `20 sensors with a prior` = function() {
    grid <- town_grid()
    list(place_sensors, grid, size = 20, variation = 0.25, prior = runif(vcount(grid)))
  }
)

# The seconds to read `x` and check the result on it. A refusal has nothing to check.
check_seconds <- function(x, found, arguments) {
  if (inherits(found, "error")) {
    return(0)
  }
  timed(suppressWarnings(is_resolving(x, found, threads = arguments$threads)))$seconds
}

limited_cell <- function(case, threads) {
  arguments <- c(case[-1], time_limit = limit, threads = threads)
  set.seed(1)
  run <- timed(tryCatch(suppressWarnings(do.call(case[[1]], arguments)), error = identity))
  found <- if (inherits(run$value, "metric_bases")) run$value$best else run$value
  allowed <- 1.2 * limit + check_seconds(case[[2]], found, arguments)
  outcome <- if (inherits(found, "error")) "refused" else format(found$size, big.mark = ",")
  share <- sprintf(if (run$seconds > allowed) "**%.2f**" else "%.2f", run$seconds / allowed)
  sprintf("%s in %.2f (%s)", outcome, run$seconds, share)
}

limited_row <- function(name, case) {
  list(case = name, `one thread` = limited_cell(case, 1), two = limited_cell(case, 2))
}

# A cell has the size and the seconds, and then their share of what the limit allows.
if (wants("hard")) {
  report("Hard cases", names(hard_cases), function(name) limited_row(name, hard_cases[[name]]()))
}
if (wants("sweep")) {
  families <- c("blocks", "hubs", "small_world", "streets")
  report("A search at 160,000 vertices", families, function(family) {
    graph <- shared$sweep_graph(family, 160000)
    goals <- shared$sweep_goals(graph)[1:4]
    c(family = family, lapply(goals, function(goal) {
      limited_cell(c(list(resolving_set, graph, method = "search"), goal), 2)
    }))
  })
}
if (wants("memory")) {
  calls <- list(
    list(
      hard_cases[["a sparse table with one NA"]]()[[2]],
      "resolving_set(graph, as = 'table', time_limit = 1)"
    ),
    list(make_ring(3), "simulate_spread(graph, reps = 1e7, variation = 0.2)"),
    list(make_ring(2000), "locate_vertex(graph, 1:2, matrix(c(3, 4), 1e5, 2, TRUE), top = Inf)")
  )
  report("MiB under a budget of 1,024", calls, function(call) {
    code <- sprintf("try(%s, silent = TRUE)", call[[2]])
    list(call = paste0("`", call[[2]], "`"), MiB = round(peak_mib(call[[1]], code)))
  })
}
