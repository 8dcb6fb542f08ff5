#' Locate a vertex from what the landmarks observe
#'
#' Ranks the vertices by how well they explain the readings. With exact readings from a resolving
#' set, the true vertex comes first and alone has error 0. For the arrival times of a real spread,
#' give `variation` or `noise`, and each vertex gets its probability of being the source.
#'
#' @section Rankings:
#' * By default, by the root mean square of the residuals over the readings that are not missing.
#' * With a `tolerance`, by the largest residual. If the readings are within it, the source has
#'   `error <= tolerance`, and so do only vertices that are confusable with it.
#' * With `variation` or `noise`, by likelihood. The model has one source, and each edge takes an
#'   independent time with mean `weight / speed`. The spread reaches a landmark by its quickest
#'   path. Arrivals are taken as Gaussian (Pinto et al. 2012), and where paths compete, their means
#'   and covariances come from simulated spreads. These are always the same, so no seed is needed.
#'
#' With `metric = "difference"` the start is unknown, and the best common shift is removed first.
#'
#' @section Landmarks that saw nothing:
#' `Inf` means that nothing had arrived by `until`. With `until = Inf`, nothing ever will: the
#' landmark is out of reach or beyond `cutoff`. A vertex that contradicts a reading, being out of
#' reach where the reading is finite or the reverse, has error `Inf`, and ranks by how many it
#' contradicts. For plain distances with a `cutoff`, "nothing" counts as one step (the mean weight)
#' past it, so noise at the edge of the range is no contradiction.
#'
#' @section Readings that fit no vertex:
#' Some vertex always ranks first. A warning says when even the best is off by far more than
#' `tolerance`, `noise` or `variation` allow or, without those, by more than the network is wide.
#' The usual causes are another unit, times of day that pass midnight, and a code for missing.
#'
#' @section Cost:
#' Time is proportional to vertices times landmarks times observations. By residuals, the embedding
#' is never held whole. By likelihood, each vertex takes 20 bytes for each landmark, and small
#' graphs keep their simulated spreads too, all within the memory budget (see [metricdim-package]).
#'
#' @inheritParams is_resolving
#' @param observed Numeric vector with a reading for each landmark; a matrix or data frame with a
#'   row for each observation; or a long data frame with the columns `landmark`, `time` and perhaps
#'   `observation`. Readings may have a unit or be `POSIXct` times. `NA` is a missing reading.
#'   Named readings are matched by name, and may leave landmarks out. See [metricdim-inputs].
#' @param top Whole number, or `Inf`: how many vertices to keep for each observation. Those that tie
#'   with the last are kept too.
#' @param tolerance Number: the most by which one reading may be wrong. `NULL` takes the set's own.
#' @param variation Number: the standard deviation of an edge's time, as a share of its mean. `NULL`
#'   takes the set's own, and otherwise 0.
#' @param noise Number: the standard deviation of a reading's error, in the unit of the readings
#'   unless it has its own. `NULL` takes the set's own, and otherwise 0.
#' @param speed Number: the weight covered in a unit of time, perhaps with a unit such as m/s. `NA`
#'   estimates it.
#' @param prior Numeric vector with a weight for each vertex, or a string that names a vertex
#'   attribute: how likely a source it is beforehand. `NULL` makes all alike. It needs `variation`
#'   or `noise`. With a table of edges, name each weight by its vertex.
#' @param until The time at which observation ended, as a number or `POSIXct` like the readings. For
#'   the difference metric, it may also be a vector with one for each observation.
#' @return A data frame, best first within each observation: `observation` (its row or label),
#'   `vertex` (the id), `name` (`NA` when `x` has none) and `error`. By likelihood, `error` is the
#'   root mean square, the column `probability` adds up to 1 over all vertices, and the class
#'   `located_source` has a [plot()][plot.located_source] method. With `speed = NA`, the column
#'   `speed` is that which fits each vertex best.
#' @references
#' Pinto, P. C., Thiran, P. and Vetterli, M. (2012). Locating the source of diffusion in large-scale
#' networks. *Physical Review Letters*, 109, 068702.
#' @seealso [assess_landmarks()] for how often a set finds the source.
#' @export
#' @examples
#' club <- igraph::make_graph("Zachary")
#' sensors <- resolving_set(club, metric = "difference")
#' arrival <- 100 + igraph::distances(club, v = 17, to = sensors$vertices)[1, ]
#' arrival[2] <- NA
#' locate_vertex(club, sensors, arrival, top = 3)
#'
#' # Edge times vary by a quarter, and the speed is unknown.
#' delays <- rgamma(78, shape = 16, rate = 16)
#' times <- igraph::distances(club, v = 17, to = sensors$vertices, weights = delays)
#' arrival <- 100 + 3 * times[1, ]
#' locate_vertex(club, sensors, arrival, variation = 0.25, speed = NA, top = 3)
locate_vertex <- function(x, landmarks, observed, ..., top = 10, metric = NULL, weights = NULL,
                          mode = NULL, cutoff = NULL, as = NULL, tolerance = NULL,
                          variation = NULL, noise = NULL, speed = 1, prior = NULL, until = Inf,
                          threads = getOption("metricdim.threads", 2), progress = NULL) {
  check_dots_empty(...)
  default_metric <- if (!missing(observed) && holds_instants(observed)) "difference" else "distance"
  query <- new_query(
    x, landmarks, metric, weights, mode, cutoff, threads, progress, as, default_metric
  )
  check_given(missing(observed), "observed")
  clock <- check_clock(query, speed, readings_unit(observed))
  ranking <- check_ranking(query, clock, tolerance, variation, noise, prior)
  readings <- with_until(as_readings(observed, query, clock$unit), until, query, clock$unit)
  query$settings <- c(
    query$settings, ranking, list(top = check_limit(top, "top", 1), until = readings$until)
  )
  warn_if_query_in_steps(query, tolerance = tolerance, noise = noise, cutoff = cutoff)
  warn_few_readings(readings, unknowns = (query$view$metric == "difference") + is.na(clock$speed))
  found <- run_query(query, core_locate, readings$values)
  warn_if_misfit(found, readings, query)
  new_matches(found, query, readings$observations)
}

