#' Locate a vertex from what the landmarks observe
#'
#' @description
#' Works out which vertex the landmarks have observed, such as the source of a leak or an outbreak.
#' It ranks the vertices by how well they explain the *readings*: a distance or an arrival time at
#' each landmark. For an igraph graph `g`:
#'
#' ```r
#' locate_vertex(g, landmarks = c(1, 17, 34), observed = c(2, 4, 1))
#' ```
#'
#' With exact readings from a resolving set, the true vertex comes first and alone has error 0. For
#' the arrival times of a real spread, give `variation` or `noise`, and each vertex gets its
#' probability of being the source.
#'
#' @section Rankings:
#' * By default, by the root mean square of the residuals over the readings that are not missing.
#' * With a `tolerance`, by the largest residual. If the readings are within it, the source has
#'   `error <= tolerance`, and so do only vertices that are confusable with it.
#' * With a `prior` and no other randomness, the vertices that fit, exactly or within the
#'   `tolerance`, share the probability by their prior. If none fits, it is `NA`.
#' * With `variation` or `noise`, by likelihood. In the model, each edge takes an
#'   independent time with mean `weight / speed`. The spread reaches a landmark by its quickest
#'   path. Arrivals are taken as Gaussian (Pinto et al. 2012), and where paths compete, their means
#'   and covariances come from simulated spreads. These are always the same, so no seed is needed.
#' * With scenarios, `transmission`, a `variation` that is unknown or from 0.75 on, or a snapshot,
#'   by examples: the scenarios, or up to 1,024 simulated spreads from each vertex. How much each
#'   summary statistic counts is fitted on examples that are left out.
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
#' A snapshot with no positive sample says nothing where edges are two-way. On one-way edges and in
#' scenarios the spread is taken to have had time to arrive, so a vertex upstream of a negative
#' sample keeps only a thousandth of its weight. Write `NA` for a sample that may be too early.
#'
#' @section Readings that fit no vertex:
#' Probabilities are honest only if the model could have given the readings, which the column `fit`
#' checks. It is uniform under the model, and below 0.001 brings a warning. A low one may mean
#' several `sources`, or a spread that skips edges (`transmission`). If one landmark alone spoils
#' it, and enough others have readings, that one is left out and named. A batch warns once, and only
#' if more observations misfit than chance explains.
#'
#' Some vertex always ranks first. A warning also says when even the best is off by far more than
#' `tolerance`, `noise` or `variation` allow or, without those, by more than the network is wide.
#' The usual causes are another unit, times of day that pass midnight, and a code for missing.
#'
#' @section Cost:
#' Time is proportional to vertices times landmarks times observations. By residuals, the embedding
#' is never held whole. By likelihood, each vertex takes 20 bytes for each landmark, and small
#' graphs keep their simulated spreads too, all within the memory budget (see [metricdim-package]).
#'
#' @inheritParams is_resolving
#' @param x This is a network or a table, as in [resolving_set()], or a result of
#'   [spread_scenarios()].
#' @param observed These are the readings, as a numeric vector with one for each landmark. Several
#'   observations go in the rows of a matrix or data frame, or in a long data frame with the columns
#'   `landmark`, `time` and `observation`. Readings may have a unit or be `POSIXct` times, and `NA`
#'   is a missing one. Named readings are matched by name, and may leave landmarks out. Logical
#'   readings are a *snapshot*, which says whether the spread had reached each landmark at one
#'   moment. With `mode = "both"`, give the reading out and then in for the first landmark, then for
#'   the second, and so on.
#' @param top This whole number is how many vertices to keep for each observation, and may be `Inf`.
#'   Those that tie with the last are kept too. It changes neither the order nor the probabilities.
#' @param tolerance This number is the most by which one reading may be wrong. `NULL` takes the
#'   set's own.
#' @param variation This number is the standard deviation of an edge's time, as a share of its mean.
#'   It is `NA` if that is unknown. `NULL` takes the set's own, and otherwise 0.
#' @param transmission This number, above 0 and at most 1, is the chance that an edge passes the
#'   spread on. It is `NA` if that is unknown. `NULL` takes a placement's own, and otherwise 1.
#' @param sources This whole number is how many sources started together. More than one need times,
#'   a known `variation` and `speed`, and a `transmission` of 1.
#' @param noise This number is the standard deviation of a reading's error, in the unit of the
#'   readings unless it has its own. `NULL` takes the set's own, and otherwise 0.
#' @param speed This number is the length that the spread covers in a unit of time, perhaps with a
#'   unit such as m/s. `NA` estimates it. `NULL` takes a placement's own, and otherwise 1.
#' @param prior This numeric vector says how likely a source each vertex is beforehand, and a string
#'   names a vertex attribute. `NULL` makes all alike. With a table of edges or with scenarios, name
#'   each weight by its source.
#' @param estimator This string says how sources get their probabilities: by `"gaussian"` arrival
#'   times, or by comparing with `"examples"` of spreads. `"auto"` takes examples where no Gaussian
#'   applies, and from a `variation` of 0.75 on if the speed is known and they fit the memory
#'   budget. [locate_vertex()] describes both.
#' @param until This is the time at which observation ended, as a number or `POSIXct` like the
#'   readings. For the difference metric, it may also be a vector with one for each observation.
#' @return A data frame, best first within each observation: `observation` (its row's number, or
#'   its label in a column of that name),
#'   `vertex` (the id), `name` (`NA` when `x` has none; with scenarios, the source's label) and
#'   `error`. With `speed = NA`, the column `speed` is that which fits each vertex best, unless the
#'   ranking is by examples. With probabilities, the class `located_source` has a
#'   [plot()][plot.located_source] method, and:
#' * `error` is the root mean square gap to the distances, or to the nearest example. It is `NA` for
#'   several sources, and where only the order of arrival counts.
#' * `probability` is that of being the source, or one of the `sources`.
#' * `fit` is the share of the model's own spreads that their best vertex explains worse than this
#'   observation's does. Exact readings have none.
#' * `estimator` is `"gaussian"`, `"examples"` or, for exact readings, `"residuals"`. The first two
#'   measure `error` and `fit` differently, so compare those only under one estimator.
#'
#' After [tell_apart()], `vertex` and `name` are those of its rows. Edges and points also get
#' `edge`, `from`, `to` and the same `plot()`, points their `offset` from `from`, and `groups` the
#' column `group`. An unknown entry of a table fits any reading, and the column `compared` then
#' counts the others. For text, `error` is the root of the share of those that differ.
#' @references
#' Pinto, P. C., Thiran, P. and Vetterli, M. (2012). Locating the source of diffusion in large-scale
#' networks. *Physical Review Letters*, 109, 068702.
#' @seealso [assess_landmarks()] for how often a set finds the source, and [next_landmark()] for
#'   where to read next.
#' @concept source localisation
#' @concept source localization
#' @concept source detection
#' @concept patient zero
#' @concept leak localization
#' @concept contamination
#' @concept epidemic outbreak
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
                          variation = NULL, noise = NULL, transmission = NULL, speed = NULL,
                          sources = 1, prior = NULL, until = Inf, estimator = "auto",
                          threads = getOption("metricdim.threads", 2), progress = NULL) {
  check_dots_empty(...)
  if (asks_about_words(environment())) {
    return(locate_words(environment()))
  }
  default_metric <- if (!missing(observed) && holds_instants(observed)) "difference" else "distance"
  query <- new_query(
    x, landmarks, metric, weights, mode, cutoff, threads, progress, as, default_metric,
    takes_scenarios = TRUE
  )
  check_given(missing(observed), "observed")
  model <- list(
    tolerance = tolerance, variation = variation, noise = noise, transmission = transmission,
    speed = speed, prior = prior, cutoff = cutoff, estimator = estimator
  )
  query <- with_readings(query, observed, until, top, model)
  query$settings$sources <- check_number(
    sources, "sources", "a whole number from 1 to 8", is_whole(1, 8)
  )
  readings <- query$readings
  warn_if_uninformative(readings, query)
  found <- run_query(query, core_locate, readings$values)
  warn_if_unexplained(found, query)
  new_matches(found, query, readings$observations)
}

