#' Check a set of landmarks
#'
#' `is_resolving()` says whether the landmarks tell all vertices apart, and `unresolved()` gives the
#' groups that still look alike. Both read the landmarks' columns in batches, stop once all vertices
#' are apart, and need memory linear in the size of the graph.
#'
#' @inheritParams resolving_set
#' @param landmarks Numeric ids, character names, an igraph vertex sequence or a [resolving_set].
#'   Numbers are always ids, and text is always names.
#' @param metric,weights,mode,cutoff A string, a numeric vector, a string and a number, as for
#'   [resolving_set()]. `NULL` takes the value of `landmarks` if that is a `resolving_set`, and
#'   otherwise the usual default.
#' @return `is_resolving()` gives `TRUE` or `FALSE`. `unresolved()` gives a list of integer vectors
#'   of ids, named when `x` has names, which is empty for a resolving set.
#' @export
#' @examples
#' ring <- igraph::make_ring(6)
#' is_resolving(ring, c(1, 2))
#' unresolved(ring, c(1, 4))
is_resolving <- function(x, landmarks, ..., metric = NULL, weights = NULL, mode = NULL,
                         cutoff = NULL, threads = getOption("metricdim.threads", 2),
                         progress = NULL) {
  check_dots_empty(...)
  query <- new_query(x, landmarks, metric, weights, mode, cutoff, threads, progress)
  length(run_query(query, core_unresolved)) == 0
}

#' @rdname is_resolving
#' @export
unresolved <- function(x, landmarks, ..., metric = NULL, weights = NULL, mode = NULL,
                       cutoff = NULL, threads = getOption("metricdim.threads", 2),
                       progress = NULL) {
  check_dots_empty(...)
  query <- new_query(x, landmarks, metric, weights, mode, cutoff, threads, progress)
  lapply(run_query(query, core_unresolved), with_names, query$input$row_names)
}

#' Embed vertices by their distances to landmarks
#'
#' Gives each vertex a row of numbers, ready for [prcomp()], [kmeans()] or [glm()]. With a resolving
#' set, no two rows are equal.
#'
#' For the distance metric the result is `t(igraph::distances(x, v = landmarks))`, with `Inf` beyond
#' a `cutoff`. For the difference metric, each row has its first entry subtracted. One batch of
#' breadth-first searches serves 64 landmarks. The result takes 8 bytes an entry, and is refused
#' when that passes the memory budget (see [metricdim-package]).
#'
#' @inheritParams is_resolving
#' @param unreachable Number to write in place of `Inf`. Choose one above every distance, so that
#'   distinct rows stay distinct.
#' @return A numeric matrix with a row for each vertex and a column for each landmark, named when
#'   `x` has names.
#' @export
#' @examples
#' club <- igraph::make_graph("Zachary")
#' features <- embed_landmarks(club, resolving_set(club))
#' head(features)
#' kmeans(features, centers = 2)$cluster
embed_landmarks <- function(x, landmarks, ..., metric = NULL, weights = NULL, mode = NULL,
                            cutoff = NULL, unreachable = Inf,
                            threads = getOption("metricdim.threads", 2), progress = NULL) {
  check_dots_empty(...)
  query <- new_query(x, landmarks, metric, weights, mode, cutoff, threads, progress)
  query$settings$unreachable <- check_number(unreachable, "unreachable", "a number", Negate(is.na))
  embedding <- run_query(query, core_embed)
  names <- list(query$input$row_names, query$input$column_names[query$ids])
  if (any(lengths(names) > 0)) {
    dimnames(embedding) <- names
  }
  embedding
}

new_query <- function(x, landmarks, metric, weights, mode, cutoff, threads, progress) {
  check_given(missing(x), "x")
  check_given(missing(landmarks), "landmarks")
  input <- as_input(x)
  own <- list(metric = "distance", mode = "all", cutoff = Inf)
  is_set <- inherits(landmarks, "resolving_set") && is.list(landmarks)
  if (is_set && is_graph_input(input) && !identical(landmarks$metric, "matrix")) {
    own <- landmarks
  }
  metric <- check_enum(metric %||% own$metric, "metric")
  cutoff <- cutoff %||% if (metric == "distance") own$cutoff else Inf
  view <- check_view(input, metric, mode %||% own$mode, weights %||% own$weights, cutoff)
  list(
    input = input, ids = as_ids(landmarks, input, "landmarks"),
    settings = view_settings(input, view), control = check_control(threads, progress)
  )
}

run_query <- function(query, core_function, ...) {
  input <- with_edges(query$input)
  run_core(query$settings, query$control, function(settings) {
    core_function(input, settings, query$ids, ...)
  })
}
