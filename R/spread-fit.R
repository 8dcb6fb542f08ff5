# Readings that the model would hardly give, by the column `fit`.

# Below this, an observation misfits. A batch may have the second share of those by chance, since
# `fit` is itself an estimate.
least_fit <- 0.001
chance_misfits <- 0.002

warn_if_uninformative <- function(readings, query) {
  if (!query$settings$snapshot) {
    unknowns <- (query$view$metric == "difference") + is.na(query$settings$speed)
    return(warn_few_readings(readings, unknowns))
  }
  # Where spreads flow one way, a negative sample is evidence too.
  is_undirected <- is_graph_input(query$input) &&
    (query$view$mode == "all" || !query$input$directed)
  telling <- if (is_undirected) readings$values == 1 else !is.na(readings$values)
  is_empty <- rowSums(telling, na.rm = TRUE) == 0
  if (any(is_empty)) {
    warn(
      "The spread has reached no landmark in ", list_observations(readings$observations[is_empty]),
      ", so the snapshot says nothing about its source."
    )
  }
}

# One warning at most. A wrong unit or a code for missing is the likelier cause, so it comes first.
warn_if_unexplained <- function(found, query) {
  if (warn_if_prior_unused(found, query) || !is.null(query$input[["levels"]])) {
    return(invisible())
  }
  if (!(follows_distances(query) && warn_if_misfit(found, query$readings, query))) {
    warn_if_unlike_model(found, query$readings, query)
  }
}

# Returns whether it warned.
warn_if_prior_unused <- function(found, query) {
  unfit <- if (!is.null(query$settings[["prior"]])) found$observation[is.na(found$probability)]
  if (length(unfit) > 0) {
    warn(
      "No vertex with a `prior` above 0 fits the readings of ",
      list_observations(query$readings$observations[unique(unfit)]),
      ", so the prior is not used there.",
      hint = "If readings can be off, give `tolerance`, `noise` or `variation`. Check their units."
    )
  }
  length(unfit) > 0
}

warn_if_unlike_model <- function(found, readings, query) {
  first <- which(!duplicated(found$observation) & !is.na(found$fit))
  is_unlike <- found$fit[first] < least_fit | (length(first) == 1 & found$left_out[first] > 0)
  by_chance <- stats::pbinom(sum(is_unlike) - 1, length(first), chance_misfits, lower.tail = FALSE)
  if (!any(is_unlike) || (length(first) > 1 && by_chance > chance_misfits)) {
    return(invisible())
  }
  unlike <- first[is_unlike]
  labels <- readings$observations[found$observation[unlike]]
  if (all(found$left_out[unlike] > 0)) {
    ids <- unique(query$ids[found$left_out[unlike]])
    return(warn(
      "The reading of ", list_some(name_or_id(ids, query$input$column_names[ids]), 5),
      " does not fit the others in ", list_observations(labels), ", and was left out.",
      hint = "Check that sensor, and write NA if it failed."
    ))
  }
  warn(
    if (is_scenario_input(query$input)) "The scenarios" else "The model",
    " would hardly give the readings of ",
    list_observations(labels), " (`fit` is below ", least_fit,
    "), so the probabilities cannot be trusted.",
    hint = c(misfit_causes(query), "Check the units, and write NA for a sensor that failed.")
  )
}

misfit_causes <- function(query) {
  if (is_scenario_input(query$input)) {
    return("Simulate more conditions, and every vertex that could be the source.")
  }
  settings <- query$settings
  is_timed <- is_graph_input(query$input) && !settings$snapshot
  c(
    if (is_timed && query$view$metric == "distance") {
      "If the start is unknown, use `metric = \"difference\"`."
    },
    if (is_timed && follows_distances(query)) "If two sources started together, use `sources = 2`.",
    if (is_graph_input(query$input) && (settings$sources %||% 1) == 1) {
      "If little is known of the spread, set `transmission`, `variation` and `speed` to NA."
    }
  )
}
