# The same question at other scales. The truth always comes from small whole numbers, which doubles
# add exactly. None of it calls the package.

# How many cases a property is tried on. `METRICDIM_CASES` raises it for a longer hunt.
scaled_seeds <- function(count) {
  seq_len(as.integer(Sys.getenv("METRICDIM_CASES", if (is_on_cran()) count / 10 else count)))
}

# It stands in for an enormous edge: no sum of the others comes near it.
long_edge <- 1e5

# A graph with whole weights and any goal, and perhaps with long edges.
whole_case <- function(n, long_edges = 0) {
  x <- if (stats::runif(1) < 0.3) messy_graph(n, TRUE, n + 3) else connected_graph(n, sample(4, 1))
  weights <- sample(pick_one(list(1:3, 1:9, c(0, 1:9))), igraph::ecount(x), TRUE)
  long <- utils::head(sample(seq_along(weights)), min(long_edges, sum(weights > 0) %/% 3))
  weights[long] <- long_edge * sample(2, length(long), TRUE)
  tolerance <- pick_one(c(0, 0, 0, 0.25, 0.5, 1))
  goal_case(x, list(
    metric = pick_one(c("distance", "difference")), mode = pick_one(c("all", "out", "in")),
    weights = weights, tolerance = tolerance, radius = 2 * tolerance + pick_one(c(0, 0, 0, 1, 3)),
    cutoff = pick_one(c(Inf, Inf, Inf, 3, 8)), failures = pick_one(c(0, 0, 0, 1)),
    detect = stats::runif(1) < 0.3
  ))
}

# Units from the least double to near the largest, most of which no double holds exactly.
random_unit <- function() {
  pick_one(c(0.1, 0.01, 1 / 3, pi, 0.3048, 1e-7, 1e9 / 7, 1e20, 1e-200, 1e200, 2^-1072))
}

# Lengths of a `whole_case()` in another unit, with `enormous` for its long edges.
rescaled <- function(lengths, unit, enormous = long_edge * unit) {
  long <- ifelse(is.finite(lengths), round(lengths / long_edge), 0)
  (lengths - long * long_edge) * unit + long * enormous
}

rescaled_case <- function(case, ...) {
  lengths <- c("weights", "tolerance", "radius", "cutoff")
  case$arguments[lengths] <- lapply(case$arguments[lengths], rescaled, ...)
  case
}

# Vertex `i` becomes `ids[i]`.
renumbered_case <- function(case, ids) {
  ends <- igraph::as_edgelist(case$x)
  directed <- igraph::is_directed(case$x)
  case$x <- igraph::make_graph(ids[t(ends)], n = length(ids), directed = directed)
  case
}

# Costs are `high * step + low`, and `step` is above any total of `low`. The least of both parts.
least_in_parts <- function(case, high, low) {
  sets <- sets_by_cost(case)
  totals <- vapply(sets, function(set) c(sum(high[set]), sum(low[set])), c(0, 0))
  first <- Find(function(i) meets_goal(case, sets[[i]]), order(totals[1, ], totals[2, ]))
  if (!is.null(first)) totals[, first]
}
