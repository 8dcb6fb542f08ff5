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
#' @param observed Numeric vector with a reading for each landmark, or a numeric matrix or data
#'   frame with a row for each observation. `NA` is a missing reading. Readings that bear the names
#'   of the landmarks are matched by name.
#' @param top Whole number, or `Inf`: how many vertices to keep for each observation. Those that tie
#'   with the last are kept too.
#' @return A data frame, best first within each observation: `observation` (its row), `vertex` (the
#'   id), `name` (`NA` when `x` has none) and `error`.
#' @export
#' @examples
#' club <- igraph::make_graph("Zachary")
#' sensors <- resolving_set(club, metric = "difference")
#' arrival <- 100 + igraph::distances(club, 17, sensors$vertices)[1, ]
#' arrival[2] <- NA
#' locate_vertex(club, sensors, arrival, top = 3)
locate_vertex <- function(x, landmarks, observed, ..., top = 10, metric = NULL, weights = NULL,
                          mode = NULL, cutoff = NULL, threads = getOption("metricdim.threads", 2),
                          progress = NULL) {
  check_dots_empty(...)
  query <- new_query(x, landmarks, metric, weights, mode, cutoff, threads, progress)
  check_given(missing(observed), "observed")
  query$settings$top <- check_limit(top, "top", 1)
  found <- run_query(query, core_locate, as_readings(observed, query$ids, query$input$column_names))
  data.frame(
    observation = found$observation, vertex = found$vertex,
    name = as.character(query$input$row_names)[found$vertex], error = found$error
  )
}

# A double matrix with a row for each observation and a column for each landmark, in order.
as_readings <- function(observed, ids, vertex_names) {
  readings <- if (is.data.frame(observed)) as.matrix(observed) else observed
  if (!is.numeric(readings) && !(is.logical(readings) && all(is.na(readings)))) {
    abort("`observed` must be a numeric vector or matrix, not ", describe(observed), ".")
  }
  if (!is.matrix(readings)) {
    readings <- matrix(readings, nrow = 1, dimnames = list(NULL, names(readings)))
  }
  if (ncol(readings) != length(ids)) {
    abort(
      "`observed` must have a reading for each of the ", length(ids), " landmarks, not ",
      ncol(readings), ".",
      hint = if (nrow(readings) == length(ids)) {
        "Observations go in rows: use `t()`."
      } else {
        "Write NA for a missing reading."
      }
    )
  }
  storage.mode(readings) <- "double"
  order <- reading_order(colnames(readings), vertex_names[ids], vertex_names)
  readings[, order %||% seq_along(ids), drop = FALSE]
}

reading_order <- function(given, wanted, vertex_names) {
  if (is.null(given) || identical(given, wanted) || !any(given %in% vertex_names)) {
    return(NULL)
  }
  order <- match(wanted, given)
  if (anyNA(order) || anyDuplicated(order)) {
    abort(
      "`observed` is matched by name, but has no reading of its own for landmark ",
      describe(wanted[is.na(order) | duplicated(order)][1]), ".",
      hint = "Use `unname()` to match by position."
    )
  }
  order
}
