# What a landmark observes: `metric`, `mode`, `weights` and `cutoff`, checked. `weights` stays as it
# was given, `lengths` are its plain numbers, and `unit` is theirs, the cutoff's and any length's.
# `source` says where they came from, and without them `unused` holds the numeric edge attributes.
check_view <- function(input, metric, mode, weights, cutoff) {
  view <- list(metric = check_enum(metric, "metric"), mode = check_enum(mode, "mode"))
  view <- c(view, if (is_graph_input(input)) {
    c(list(weights = weights), read_weights(input, weights, view$metric))
  } else {
    list(weights = NULL, lengths = NULL, unit = input[["unit"]])
  })
  view$cutoff <- check_amount(cutoff, "cutoff", view$unit)
  if (is_graph_input(input)) view else table_view(view, weights)
}

table_view <- function(view, weights) {
  given <- c(
    metric = view$metric == "adjacency", mode = view$mode != "all",
    weights = !is.null(weights) && !is_no_weights(weights),
    cutoff = view$cutoff < Inf
  )
  if (any(given)) {
    abort(
      "This `", names(which(given))[1], "` applies to graphs, but `x` is a matrix: the table ",
      "itself.",
      hint = "Leave it out, or say that `x` is a network with `as = \"adjacency\"` or `\"edges\"`."
    )
  }
  if (view$metric == "distance") {
    view$metric <- "matrix"
  }
  view
}

# The fields by which a result remembers its view.
view_fields <- function(view) {
  view[c("metric", "mode", "weights", "cutoff", "unit")]
}

view_settings <- function(view) {
  list(
    metric = if (view$metric != "matrix") view$metric, mode = view$mode, weights = view$lengths,
    cutoff = view$cutoff
  )
}

is_no_weights <- function(weights) {
  is_single_na(weights)
}

is_attribute_name <- function(value) {
  is.character(value) && length(value) == 1 && is.na(suppressWarnings(as.double(value)))
}

read_weights <- function(input, weights, metric) {
  is_ignored <- is_no_weights(weights) || (is.null(weights) && metric == "adjacency")
  found <- if (!is_ignored) find_weights(input, weights)
  if (!is.null(found$values)) {
    lengths <- check_weights(found$values, igraph::ecount(input$graph), found$name)
    warn_if_other_edges_named(names(found$values), input$graph, found$name)
    warn_if_entries_count(input, if (is.null(weights)) found$values)
  }
  if (is.null(found$values) || metric == "adjacency") {
    return(list(lengths = NULL, unit = NULL, unused = numeric_attributes(input$graph)))
  }
  list(lengths = lengths, unit = unit_of(found$values, found$name), source = found$source)
}

# The `values` that `weights` stands for, their `name` in messages and their `source` in a print.
find_weights <- function(input, weights) {
  if (!is.null(weights) && !is_attribute_name(weights)) {
    return(list(values = weights, name = "weights", source = "`weights`"))
  }
  attribute <- if (is.null(weights)) {
    input[["weight"]] %||% "weight"
  } else {
    find_attribute(weights, igraph::edge_attr_names(input$graph), "weights", "edge")
  }
  list(
    values = edge_attribute(input$graph, attribute),
    name = paste0(if (input$is_frame) "x$" else "E(x)$", attribute),
    source = input[["weight_source"]] %||% quoted(attribute)
  )
}

# igraph calls an edge "a|b". Weights go by position, as in igraph, so such names must agree.
warn_if_other_edges_named <- function(names, graph, name) {
  rows <- probe_rows(length(names))
  if (length(rows) == 0 || !all(grepl("|", names[rows], fixed = TRUE))) {
    return(invisible())
  }
  ends <- igraph::ends(graph, es = rows)
  is_named <- function(one, other) names[rows] == paste0(ends[, one], "|", ends[, other])
  if (!all(is_named(1, 2) | is_named(2, 1))) {
    warn(
      "`", name, "` goes by position, but its names are those of other edges.",
      hint = "Put it in the order of the edges, or use `unname()` if the order is right."
    )
  }
}

check_weights <- function(weights, edges, name) {
  hint <- "Mend the weights, or ignore them with `weights = NA`."
  if (!holds_numbers(weights) || length(weights) != edges) {
    abort(
      "`", name, "` must be one number for each of the ", format_count(edges), " edges, not ",
      describe(weights), ".",
      hint = hint
    )
  }
  weights <- as.double(magnitudes(weights, name))
  if (edges > 0 && (anyNA(weights) || min(weights) < 0 || max(weights) == Inf)) {
    edge <- which(!is.finite(weights) | weights < 0)[1]
    abort(
      "`", name, "` must not be negative, missing or infinite, but edge ", edge, " has weight ",
      weights[edge], ".",
      hint = hint
    )
  }
  weights
}