# Adds the `readings`, and the settings for them. `model` holds the arguments of those names.
with_readings <- function(query, observed, until, top, model) {
  is_snapshot <- holds_flags(observed) && query$view$metric != "adjacency" &&
    (is_graph_input(query$input) || is_scenario_input(query$input))
  if (is_snapshot) {
    observed <- flags_as_numbers(observed)
    if (!identical(until, Inf)) {
      abort("A snapshot is of one unknown moment, so it has no `until`.", hint = "Leave it out.")
    }
  }
  own_unit <- readings_unit(observed)
  if (is_scenario_input(query$input) && !is_single_na(model$speed)) {
    check_scenario_unit(own_unit, query$view$unit, "observed")
  }
  clock <- check_clock(query, model$speed, own_unit)
  ranking <- check_ranking(query, clock, model, is_snapshot)
  readings <- query_readings(observed, query, clock$unit)
  query$readings <- with_until(readings, until, query, clock$unit)
  ranking$prior <- for_core_rows(query$input, ranking[["prior"]])
  query$settings <- c(query$settings, ranking, list(
    top = check_limit(top, "top", 1), until = query$readings$until, snapshot = is_snapshot
  ))
  warn_if_query_in_steps(
    query, tolerance = model$tolerance, noise = model$noise, cutoff = model$cutoff
  )
  warn_if_untestable(query$input)
  query
}

