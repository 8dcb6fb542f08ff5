#' Draw the landmarks of a plan
#'
#' Draws the planned number of vertices from each block, uniformly. It needs no graph, and verifies
#' nothing: see [is_resolving()].
#'
#' @param allocation A result of [sbm_mine()], or with `communities` a numeric vector of counts. At
#'   most 50 million landmarks are drawn.
#' @param communities A membership vector, an igraph `communities` object or an [sbm_model()].
#'   `NULL` takes the blocks of the plan's model as consecutive ids, as [sbm_sample()] and
#'   [igraph::sample_sbm()] lay them out. For a model from [sbm_fit()], pass the communities that it
#'   was fitted with.
#' @return A vector of ids, block by block, named when the membership has names. It is integer
#'   unless the model has more than `.Machine$integer.max` vertices.
#' @export
#' @examples
#' model <- sbm_example("karate", n = 500)
#' landmarks <- sbm_landmarks(sbm_mine(model))
#' is_resolving(sbm_sample(model), landmarks, metric = "adjacency")
sbm_landmarks <- function(allocation, communities = NULL) {
  check_given(missing(allocation), "allocation")
  if (is.null(communities) && !is_plan(allocation)) {
    abort(
      "`allocation` must be a result of `sbm_mine()`, not ", describe(allocation), ".",
      hint = "Plain counts need `communities` too."
    )
  }
  if (is.null(communities) || inherits(communities, "sbm_model")) {
    model <- check_model(communities %||% allocation$model, "communities")
    counts <- check_counts(allocation, model, "allocation")
    ids <- from_core(core_draw(counts, model, NULL, draw_seed()))
    return(if (sum(model$block.sizes) > .Machine$integer.max) ids else as.integer(ids))
  }
  communities <- as_labels(communities)
  counts <- if (is_plan(allocation)) allocation$counts else allocation
  check_block_count(length(counts), "allocation")
  labels <- names(counts) %||% as.character(seq_along(counts))
  blocks <- match_blocks(as_membership(unname(communities), list()), labels, !is.null(names(counts)))
  sizes <- stats::setNames(tabulate(blocks, length(labels)), labels)
  counts <- check_counts(unname(counts), list(block.sizes = sizes), "allocation")
  with_names(from_core(core_draw(counts, NULL, blocks, draw_seed())), names(communities))
}

# The block of each vertex: by label where the labels agree, and otherwise in sorted order.
match_blocks <- function(membership, labels, has_names) {
  blocks <- find_names(levels(membership), labels)[membership]
  if (!anyNA(blocks) && length(labels) > 0) {
    return(blocks)
  }
  if (nlevels(membership) != length(labels) || length(labels) == 0) {
    abort(
      "`communities` has ", count_of(nlevels(membership), "community", "communities"),
      ", but `allocation` has ", count_of(length(labels), "block"), ".",
      hint = "Pass the communities that the model was fitted with."
    )
  }
  if (has_names) {
    warn(
      "The communities (", list_some(levels(membership), 4), ") are matched in that order to the ",
      "blocks (", list_some(labels, 4), "), because their labels differ.",
      hint = "Label the communities as the blocks are."
    )
  }
  as.integer(membership)
}
