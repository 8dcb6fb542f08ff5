# lintr knows only the generics that are imported, and these stay optional.
# nolint start: object_name_linter.

#' Results as tidy tables
#'
#' @description
#' Turns a result into a data frame for a report. `tidy()` gives a row for each of its parts, and
#' `glance()` one row for the whole. For an igraph graph `g`:
#'
#' ```r
#' generics::tidy(sbm_fit(g))
#' ```
#'
#' Both work once the generics package is loaded, as it is by broom. `as.integer()` and
#' `as.character()` give the landmarks of a set, a placement or a [landmark_embedding()].
#'
#' @param x This is a result of [sbm_fit()], [sbm_model()], [sbm_mine()], [resolving_set()] or
#'   [place_sensors()].
#' @param conf.level This number between 0 and 1 is the level of Jeffreys' intervals.
#' @param ... `tidy()` of a plan passes these to `as.data.frame()`. The others ignore them.
#' @return A data frame, with `NA` for what a result does not have.
#'
#' | `x` | A row of `tidy()` | `glance()` |
#' |---|---|---|
#' | A model | A free probability, with its counts, error and interval | Its size and likelihood |
#' | A plan | A block, with its vertices and landmarks | Its size, bound and chance |
#' | A set | A landmark, and the vertices identified so far | Its size, bounds and status |
#' | A placement | A sensor | Its size, cost and the share of sources seen |
#'
#' `as.integer()` gives the ids of the landmarks. `as.character()` gives their names, or the ids of
#' those that have none.
#' @seealso [autoplot.sbm_model()]
#' @exportS3Method generics::tidy
#' @examplesIf requireNamespace("generics", quietly = TRUE)
#' club <- igraph::make_graph("Zachary")
#' fit <- sbm_fit(club, igraph::cluster_fast_greedy(club))
#' generics::tidy(fit)
#' generics::glance(sbm_mine(fit, confidence = 0.95))
#' as.integer(resolving_set(club))
tidy.sbm_model <- function(x, conf.level = 0.95, ...) {
  free <- free_probabilities(check_model(x, "x"))
  interval <- jeffreys_interval(free, check_fraction(conf.level, "conf.level"))
  data.frame(
    free[c("term", "from", "to", "edges", "pairs", "estimate")],
    std.error = sqrt(binomial_variance(free)), conf.low = interval[, 1], conf.high = interval[, 2]
  )
}

#' @rdname tidy.sbm_model
#' @exportS3Method generics::glance
glance.sbm_model <- function(x, ...) {
  model <- check_model(x, "x")
  likelihood <- if (has_counts(model)) stats::logLik(model)
  score <- function(of) if (is.null(likelihood)) NA_real_ else as.double(of(likelihood))
  data.frame(
    vertices = sum(model$block.sizes), blocks = length(model$block.sizes),
    directed = model$directed, df = nrow(free_probabilities(model)), logLik = score(identity),
    AIC = score(stats::AIC), BIC = score(stats::BIC), nobs = score(stats::nobs)
  )
}

# One row, in which a field that `result` lacks is NA.
fields_as_row <- function(result, fields) {
  data.frame(lapply(stats::setNames(nm = fields), function(name) result[[name]] %||% NA))
}

#' @rdname tidy.sbm_model
#' @exportS3Method generics::tidy
tidy.sbm_allocation <- function(x, ...) {
  as.data.frame(x, ...)
}

#' @rdname tidy.sbm_model
#' @exportS3Method generics::glance
glance.sbm_allocation <- function(x, ...) {
  fields <- c("size", "alpha", "bound", "confidence", "chance", "lower_bound", "optimal")
  cbind(vertices = sum(x$model$block.sizes), fields_as_row(x, fields))
}

#' @rdname tidy.sbm_model
#' @exportS3Method generics::tidy
tidy.resolving_set <- function(x, ...) {
  as.data.frame(x)
}

#' @rdname tidy.sbm_model
#' @exportS3Method generics::glance
glance.resolving_set <- function(x, ...) {
  fields_as_row(x, c(
    "size", "lower_bound", "cost", "cost_bound", "resolves", "optimal", "identified", "metric",
    "method", "timed_out"
  ))
}

#' @rdname tidy.sbm_model
#' @exportS3Method generics::tidy
tidy.sensor_placement <- function(x, ...) {
  as.data.frame(x)
}

#' @rdname tidy.sbm_model
#' @exportS3Method generics::glance
glance.sensor_placement <- function(x, ...) {
  fields_as_row(x, c("size", "cost", "seen", "estimator", "metric", "timed_out"))
}

#' @rdname tidy.sbm_model
#' @export
as.integer.resolving_set <- function(x, ...) {
  as.integer(x$vertices)
}

#' @rdname tidy.sbm_model
#' @export
as.character.resolving_set <- function(x, ...) {
  name_or_id(x$vertices)
}

#' @rdname tidy.sbm_model
#' @export
as.integer.sensor_placement <- as.integer.resolving_set

#' @rdname tidy.sbm_model
#' @export
as.character.sensor_placement <- as.character.resolving_set

#' @rdname tidy.sbm_model
#' @export
as.integer.landmark_embedding <- as.integer.resolving_set

#' @rdname tidy.sbm_model
#' @export
as.character.landmark_embedding <- as.character.resolving_set

# nolint end
