# A network or table as the core reads it: `rows`, `columns`, their names, and the data. `as` says
# what a matrix holds, and `mode` whether a list of edges is directed.
as_input <- function(x, as = NULL, mode = "all", name = "x") {
  as <- if (!is.null(as)) check_choice(as, "as", c("table", "adjacency", "edges"))[[1]]
  if (is_network(x) && !is.null(as)) {
    abort("`as` says what a matrix holds, but `", name, "` is a network.", hint = "Leave it out.")
  }
  if (identical(as, "table") || (is.null(as) && !is_network(x) && !is.data.frame(x))) {
    input <- table_input(x, name)
    if (is.null(as) && !inherits(x, "dist")) {
      warn_if_network(input)
    }
    return(c(input, list(as = "table")))
  }
  graph <- as_graph(x, name, as, directed = check_enum(mode, "mode") != "all")
  c(graph_input(graph), list(as = as))
}

graph_input <- function(graph) {
  vertices <- as.integer(igraph::vcount(graph))
  names <- igraph::vertex_attr(graph, "name")
  names <- if (!is.null(names)) as.character(names)
  list(
    graph = graph, rows = vertices, columns = vertices, row_names = names, column_names = names,
    labels = vertex_labels(graph), directed = igraph::is_directed(graph)
  )
}

# Reading the edges is the slow part, so it comes after all checks.
with_edges <- function(input) {
  if (is_graph_input(input)) {
    input$edges <- igraph::as_edgelist(input$graph, names = FALSE)
  }
  input
}

is_graph_input <- function(input) {
  !is.null(input[["graph"]])
}

# What a landmark observes: `metric`, `mode`, `weights` and `cutoff`, checked. This is also how a
# result remembers them, so `weights` is still NULL for the attribute and NA for none.
check_view <- function(input, metric, mode, weights, cutoff) {
  view <- list(
    metric = check_enum(metric, "metric"), mode = check_enum(mode, "mode"),
    weights = weights, cutoff = check_amount(cutoff, "cutoff", NULL)
  )
  if (is_graph_input(input)) {
    return(view)
  }
  given <- c(
    metric = view$metric != "distance", mode = view$mode != "all",
    weights = !is.null(weights) && !is_no_weights(weights), cutoff = cutoff < Inf
  )
  if (any(given)) {
    abort(
      "`", names(which(given))[1], "` applies to graphs, but `x` is a matrix: the table itself.",
      hint = "Leave it out, or make a graph with `igraph::graph_from_adjacency_matrix()`."
    )
  }
  list(metric = "matrix", mode = "all", weights = NULL, cutoff = Inf)
}

is_no_weights <- function(weights) {
  is.atomic(weights) && length(weights) == 1 && is.na(weights) && !is.nan(weights)
}

view_settings <- function(input, view) {
  if (!is_graph_input(input)) {
    return(list())
  }
  weights <- if (!is_no_weights(view$weights)) view$weights
  if (is.null(view$weights) && view$metric != "adjacency") {
    weights <- igraph::edge_attr(input$graph, "weight")
  }
  if (!is.null(weights)) {
    weights <- check_weights(weights, igraph::ecount(input$graph), is.null(view$weights))
  }
  list(metric = view$metric, mode = view$mode, weights = weights, cutoff = view$cutoff)
}

check_weights <- function(weights, edges, from_attribute) {
  name <- if (from_attribute) "E(x)$weight" else "weights"
  hint <- "Mend the weights, or ignore them with `weights = NA`."
  if (!is.numeric(weights) || length(weights) != edges) {
    abort(
      "`", name, "` must be one number for each of the ", format_count(edges), " edges, not ",
      describe(weights), ".",
      hint = hint
    )
  }
  if (edges > 0 && (anyNA(weights) || min(weights) < 0 || max(weights) == Inf)) {
    edge <- which(!is.finite(weights) | weights < 0)[1]
    abort(
      "`", name, "` must not be negative, missing or infinite, but edge ", edge, " has weight ",
      weights[edge], ".",
      hint = hint
    )
  }
  as.double(weights)
}
