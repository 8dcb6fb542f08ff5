#' Locate a vertex from what the landmarks observe
#'
#' Ranks the vertices by how well their distances explain the readings. With exact readings from a
#' resolving set, the true vertex comes first and alone has error 0.
#'
#' The error is the root mean square of the residuals over the readings that are not missing. With
#' `metric = "difference"` the best common shift is removed first, so the readings may be arrival
#' times of a spread that began at an unknown time and moves at speed 1.
#'
#' `Inf` means that the landmark saw nothing. A vertex that contradicts a reading, being unreachable
#' where the reading is finite or the reverse, has error `Inf`, and ranks by how many it
#' contradicts. With a `cutoff`, "nothing" counts as one step (the mean weight) past it, so noise at
#' the edge of the range is no contradiction.
#'
#' Time is proportional to vertices times landmarks times observations. The embedding is never held
#' whole.
#'
#' @inheritParams is_resolving
#' @param observed Numeric vector with a reading for each landmark; a matrix or data frame with a
#'   row for each observation; or a long data frame with the columns `landmark`, `time` and perhaps
#'   `observation`. Readings may have a unit or be `POSIXct` times. `NA` is a missing reading.
#'   Named readings are matched by name, and may leave landmarks out. See [metricdim-inputs].
#' @param top Whole number, or `Inf`: how many vertices to keep for each observation. Those that tie
#'   with the last are kept too.
#' @return A data frame, best first within each observation: `observation` (its row or label),
#'   `vertex` (the id), `name` (`NA` when `x` has none) and `error`.
#' @export
#' @examples
#' club <- igraph::make_graph("Zachary")
#' sensors <- resolving_set(club, metric = "difference")
#' arrival <- 100 + igraph::distances(club, 17, sensors$vertices)[1, ]
#' arrival[2] <- NA
#' locate_vertex(club, sensors, arrival, top = 3)
locate_vertex <- function(x, landmarks, observed, ..., top = 10, metric = NULL, weights = NULL,
                          mode = NULL, cutoff = NULL, as = NULL,
                          threads = getOption("metricdim.threads", 2), progress = NULL) {
  check_dots_empty(...)
  default_metric <- if (!missing(observed) && holds_instants(observed)) "difference" else "distance"
  query <- new_query(
    x, landmarks, metric, weights, mode, cutoff, threads, progress, as, default_metric
  )
  check_given(missing(observed), "observed")
  query$settings$top <- check_limit(top, "top", 1)
  readings <- as_readings(observed, query, query$view$unit)
  warn_few_readings(readings, needed = 1 + (query$view$metric == "difference"))
  found <- run_query(query, core_locate, readings$values)
  data.frame(
    observation = readings$observations[found$observation], vertex = found$vertex,
    name = as.character(query$input$row_names)[found$vertex], error = found$error
  )
}
