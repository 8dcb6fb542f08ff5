#' Where to read next
#'
#' @description
#' Says where one more reading would tell most about the source of a spread. Reading there, and
#' asking again, finds a source with far fewer readings than any fixed set needs. For an igraph
#' graph `g`, in which the source is two steps from vertex 1:
#'
#' ```r
#' next_landmark(g, landmarks = 1, observed = 2)
#' ```
#'
#' @details
#' The place must be able to say when the spread came, as a patient or a stored sample can. With
#' exact distances, the best place is expected to leave the fewest vertices that fit, or the least
#' of their `prior`, and its gain is the entropy of its reading; no later row shows more. Otherwise
#' the gain is estimated from a few dozen sources, drawn by their probabilities. Where the start is
#' unknown, a first reading only sets the clock, so it may gain nothing; the order is still of use.
#'
#' @inheritParams locate_vertex
#' @param landmarks These are the places that have readings, as ids, names, a vertex sequence, a set
#'   or a placement. `NULL` takes the names in `observed`.
#' @param observed This is one observation, in any form that [locate_vertex()] takes, or `NULL` for
#'   none yet. A landmark whose reading is `NA` may be suggested.
#' @param candidates Only these places can be read, as ids, names or a vertex sequence. `NULL`
#'   allows all.
#' @param top This whole number is how many places to list, and may be `Inf`.
#' @return A data frame, best first: `vertex` (the id), `name` and `gain`, in bits. Each row is an
#'   alternative, not the next of a sequence. Where the best gain is 0, no reading can help. Unless
#'   the readings are exact, the column `estimator` is as in [locate_vertex()].
#' @concept adaptive sensor placement
#' @concept active learning
#' @export
#' @examples
#' club <- igraph::make_graph("Zachary")
#' steps <- igraph::distances(club, v = 17)[1, ]
#' first <- next_landmark(club)
#' first
#' next_landmark(club, first$vertex, steps[first$vertex], top = 3)
next_landmark <- function(x, landmarks = NULL, observed = NULL, ..., candidates = NULL, top = 1,
                          metric = NULL, weights = NULL, mode = NULL, cutoff = NULL, as = NULL,
                          tolerance = NULL, variation = NULL, noise = NULL, transmission = NULL,
                          speed = NULL, prior = NULL, until = Inf, estimator = "auto",
                          threads = getOption("metricdim.threads", 2), progress = NULL) {
  check_dots_empty(...)
  default_metric <- if (holds_instants(observed)) "difference" else "distance"
  query <- new_query(
    x, landmarks %||% landmarks_named_in(observed), metric, weights, mode, cutoff, threads,
    progress,
    as, default_metric, takes_scenarios = TRUE
  )
  if (is.null(observed) && length(query$ids) > 0) {
    abort(
      "`observed` must hold the readings of the `landmarks`.", hint = "Write NA for a missing one."
    )
  }
  model <- list(
    tolerance = tolerance, variation = variation, noise = noise, transmission = transmission,
    speed = speed, prior = prior, cutoff = cutoff, estimator = estimator
  )
  query <- with_readings(query, observed %||% numeric(), until, top, model)
  if (nrow(query$readings$values) != 1) {
    abort("`observed` must be one observation, not ", nrow(query$readings$values), ".")
  }
  query$settings$candidates <- if (!is.null(candidates)) as_ids(
    candidates, query$input, "candidates"
  )
  found <- run_query(query, core_next, query$readings$values)
  if (!all(is.na(query$readings$values))) {
    warn_if_unexplained(found$best, query)
  }
  places <- data.frame(
    vertex = found$vertex, name = as.character(query$input$column_names)[found$vertex],
    gain = found$gain
  )
  places$estimator <- if (has_odds(query)) rep(found$estimator, nrow(places))
  places
}

landmarks_named_in <- function(observed) {
  at <- if (is.data.frame(observed)) match("landmark", plain_header(names(observed))) else NA
  names <- if (!is.na(at)) as_names(observed[[at]]) else colnames(observed) %||% names(observed)
  if (is.null(names) && length(observed) > 0) {
    abort("`landmarks` must say where `observed` was read, unless its names do.")
  }
  names
}
