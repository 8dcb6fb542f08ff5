#' Draw the landmarks of a plan
#'
#' @description
#' Turns a *plan*, which is a number of landmarks for each block, into vertices. It draws them
#' uniformly from each block. For an igraph graph `g`:
#'
#' ```r
#' fit <- sbm_fit(g)
#' sbm_landmarks(sbm_mine(fit), fit)
#' ```
#'
#' It verifies nothing, so check the draw with [is_resolving()].
#'
#' @param allocation This is a plan from [sbm_mine()], or with `communities` a numeric vector of
#'   counts. At most 50 million landmarks are drawn.
#' @param communities These say which vertices are in each block. A result of [sbm_fit()] stands for
#'   the vertices of its own graph, and labels are given as for that function. The blocks of any
#'   other [sbm_model()] are consecutive ids, as [sbm_sample()] and [igraph::sample_sbm()] lay them
#'   out. `NULL` takes consecutive ids for the plan's model, and for a fit by degree its own
#'   vertices.
#' @return A vector of ids, block by block, named when the membership has names. It is integer
#'   unless the model has more than `.Machine$integer.max` vertices.
#' @export
#' @examples
#' model <- sbm_example("karate", n = 500)
#' landmarks <- sbm_landmarks(sbm_mine(model))
#' is_resolving(sbm_sample(model), landmarks, metric = "adjacency")
#'
#' club <- igraph::make_graph("Zachary")
#' fit <- sbm_fit(club, igraph::cluster_fast_greedy(club))
#' sbm_landmarks(sbm_mine(fit), fit)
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
    return(draw_from_model(allocation, model, !is.null(communities) || has_own_graph(model)))
  }
  counts <- if (is_plan(allocation)) allocation$counts else allocation
  check_block_count(length(counts), "allocation")
  labels <- classes_within(as_labels(communities), if (is_plan(allocation)) allocation$model)
  blocks <- match_blocks(as_membership(unname(labels), list()), counts, "allocation")
  sizes <- stats::setNames(block_counts(blocks, length(counts)), names(counts))
  counts <- check_counts(unname(counts), list(block.sizes = sizes), "allocation")
  warn_if_outgrown(allocation, sizes)
  with_names(from_core(core_draw(counts, NULL, blocks, draw_seed())), names(labels))
}

# A plan's alpha holds for as many vertices as it was made for, give or take some rounding.
warn_if_outgrown <- function(allocation, sizes) {
  planned <- if (is_plan(allocation)) sum(allocation$model$block.sizes) else Inf
  if (sum(sizes) > 1.05 * planned + length(sizes)) {
    warn(
      "The plan is for ", count_of(planned, "vertex", "vertices"), ", but is drawn among ",
      format_count(sum(sizes)), ", where it fails more often than its `alpha`.",
      hint = "Plan for that size, with `sbm_rescale()`."
    )
  }
}

draw_from_model <- function(allocation, model, by_membership) {
  counts <- check_counts(allocation, model, "allocation")
  warn_if_outgrown(allocation, model$block.sizes)
  if (by_membership && !is.null(model[["membership"]])) {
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
