# A row of arrival times for each of `sources`, by igraph alone.
simulate_arrivals <- function(graph, sources, sensors, variation, weights = NULL, mode = "all") {
  weights <- weights %||% rep(1, igraph::ecount(graph))
  times <- vapply(sources, function(source) {
    delays <- stats::rgamma(length(weights), 1 / variation^2, 1 / variation^2)
    c(igraph::distances(graph, source, sensors, mode = mode, weights = weights * delays))
  }, numeric(length(sensors)))
  matrix(times, length(sources), byrow = TRUE)
}

# The share of `sources` that `matches` ranks first, with ties split.
share_found <- function(matches, sources) {
  mean(vapply(split(matches, matches$observation), function(rows) {
    scores <- rows[["probability"]] %||% -rows$error
    mean(rows$vertex[scores == scores[1]] == sources[rows$observation[1]])
  }, 0))
}

in_vertex_rows <- function(matches, column) matches[[column]][order(matches$vertex)]

# SIR with exponential times, by igraph alone. A vertex's edges share its recovery, which the
# package's model does not know. A row of infection times for each of `sources`.
simulate_sir <- function(graph, sources, rate) {
  arcs <- igraph::as_edgelist(graph, names = FALSE)
  arcs <- rbind(arcs, arcs[, 2:1])
  count <- igraph::vcount(graph)
  t(vapply(sources, function(source) {
    times <- stats::rexp(nrow(arcs), rate)
    passes <- times < stats::rexp(count)[arcs[, 1]]
    paths <- igraph::make_graph(t(arcs[passes, , drop = FALSE]), n = count)
    c(igraph::distances(paths, source, mode = "out", weights = times[passes]))
  }, numeric(count)))
}

# A river whose pace depends on the run, with a row for each source and run.
river_scenarios <- function(graph, paces) {
  sites <- paste0("s", seq_len(igraph::vcount(graph)))
  times <- do.call(rbind, lapply(paces, function(pace) {
    lengths <- 10 * pace * stats::runif(igraph::ecount(graph), 0.85, 1.15)
    igraph::distances(graph, mode = "out", weights = lengths)
  }))
  dimnames(times) <- list(NULL, sites)
  spread_scenarios(times, rep(sites, length(paces)), rep(seq_along(paces), each = length(sites)))
}

river <- function(n = 40) igraph::make_tree(n, children = 2, mode = "in")

# The share of `sources` among the fewest vertices that hold 90%, and among the first five.
shares_held <- function(matches, sources) {
  rowMeans(vapply(split(matches, matches$observation), function(rows) {
    own <- c(rows$probability[rows$vertex == sources[rows$observation[1]]], 0)[1]
    among <- function(size) {
      min(max((size - sum(rows$probability > own)) / max(sum(rows$probability == own), 1), 0), 1)
    }
    c(covered = among(sum(cumsum(rows$probability) < 0.9) + 1), five = among(5))
  }, numeric(2)))
}

# A tree whose edges all lead towards vertex 1.
sewer <- function(n, branching = 0.5) {
  igraph::make_graph(rbind(2:n, pmax(seq_len(n - 1) - stats::rgeom(n - 1, branching), 1)))
}

# A label for each source that is equal where exact readings are, and NA where all are silent.
# `times` has a row for each source and a column for each sensor.
reading_classes <- function(times, metric) {
  first <- apply(times, 1, min)
  if (metric == "difference") {
    times <- times - first
  }
  replace(apply(times, 1, paste, collapse = " "), first == Inf, NA)
}

# The shares of the `prior` that such sensors see, and that they rank first.
exact_worth <- function(times, metric, prior) {
  classes <- reading_classes(times, metric)
  shares <- prior / max(prior) / sum(prior / max(prior))
  c(seen = sum(shares[!is.na(classes)]), found = sum(vapply(split(shares, classes), max, 0)))
}
