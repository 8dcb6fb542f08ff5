# Bipartite graphs, whose blocks each lie on one side.

# The side of each vertex as a factor of two levels, if the attribute `type` makes the graph
# bipartite. Otherwise NULL. `input` has its edges.
bipartite_sides <- function(input) {
  type <- igraph::vertex_attr(input$graph)[["type"]]
  if (!is_label_vector(type) || anyNA(type) || length(unique(type)) != 2) {
    return(NULL)
  }
  sides <- droplevels(as_block_factor(if (is.numeric(type)) as.character(type) else type))
  from <- input$edges[, 1]
  to <- input$edges[, 2]
  within <- which(as.integer(sides)[from] == as.integer(sides)[to] & from != to)
  if (length(within) == 0) {
    return(sides)
  }
  # Only a logical `type` is igraph's own mark. Any other may mean something else.
  if (is.logical(type)) {
    warn(
      "The attribute `type` is ignored, because edge ", within[1], " lies within one side.",
      hint = "Remove such edges to fit a bipartite model, or the attribute to fit a plain one."
    )
  }
  NULL
}

# A community with vertices of both sides becomes two blocks, each labelled with its side.
split_by_side <- function(membership, sides) {
  if (is.null(sides)) {
    return(membership)
  }
  is_mixed <- as.vector(rowSums(table(membership, sides) > 0) == 2)
  community <- rep(seq_along(is_mixed), 1 + is_mixed)
  labels <- levels(membership)[community]
  halves <- is_mixed[community]
  labels[halves] <- paste0(labels[halves], " (", levels(sides), ")")
  check_block_count(length(labels), "communities")
  own <- as.integer(membership)
  blocks <- match(own, community) + is_mixed[own] * (as.integer(sides) - 1L)
  structure(blocks, levels = make.unique(labels), class = "factor")
}
