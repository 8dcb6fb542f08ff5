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
