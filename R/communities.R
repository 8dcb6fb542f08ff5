max_blocks <- 256

check_block_count <- function(blocks, name) {
  if (blocks > max_blocks) {
    abort(
      "`", name, "` has ", format_count(blocks), " communities, but the limit is ", max_blocks, ".",
      hint = "Pool the smallest: give them one label in the membership, and fit again."
    )
  }
}

# The community of each vertex, as a factor. `input` needs only `rows`, which may be NULL, and
# perhaps `row_names` and `graph`.
as_membership <- function(communities, input) {
  if (inherits(communities, "sbm_model")) {
    return(model_membership(check_model(communities, "communities"), input$rows))
  }
  if (inherits(communities, "communities")) {
    communities <- unclass(igraph::membership(communities))
  } else if (is.character(communities) && length(communities) == 1 && is_graph_input(input)) {
    communities <- attribute_membership(communities, input)
  }
  check_labels(communities, input$rows)
  as_block_factor(in_vertex_order(communities, input$row_names))
}

model_membership <- function(model, vertices) {
  if (!is.null(vertices) && sum(model$block.sizes) != vertices) {
    abort(
      "`communities` is a model of ", count_of(sum(model$block.sizes), "vertex", "vertices"),
      ", but the graph has ", format_count(vertices), ".",
      hint = "Fit a model to this graph with `sbm_fit()`."
    )
  }
  blocks <- rep.int(seq_along(model$block.sizes), model$block.sizes)
  structure(blocks, levels = block_labels(model), class = "factor")
}

attribute_membership <- function(name, input) {
  attributes <- igraph::vertex_attr_names(input$graph)
  if (name %in% attributes) {
    return(unname(igraph::vertex_attr(input$graph, name)))
  }
  if (input$rows != 1) {
    abort(
      "`communities` names the vertex attribute ", describe(name), ", which the graph lacks.",
      hint = if (length(attributes) > 0) paste0("It has ", list_some(attributes), ".")
    )
  }
  name
}

is_label_vector <- function(labels) {
  is.factor(labels) || is.numeric(labels) || is.character(labels) || is.logical(labels)
}

check_labels <- function(labels, vertices) {
  if (!is_label_vector(labels)) {
    abort(
      "`communities` must be a membership vector, an igraph communities object, the name of a ",
      "vertex attribute or an `sbm_model`, not ", describe(labels), "."
    )
  }
  if (!is.null(vertices) && length(labels) != vertices) {
    abort(
      "`communities` must give a membership for each of the ", format_count(vertices),
      " vertices, but has length ", length(labels), "."
    )
  }
  if (anyNA(labels)) {
    abort(
      "`communities` must not be missing, but is NA for vertex ", which(is.na(labels))[1], ".",
      hint = "Give such vertices a community of their own."
    )
  }
  if (is.numeric(labels)) {
    check_numbers(labels, "communities", "whole numbers from 0 or 1", is_whole())
  }
}

in_vertex_order <- function(labels, vertex_names) {
  if (is.null(names(labels)) || is.null(vertex_names) || identical(names(labels), vertex_names)) {
    return(labels)
  }
  positions <- match(vertex_names, names(labels))
  if (anyNA(positions) || anyDuplicated(positions)) {
    odd <- vertex_names[is.na(positions) | duplicated(positions)][1]
    abort(
      "`communities` is matched by name, but has no element of its own for vertex ", describe(odd),
      ".",
      hint = "Use `unname()` to match by position."
    )
  }
  labels[positions]
}

# Faster than `factor()`, and the order of the levels does not depend on the locale.
as_block_factor <- function(labels) {
  if (is.factor(labels)) {
    return(structure(as.integer(labels), levels = levels(labels), class = "factor"))
  }
  labels <- as.vector(unclass(labels))
  levels <- unique(labels)
  levels <- levels[order(if (is.character(levels)) enc2utf8(levels) else levels, method = "radix")]
  text <- if (is.numeric(levels)) sprintf("%.0f", levels) else as.character(levels)
  structure(match(labels, levels), levels = text, class = "factor")
}

# The communities that a method needs: those given, the `block` attribute, or detected ones.
required_membership <- function(communities, input) {
  if (is.null(communities) && has_block_attribute(input)) {
    communities <- "block"
  }
  membership <- as_membership(communities %||% detect_communities(with_edges(input)), input)
  check_block_count(nlevels(membership), "communities")
  membership
}

# The communities to keep for plots and summaries, if any are at hand.
optional_membership <- function(communities, input) {
  if (!is.null(communities)) {
    return(as_membership(communities, input))
  }
  if (has_block_attribute(input)) {
    tryCatch(as_membership("block", input), metricdim_error = function(error) NULL)
  }
}

has_block_attribute <- function(input) {
  is_graph_input(input) && "block" %in% igraph::vertex_attr_names(input$graph)
}

detect_communities <- function(input) {
  ends <- input$edges %||% nonzero_entries(input)
  if (length(ends) == 0) {
    return(rep(1L, input$rows))
  }
  simple <- igraph::simplify(igraph::make_graph(t(ends), n = input$rows, directed = FALSE))
  core_pool(as.integer(igraph::membership(igraph::cluster_louvain(simple))))
}

nonzero_entries <- function(input) {
  if (is.null(input$column_starts)) {
    return(arrayInd(which(input$values != 0), c(input$rows, input$columns)))
  }
  columns <- rep.int(seq_len(input$columns), diff(input$column_starts))
  cbind(input$row_ids + 1L, columns)[input$values != 0, , drop = FALSE]
}
