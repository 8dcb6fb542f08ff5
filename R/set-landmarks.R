#' Check a set of landmarks
#'
#' `is_resolving()` says whether the landmarks meet a goal, by default that of telling all vertices
#' apart, and `unresolved()` gives the groups that fall short of it. Use them to audit the sensors
#' that are already in place. Neither lists all pairs, and memory is linear in the graph.
#'
#' @inheritParams resolving_set
#' @param landmarks Numeric ids, character names, an igraph vertex sequence or a [resolving_set].
#'   Numbers are always ids, with a warning if they could be names too, and text is always names.
#' @param metric String: what a landmark reads, as in [metricdim-goals]. `NULL`, here and below,
#'   takes the value that `landmarks` was found with, and otherwise the default of
#'   [resolving_set()].
#' @param weights Numeric vector with the length of each edge, a string that names an edge attribute
#'   or a column, or `NA` to count steps.
#' @param mode String: whether a directed graph is followed `"out"` of the landmark, `"in"` to it,
#'   or in `"all"` directions.
#' @param cutoff Number, in the unit of the weights: how far a landmark sees.
#' @param as String that says what a matrix or data frame holds: `"table"`, `"adjacency"` or
#'   `"edges"`.
#' @param tolerance Number, in the unit of the weights: the most by which one reading may be wrong.
#' @param radius Number, in the same unit: vertices this close need not be told apart. Where only
#'   `tolerance` is given, it is at least twice that.
#' @param failures Whole number of landmarks that may be lost.
#' @param detect Logical: whether every vertex must be seen by a landmark.
#' @param time_limit Number of seconds that the check of a [sequence_space()] may take, or `NULL`
#'   for no limit. If time runs out the answer is `NA`, with a warning.
#' @return `is_resolving()` gives `TRUE` or `FALSE`. `unresolved()` gives a list of integer vectors
#'   of ids, named when `x` has names, which is empty for a resolving set. They are the connected
#'   groups of the pairs that fall short. With `detect`, a vertex that too few landmarks see is a
#'   group by itself, unless it is in another. With [tell_apart()] the ids are its rows, and with
#'   `groups` each vector is named by the labels that it mixes.
#' @concept sensor audit
#' @export
#' @examples
#' ring <- igraph::make_ring(6)
#' is_resolving(ring, c(1, 2))
#' unresolved(ring, c(1, 4))
#' is_resolving(ring, c(1, 2), failures = 1)
is_resolving <- function(x, landmarks, ..., metric = NULL, weights = NULL, mode = NULL,
                         cutoff = NULL, as = NULL, tolerance = NULL, radius = NULL, failures = NULL,
                         detect = NULL, threads = getOption("metricdim.threads", 2),
                         progress = NULL, time_limit = NULL) {
  check_dots_empty(...)
  if (asks_about_words(environment(), "time_limit")) {
    pairs <- unresolved_words(environment())
    return(if (identical(pairs, NA)) NA else length(pairs) == 0)
  }
  query <- new_query(x, landmarks, metric, weights, mode, cutoff, threads, progress, as)
  length(unresolved_rows(query, tolerance, radius, failures, detect, cutoff)) == 0
}

#' @rdname is_resolving
#' @export
unresolved <- function(x, landmarks, ..., metric = NULL, weights = NULL, mode = NULL,
                       cutoff = NULL, as = NULL, tolerance = NULL, radius = NULL, failures = NULL,
                       detect = NULL, threads = getOption("metricdim.threads", 2),
                       progress = NULL, time_limit = NULL) {
  check_dots_empty(...)
  if (asks_about_words(environment(), "time_limit")) {
    return(unresolved_words(environment()))
  }
  query <- new_query(x, landmarks, metric, weights, mode, cutoff, threads, progress, as)
  named_groups(unresolved_rows(query, tolerance, radius, failures, detect, cutoff), query$input)
}

unresolved_rows <- function(query, tolerance, radius, failures, detect, cutoff) {
  query$settings <- c(query$settings, query_goal(query, tolerance, radius, failures, detect))
  warn_if_query_in_steps(query, tolerance = tolerance, radius = radius, cutoff = cutoff)
  warn_if_entries_doubtful(query$input, query$ids, query$settings, query$control)
  run_query(query, core_unresolved)
}

#' Embed vertices by their distances to landmarks
#'
#' Gives each vertex a row of numbers, ready for [prcomp()], [kmeans()] or [glm()]. With a resolving
#' set, no two rows are equal. To classify vertices, [landmark_embedding()] gives better features.
#'
#' For the distance metric the result is `t(igraph::distances(x, v = landmarks))`, with `Inf` beyond
#' a `cutoff`. For the difference metric, each row has its first finite entry subtracted. One batch
#' of breadth-first searches serves 64 landmarks. The result takes 8 bytes an entry, and is refused
#' when that passes the memory budget (see [metricdim-package]).
#'
#' @inheritParams is_resolving
#' @param unreachable Number to write in place of `Inf`. Choose one above every distance, so that
#'   distinct rows stay distinct.
#' @param words The words to embed, if `x` is a [sequence_space()]: a character vector, or a set of
#'   sequences from Biostrings or ape. `NULL` takes all words of a small space.
#' @return A numeric matrix with a column for each landmark, and a row for each vertex or for each
#'   row of [tell_apart()]. Columns bear the landmarks' names or labels, or else their ids. Rows
#'   are named when `x` has names. A table of text gives text.
#' @concept node embedding
#' @concept positional encoding
#' @export
#' @examples
#' club <- igraph::make_graph("Zachary")
#' features <- embed_landmarks(club, resolving_set(club))
#' head(features)
#' kmeans(features, centers = 2)$cluster
embed_landmarks <- function(x, landmarks, ..., metric = NULL, weights = NULL, mode = NULL,
                            cutoff = NULL, as = NULL, unreachable = Inf,
                            threads = getOption("metricdim.threads", 2), progress = NULL,
                            words = NULL) {
  check_dots_empty(...)
  if (asks_about_words(environment(), "words")) {
    return(embed_words(environment()))
  }
  query <- new_query(x, landmarks, metric, weights, mode, cutoff, threads, progress, as)
  query$settings$unreachable <- check_number(
    unreachable, "unreachable", "a number", Negate(is.na), query$view$unit,
    is_level = !is_graph_input(query$input)
  )
  warn_if_query_in_steps(query, cutoff = cutoff)
  embedding <- run_query(query, core_embed)
  if (!is.null(query$input[["levels"]])) {
    embedding <- array(query$input$levels[embedding], dim(embedding))
  }
  rows <- core_rows(query$input)
  names <- row_labels(query$input, shown_rows(query$input, rows))
  if (!is.null(query$input[["family"]])) {
    ids <- shown_rows(query$input, rows)
    names <- paste0(network_of_rows(query$input, rows), rep(":", length(ids)), names %||% ids)
  }
  dimnames(embedding) <- list(names, reading_names(query))
  embedding
}
