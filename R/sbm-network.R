# The network of a simulation: its edges, and the block of the model that each vertex is in.

# Squared standard errors for each pair of blocks. A graph of the model gives about 1, and one whose
# vertices are in the wrong blocks gives a number that grows with its edges.
max_block_misfit <- 4

# `input` has its edges.
study_network <- function(input, model, communities, control) {
  blocks <- if (!is.null(communities)) {
    labels <- stats::setNames(as_membership(communities, input), input$row_names)
    match_blocks(as_block_factor(classes_within(labels, model)), model$block.sizes, "model")
  } else if (!is.null(names(model[["membership"]])) && shares_names(model$membership, input)) {
    remembered_blocks(model, input)
  } else {
    assumed_blocks(model, input, control)
  }
  c(input[c("rows", "directed", "edges")], list(membership = as.integer(blocks)))
}

remembered_blocks <- function(model, input) {
  blocks <- in_vertex_order(model$membership, input)
  if (length(blocks) != input$rows) {
    check_vertex_count(model, input$rows, "model")
  }
  blocks
}

shares_names <- function(membership, input) {
  !all(is.na(find_names(names(membership), list(input$row_names, input[["labels"]]))))
}

# Without names, the blocks are those of the `block` attribute or those at the same positions in the
# model. The edges show which is meant, and whether either is.
assumed_blocks <- function(model, input, control) {
  readings <- stated <- attribute_blocks(model, input)
  if (length(stated) == 0) {
    check_vertex_count(model, input$rows, "model")
  }
  if (sum(model$block.sizes) == input$rows) {
    positions <- model[["membership"]] %||% consecutive_blocks(model)
    readings <- unique(c(readings, list(as.integer(positions))))
  }
  misfits <- vapply(readings, block_misfit, 0, input, model, control)
  if (min(misfits) > max_block_misfit && which.min(misfits) > length(stated)) {
    warn(
      "The vertices of `graph` are put in the blocks by their position, but then its edges do not ",
      "fit `model`.",
      hint = "Say which vertex is in which block with `communities`."
    )
  }
  readings[[which.min(misfits)]]
}

# The ways to read the `block` attribute: as the labels of the blocks, and as their numbers.
attribute_blocks <- function(model, input) {
  found <- optional_membership(NULL, input)
  readings <- lapply(list(block_labels(model), seq_along(model$block.sizes)), function(labels) {
    if (!is.null(found)) find_names(levels(found), labels)[found]
  })
  unique(Filter(function(blocks) length(blocks) > 0 && !anyNA(blocks), readings))
}

block_misfit <- function(blocks, input, model, control) {
  if (input$rows == 0 || (model$directed && !input$directed)) {
    return(0)
  }
  input$directed <- model$directed
  membership <- structure(blocks, levels = block_labels(model), class = "factor")
  found <- fit_blocks(input, membership, FALSE, control)
  possible <- possible_arcs(found$block.sizes)
  if (!model$directed) {
    diag(possible) <- diag(possible) / 2
  }
  expected <- possible * model$pref.matrix
  # Two more pairs than there are, because the mean of very few squares varies widely.
  sum((possible * found$pref.matrix - expected)^2 / (expected + 1)) / (length(expected) + 2)
}
