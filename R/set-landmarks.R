#' Check a set of landmarks
#'
#' @description
#' Checks landmarks that you already have. `is_resolving()` says whether their distances tell all
#' vertices apart, and `unresolved()` gives the groups of vertices that still look alike. For an
#' igraph graph `g`:
#'
#' ```r
#' is_resolving(g, c(1, 17, 34))
#' unresolved(g, c(1, 17, 34))
#' ```
#'
#' Both take the same *goal* as [resolving_set()], such as a `tolerance` or `failures`. If
#' `landmarks` is a result of that function, they take its goal unless you give another. Memory is
#' linear in the graph.
#'
#' @inheritParams resolving_set
#' @param landmarks These are the landmarks, as numeric ids, character names, an igraph vertex
#'   sequence or a result such as a [resolving_set]. Numbers are always ids, with a warning if they
#'   could be names too, and text is always names. For a [sequence_space()] they are words.
#' @param metric This string says what a landmark reads, as in [metricdim-goals]. Here and below,
#'   `NULL` takes the value that `landmarks` was found with, and otherwise the default of
#'   [resolving_set()].
#' @param weights This numeric vector gives the length of each edge. A string names an edge
#'   attribute or a column, and `NA` counts steps.
#' @param mode This string says whether a directed graph is followed `"out"` of the landmark, `"in"`
#'   to it, or in `"all"` directions. `"both"` reads out and in, which a spread with random times
#'   does not allow.
#' @param cutoff This number is how far a landmark sees, in the unit of the weights.
#' @param as This string says what a matrix or data frame holds: `"table"`, `"adjacency"` or
#'   `"edges"`.
#' @param tolerance This number is the most by which one reading may be wrong, in the unit of the
#'   weights.
#' @param radius Vertices that are no further apart than this number need not be told apart. Where
#'   only `tolerance` is given, it is at least twice that.
#' @param failures This whole number is how many landmarks may be lost.
#' @param detect If this logical is `TRUE`, every vertex must also be seen by a landmark.
#' @param time_limit The check of a [sequence_space()] may take this number of seconds, and `NULL`
#'   sets no limit. If time runs out the answer is `NA`, with a warning.
#' @return `is_resolving()` gives `TRUE` or `FALSE`. `unresolved()` gives a list of integer vectors
#'   of ids, named when `x` has names, which is empty for a resolving set. They are the connected
#'   groups of the pairs that fall short. With `detect`, a vertex that too few landmarks see is a
#'   group by itself, unless it is in another. With [tell_apart()] the ids are its rows, and with
#'   `groups` each vector is named by the labels that it mixes. For a [network_family()] each is
#'   named by its network.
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
#' @description
#' Gives each vertex a row of numbers: its distances to some landmark vertices. If those are a
#' resolving set, no two rows are equal. For an igraph graph `g`:
#'
#' ```r
#' embed_landmarks(g, resolving_set(g))
#' ```
#'
#' The rows are ready for [prcomp()], [kmeans()] or [glm()]. To classify vertices,
#' [landmark_embedding()] gives better features.
#'
#' @details
#' For the distance metric the result is `t(igraph::distances(x, v = landmarks))`, with `Inf` beyond
#' a `cutoff`. For the difference metric, each row has its first finite entry subtracted. One batch
#' of breadth-first searches serves 64 landmarks. The result takes 8 bytes an entry, and is refused
#' when that passes the memory budget (see [metricdim-package]).
#'
#' @inheritParams is_resolving
#' @param unreachable This number is written in place of `Inf`. Choose one above every distance, so
#'   that distinct rows stay distinct.
#' @param words These are the words to embed if `x` is a [sequence_space()], as a character vector
#'   or a set of sequences from Biostrings or ape. `NULL` takes all words of a small space.
#' @return A numeric matrix with a column for each landmark, and a row for each vertex or for each
#'   row of [tell_apart()]. Columns bear the landmarks' names or labels, or else their ids. Rows
#'   are named when `x` has names. A table of text gives text. With `mode = "both"` on a directed
#'   graph, each landmark has two columns side by side, whose names end in `_out` and `_in`.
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