query_readings <- function(observed, query, unit) {
  if (!is_two_way(query$view$mode, query$input[["directed"]])) {
    return(as_readings(observed, query, unit))
  }
  names <- reading_names(query)
  tryCatch(as_readings(observed, columns_query(names), unit), metricdim_error = function(error) {
    abort(
      sub("landmarks, not", "columns of the embedding, not", conditionMessage(error), fixed = TRUE),
      hint = paste0("Both ways, a landmark has two readings: ", list_some(names, 4), ".")
    )
  })
}

# What the user asks for now overrules what the set was made for.
check_ranking <- function(query, clock, model, is_snapshot) {
  tolerance <- if (!is.null(model$tolerance)) check_length(model$tolerance, "tolerance", clock$unit)
  if (isTRUE(tolerance > 0)) {
    query$set <- NULL
  }
  spread <- query_spread(
    query, model$variation, model$noise, model$transmission, clock, model$prior, model$estimator
  )
  has_own <- !is_spread(spread) && !is.na(clock$speed) && query$view$metric != "adjacency" &&
    !is_snapshot && !is_scenario_input(query$input)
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

# A row of mostly unknown entries contradicts little, so it can rank first on no evidence.
compared_readings <- function(found, query) {
  given <- rowSums(!is.na(query$readings$values))[found$observation]
  compared <- as.integer(given - found$unknown)
  thin <- which(!duplicated(found$observation) & 2 * compared < given)[1]
  if (!is.na(thin)) {
    warn(
      "Row ", name_or_id(found$vertex[thin], row_labels(query$input, found$vertex[thin])),
      " ranks first, but the table knows its entry for only ", compared[thin], " of the ",
      given[thin], " readings.",
      hint = "An unknown entry fits any reading. Weigh `error` by the column `compared`."
    )
  }
  compared
}

new_matches <- function(found, query, observations) {
  rows <- shown_rows(query$input, found$vertex)
  matches <- data.frame(
    observation = observations[found$observation], vertex = rows,
    name = row_labels(query$input, rows) %||% rep(NA_character_, length(rows)),
    error = nan_as_na(found$error)
  )
  has_probability <- has_odds(query) || !is.null(query$settings[["prior"]])
  if (has_probability) {
    matches$probability <- nan_as_na(found$probability)
  }
  if (is.na(query$settings$speed)) {
    matches$speed <- nan_as_na(found$speed)
  }
  matches$fit <- if (has_odds(query)) nan_as_na(found$fit)
  if (isTRUE(query$input[["unknown"]] > 0)) {
    matches$compared <- compared_readings(found, query)
  }
  matches <- with_row_columns(matches, query$input, found$vertex)
  matches$estimator <- if (has_probability) rep(found$estimator, nrow(matches))
  if (!has_probability && !has_places(query$input$targets$what)) {
    return(matches)
  }
  if (is_scenario_input(query$input)) {
    matches <- matches[matches$vertex %in% query$input$events$source, ]
    rownames(matches) <- NULL
  }
  new_located_source(matches, query)
}

nan_as_na <- function(numbers) {
  replace(numbers, is.nan(numbers), NA)
}