# What the user asks for now overrules what the set was made for.
check_ranking <- function(query, clock, tolerance, variation, noise, prior) {
  if (!is.null(tolerance)) {
    tolerance <- check_length(tolerance, "tolerance", clock$unit)
  }
  if (isTRUE(tolerance > 0)) {
    query$set <- NULL
  }
  spread <- query_spread(query, variation, noise, clock, prior)
  has_own <- !is_spread(spread) && !is.na(clock$speed) && query$view$metric != "adjacency"
  c(spread, list(tolerance = tolerance %||% if (has_own) own_time(query, "tolerance", clock)))
}

# Adds `until` on the clock of the readings. Where each observation has its own, the start is
# unknown anyway, so all are moved to end at 0.
with_until <- function(readings, until, query, unit) {
  if (!identical(until, Inf) && is_instant(until) != readings$is_clock) {
    abort("`until` must be a clock time if the readings are, and otherwise a number like them.")
  }
  until <- check_numbers(
    if (is_instant(until)) since_epoch(until) else until, "until", "a time", function(x) x > -Inf,
    unit
  )
  if (length(until) > 0 && all(until == until[1])) {
    return(c(readings, list(until = until[1])))
  }
  if (length(until) != nrow(readings$values) || any(until == Inf) ||
    query$view$metric != "difference") {
    abort(
      "`until` must be one time or, for the difference metric, a finite one for each observation."
    )
  }
  readings$values <- readings$values - until
  c(readings, list(until = 0))
}

new_matches <- function(found, query, observations) {
  matches <- data.frame(
    observation = observations[found$observation], vertex = found$vertex,
    name = as.character(query$input$row_names)[found$vertex], error = found$error
  )
  if (is_spread(query$settings)) {
    matches$probability <- found$probability
    matches <- new_located_source(matches, query)
  }
  if (is.na(query$settings$speed)) {
    matches$speed <- found$speed
  }
  matches
}
