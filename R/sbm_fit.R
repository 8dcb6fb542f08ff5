#' Fit a stochastic block model
#'
#' Estimates each edge probability by maximum likelihood: the share of possible edges that are
#' there. Weights, loops and repeated edges do not count, and where no edge is possible the
#' probability is 0. A directed graph gives a directed model. Time is linear in the edges.
#'
#' @param graph A network: an igraph graph, a data frame of edges, a statnet network, a tree, or a
#'   matrix with `as`.
#' @param as String: whether a matrix is an `"adjacency"` matrix or a list of `"edges"`.
#' @param mode String. With `"out"` or `"in"`, a list of edges or a tree is read as directed.
#' @inheritParams resolving_set
#' @return An [sbm_model()] whose blocks bear the labels of the communities, in sorted order or that
#'   of a factor's levels. It does not remember which vertex was where: to draw landmarks in
#'   `graph`, pass the same communities to [sbm_landmarks()].
#' @export
#' @examples
#' club <- igraph::make_graph("Zachary")
#' sbm_fit(club, igraph::cluster_louvain(club))
sbm_fit <- function(graph, communities = NULL, as = NULL, mode = c("all", "out", "in")) {
  check_given(missing(graph), "graph")
  input <- network_input(graph, as, check_enum(mode, "mode") != "all")
  membership <- required_membership(communities, input)
  control <- check_control(getOption("metricdim.threads", 2), NULL)
  fit <- run_core(list(), control, function(settings) {
    core_fit(with_edges(input), as.integer(membership), settings)
  })
  # The core knows nothing of empty blocks after the last one with a vertex.
  fitted <- seq_along(fit$block.sizes)
  probabilities <- matrix(0, nlevels(membership), nlevels(membership))
  probabilities[fitted, fitted] <- fit$pref.matrix
  sizes <- tabulate(membership, nlevels(membership))[seq_len(nlevels(membership))]
  sbm_model(probabilities, stats::setNames(sizes, levels(membership)), input$directed)
}

# The argument `graph`, which unlike `x` cannot be a table.
network_input <- function(graph, as, directed) {
  as <- if (!is.null(as)) check_choice(as, "as", c("adjacency", "edges"))
  if (is.null(as) && !is.data.frame(graph)) {
    graph <- as_graph(graph, "graph", directed = directed)
  }
  as_input(graph, as, if (directed) "out" else "all", "graph")
}
