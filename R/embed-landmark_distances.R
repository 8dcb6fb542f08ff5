#' Estimate distances from an embedding
#'
#' @description
#' Estimates the distance between any two vertices from an embedding, without the graph and without
#' a search. It also gives bounds that always hold. For an igraph graph `g`:
#'
#' ```r
#' embedding <- landmark_embedding(g, 4, purpose = "distances")
#' landmark_distances(embedding, from = 17, to = 26)
#' ```
#'
#' A pair costs a few steps for each landmark.
#'
#' @details
#' The bounds follow from the triangle inequality, and always hold. Both are `Inf` where it is sure
#' that there is no path. Where no landmark lies on any route between two vertices, as in a
#' component without one, `upper` is `Inf` and `estimate` is only `lower`.
#'
#' An embedding for `"distances"` has learnt where between its bounds a distance tends to lie. One
#' for `"features"` takes the middle, and its bounds are far wider.
#'
#' @param embedding This is a result of [landmark_embedding()]. Its `weights` and `mode` say what a
#'   distance is, as they would in [igraph::distances()]. `"both"` counts as `"out"`.
#' @param from,to These are the two ends of each pair, as ids, names or vertex sequences of equal
#'   length. A single vertex is recycled.
#' @param ... These must be empty, so that a misspelt argument is an error.
#' @inheritParams resolving_set
#' @return A data frame with a row for each pair, and the columns `lower`, `upper` and `estimate`,
#'   in the unit of the weights.
#' @concept distance oracle
#' @export
#' @examples
#' data(town)
#' embedding <- landmark_embedding(town$pipes, 8, purpose = "distances", weights = "length")
#' landmark_distances(embedding, from = "J1", to = c("J20", "J75", "J130"))
landmark_distances <- function(embedding, from, to, ...,
                               threads = getOption("metricdim.threads", 2), progress = NULL) {
  check_dots_empty(...)
  embedding <- check_embedding(embedding, "embedding")
  check_given(missing(from), "from")
  check_given(missing(to), "to")
  vertices <- list(
    columns = embedding$n, column_names = embedding[["vertex_names"]],
    labels = origin_of(embedding, "labels"), is_igraph = FALSE
  )
  from <- as_ids(from, vertices, "from")
  to <- as_ids(to, vertices, "to")
  from <- if (length(from) == 1) rep(from, length(to)) else from
  to <- if (length(to) == 1) rep(to, length(from)) else to
  list2DF(run_core(list(), check_control(threads, progress), function(settings) {
    core_bound_distances(embedding, from, to, settings)
  }))
}
