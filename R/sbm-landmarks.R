#' Draw the landmarks of a plan
#'
#' Draws the planned number of vertices from each block, uniformly. It needs no graph, and verifies
#' nothing: see [is_resolving()].
#'
#' @param allocation A result of [sbm_mine()], or with `communities` a numeric vector of counts. At
#'   most 50 million landmarks are drawn.
#' @param communities A membership as for [sbm_fit()], or an [sbm_model()]. `NULL` takes the plan's
#'   model. A fit by degree gives the vertices of its own graph. The blocks of any other model are
#'   consecutive ids, as [sbm_sample()] and [igraph::sample_sbm()] lay them out, so for the graph of
#'   a plain fit pass the fit's `membership`.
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
    return(draw_from_model(allocation, model))
  }
  counts <- if (is_plan(allocation)) allocation$counts else allocation
  check_block_count(length(counts), "allocation")
  labels <- classes_within(as_labels(communities), if (is_plan(allocation)) allocation$model)
  blocks <- match_blocks(as_membership(unname(labels), list()), counts, "allocation")
  sizes <- stats::setNames(block_counts(blocks, length(counts)), names(counts))
  counts <- check_counts(unname(counts), list(block.sizes = sizes), "allocation")
  with_names(from_core(core_draw(counts, NULL, blocks, draw_seed())), names(labels))
}

draw_from_model <- function(allocation, model) {
  counts <- check_counts(allocation, model, "allocation")
  if (has_own_graph(model)) {
    ids <- from_core(core_draw(counts, NULL, as.integer(model$membership), draw_seed()))
    return(with_names(ids, names(model$membership)))
  }
  warn_if_scattered(model)
  ids <- from_core(core_draw(counts, model, NULL, draw_seed()))
  if (sum(model$block.sizes) > .Machine$integer.max) ids else as.integer(ids)
}

# The block of each vertex: by label where the labels agree, and otherwise in sorted order.
# `numbers` has an element for each block, and comes from the argument `name`.
match_blocks <- function(membership, numbers, name) {
  labels <- names(numbers) %||% as.character(seq_along(numbers))
  blocks <- find_names(levels(membership), labels)[membership]
  if (!anyNA(blocks) && length(labels) > 0) {
    return(blocks)
  }
  if (nlevels(membership) != length(labels) || length(labels) == 0) {
    abort(
      "`communities` has ", count_of(nlevels(membership), "community", "communities"), ", but `",
      name, "` has ", count_of(length(labels), "block"), ".",
      hint = "Pass the communities that the model was fitted with."
    )
  }
  if (!is.null(names(numbers)) && !is_numbering(levels(membership), "")) {
    warn(
      "The communities (", list_some(levels(membership), 4), ") are matched in that order to the ",
      "blocks (", list_some(labels, 4), "), because their labels differ.",
      hint = "Label the communities as the blocks are."
    )
  }
  as.integer(membership)
}
