# A graph or matrix as the core reads it: `rows`, `columns`, their names, and the data.
as_input <- function(x) {
  if (igraph::is_igraph(x)) {
    return(graph_input(x))
  }
  if (is_matrix_class(x, "sparseMatrix")) {
    return(sparse_input(x))
  }
  dense_input(if (is_matrix_class(x, "Matrix")) as.matrix(x) else x)
}

# Whether `x` is of a class from the Matrix package, which is optional.
is_matrix_class <- function(x, class) {
  isS4(x) && requireNamespace("Matrix", quietly = TRUE) && methods::is(x, class)
}

dense_input <- function(x) {
  if (!is.matrix(x) || !(is.numeric(x) || is.logical(x))) {
    abort(
      "`x` must be an igraph graph or a numeric matrix, not ", describe(x), ".",
      hint = if (is.data.frame(x)) "Use `igraph::graph_from_data_frame()` or `as.matrix()`."
    )
  }
  if (anyNA(x)) {
    at <- arrayInd(which(is.na(x))[1], dim(x))
    abort_missing_entry(at[1], at[2])
  }
  c(matrix_shape(x), list(values = if (is.double(x)) x else as.double(x)))
}

graph_input <- function(graph) {
  vertices <- as.integer(igraph::vcount(graph))
  names <- igraph::vertex_attr(graph, "name")
  names <- if (!is.null(names)) as.character(names)
  list(
    graph = graph, rows = vertices, columns = vertices, row_names = names, column_names = names,
    directed = igraph::is_directed(graph)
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

sparse_input <- function(x) {
  for (class in c("CsparseMatrix", "generalMatrix", "dMatrix")) {
    x <- methods::as(x, class)
  }
  if (anyNA(x@x)) {
    at <- which(is.na(x@x))[1]
    abort_missing_entry(x@i[at] + 1, findInterval(at - 1, x@p))
  }
  c(matrix_shape(x), list(values = x@x, column_starts = x@p, row_ids = x@i))
}

matrix_shape <- function(x) {
  list(rows = nrow(x), columns = ncol(x), row_names = rownames(x), column_names = colnames(x))
}

abort_missing_entry <- function(row, column) {
  abort(
    "`x` must not have missing entries, but entry [", row, ", ", column, "] is NA.",
    hint = "Give missing entries a value of their own, or drop their columns."
  )
}

# What a landmark observes: `metric`, `mode`, `weights` and `cutoff`, checked. This is also how a
# result remembers them, so `weights` is still NULL for the attribute and NA for none.
check_view <- function(input, metric, mode, weights, cutoff) {
  view <- list(
    metric = check_enum(metric, "metric"), mode = check_enum(mode, "mode"),
    weights = weights, cutoff = check_amount(cutoff, "cutoff")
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
