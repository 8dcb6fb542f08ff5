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
# perhaps `row_names`, `labels`, `ends` and `graph`.
as_membership <- function(communities, input) {
  if (inherits(communities, "sbm_model")) {
    return(model_membership(check_model(communities, "communities"), input))
  }
  labels <- vertex_groups(communities, input, "communities")
  check_labels(labels, input$rows)
  as_block_factor(labels)
}

# The labels in the order of the vertices, as far as their names show it. `name` is the argument.
vertex_groups <- function(communities, input, name) {
  if (is.character(communities) && length(communities) == 1 && is_graph_input(input)) {
    as_labels(attribute_membership(communities, input, name), name)
  } else {
    in_vertex_order(as_labels(communities, name), input, name)
  }
}

# Any form of membership as a plain vector or a factor, with the names of the vertices if known.
as_labels <- function(communities, name = "communities") {
  check_split(communities, name)
  if (inherits(communities, "communities")) {
    communities <- unclass(igraph::membership(communities))
  } else if (is_foreign_fit(communities)) {
    communities <- fitted_blocks(read_foreign_fit(communities, name), name)
  } else if (is_share_matrix(communities)) {
    communities <- likeliest_blocks(communities)
  } else {
    communities <- as_named_values(communities)
  }
  if (!is_label_vector(communities)) {
    abort(
      "`", name, "` must be a membership vector, an igraph communities object, the name of a ",
      "vertex attribute or a fitted model, not ", describe(communities), ".",
      hint = if (is.list(communities) && any(vapply(unclass(communities), is_foreign_fit, NA))) {
        "Pass the whole fit, or its membership for one number of blocks."
      }
    )
  }
  if (!is.numeric(communities)) {
    return(communities)
  }
  labels <- magnitudes(communities, name)
  # Missing labels are refused later, when it is known which vertex each belongs to.
  is_missing <- is.na(labels)
  labels[] <- check_numbers(
    replace(labels, is_missing, 0), name, "whole numbers from 0 or 1", is_whole()
  )
  replace(labels, is_missing, NA)
}

model_membership <- function(model, input) {
  check_vertex_count(model, input$rows, "communities")
  if (is_by_degree(model)) {
    return(as_block_factor(in_vertex_order(fitted_communities(model), input)))
  }
  if (is.null(model[["membership"]]) || has_sampled_blocks(model, input)) {
    return(consecutive_blocks(model))
  }
  as_block_factor(in_vertex_order(model$membership, input))
}

check_vertex_count <- function(model, vertices, name) {
  if (!is.null(vertices) && sum(model$block.sizes) != vertices) {
    abort(
      "`", name, "` is a model of ", count_of(sum(model$block.sizes), "vertex", "vertices"),
      ", but the graph has ", format_count(vertices), ".",
      hint = "Fit a model to this graph with `sbm_fit()`."
    )
  }
}

consecutive_blocks <- function(model) {
  blocks <- rep.int(seq_along(model$block.sizes), model$block.sizes)
  structure(blocks, levels = block_labels(model), class = "factor")
}

# Whether the graph's `block` attribute is the one that `sbm_sample(model)` gives.
has_sampled_blocks <- function(model, input) {
  has_block_attribute(input) && sum(model$block.sizes) == input$rows &&
    identical(igraph::vertex_attr(input$graph, name = "block"), as.integer(sampled_blocks(model)))
}

sampled_blocks <- function(model) {
  if (has_own_graph(model)) model$membership else consecutive_blocks(model)
}

attribute_membership <- function(name, input, argument) {
  attributes <- igraph::vertex_attr_names(input$graph)
  if (name %in% attributes) {
    return(unname(igraph::vertex_attr(input$graph)[[name]]))
  }
  if (input$rows != 1) {
    abort(
      "`", argument, "` names the vertex attribute ", describe(name), ", which the graph lacks.",
      hint = if (length(attributes) > 0) paste0("It has ", list_some(attributes), ".")
    )
  }
  name
}

is_label_vector <- function(labels) {
  is.factor(labels) || is.numeric(labels) || is.character(labels) || is.logical(labels)
}

check_labels <- function(labels, vertices) {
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
}

in_vertex_order <- function(labels, input, name = "communities") {
  known <- Filter(length, list(input$row_names, input[["labels"]]))
  given <- names(labels)
  if (is.null(given)) {
    warn_if_order_unseen(as.vector(labels), input, name)
  } else if (length(known) > 0 && length(given) > input$rows) {
    # The membership of a whole network also serves a part of it.
    positions <- find_names(known[[1]], given)
    labels <- if (anyNA(positions) || anyDuplicated(positions)) labels else labels[positions]
  } else if (identical(length(given), as.integer(input$rows))) {
    positions <- if (length(known) > 0) {
      order_by_name(given, list(input$row_names, input[["labels"]]), name, "vertex")
    } else if (!is_numbering(given, c("", "X", "V"))) {
      warn_by_position(given, NULL, name, "vertex")
      NULL
    }
    labels <- labels[positions %||% seq_along(labels)]
  }
  labels
}

# Faster than `factor()`, and the order of the levels does not depend on the locale.
as_block_factor <- function(labels) {
  if (is.factor(labels)) {
    return(structure(as.integer(labels), levels = levels(labels), class = "factor"))
  }
  labels <- as.vector(unclass(labels))
  levels <- unique(labels)
  levels <- levels[!is.na(levels)]
  levels <- levels[order(if (is.character(levels)) as_utf8(levels) else levels, method = "radix")]
  text <- if (is.numeric(levels)) sprintf("%.0f", levels) else as.character(levels)
  structure(match(labels, levels), levels = text, class = "factor")
}

# The communities that a method needs: those given, the `block` attribute, or detected ones.
required_membership <- function(communities, input) {
  if (is.null(communities) && has_block_attribute(input)) {
    communities <- "block"
  }
  membership <- if (is.null(communities)) {
    as_block_factor(detect_communities(with_edges(input)))
  } else {
    as_membership(communities, input)
  }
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
