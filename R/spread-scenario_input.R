# Scenarios as the core reads them. Their rows are sources, and their columns sites.

is_scenarios <- function(x) {
  inherits(x, "spread_scenarios")
}

check_scenarios <- function(x, name) {
  times <- if (is_scenarios(x) && is.list(x)) x$times
  if (!is.double(times) || is.null(colnames(times)) || length(x$source) != nrow(times)) {
    abort(
      "`", name, "` must be a result of `spread_scenarios()` or `simulate_spread()`, not ",
      describe(x), "."
    )
  }
}

# Sources that are sites have the ids of those.
scenario_input <- function(x, as = NULL) {
  check_scenarios(x, "x")
  if (!is.null(as)) {
    abort("`as` says what a matrix holds, but `x` holds scenarios.", hint = "Leave it out.")
  }
  sites <- colnames(x$times)
  labels <- if (all(x$source %in% sites)) sites else unique(x$source)
  source <- match(x$source, labels)
  list(
    events = core_events(x, x$times, source), rows = max(source), columns = length(sites),
    row_names = labels[seq_len(max(source))], column_names = sites, unit = x$unit, is_frame = FALSE,
    is_igraph = FALSE
  )
}

core_events <- function(scenarios, times, source) {
  run <- if (!is.null(scenarios$run)) match(scenarios$run, unique(scenarios$run))
  list(times = times, source = source, run = run, weight = scenarios$weight)
}

is_scenario_input <- function(input) {
  !is.null(input[["events"]])
}

# The metric of a question about scenarios.
scenario_metric <- function(metric) {
  if (!is.null(metric) && check_enum(metric, "metric") != "difference") {
    abort(
      "With scenarios the start is unknown, so `metric` is \"difference\".", hint = "Leave it out."
    )
  }
  "difference"
}

check_scenario_unit <- function(own, unit, name) {
  if (!is.null(own) && is.null(unit)) {
    abort(
      "`", name, "` is in ", own, ", but the times of `x` have no unit to convert it to.",
      hint = paste0("Give them one with `as.difftime()`, or give `", name, "` as plain numbers.")
    )
  }
}

# A weight for each row of the input, from one for each source.
scenario_prior <- function(prior, input) {
  ids <- unique(input$events$source)
  labels <- input$row_names[ids]
  if (!holds_numbers(prior) || !all(labels %in% names(prior))) {
    abort(
      "With scenarios, `prior` must be a number for each source, named by its label.",
      hint = paste0("It lacks ", list_some(setdiff(labels, names(prior)), 5), ".")
    )
  }
  replace(numeric(input$rows), ids, magnitudes(prior, "prior")[match(labels, names(prior))])
}

# Odds are tuned, and sensors judged, on events that are left out.
warn_if_untestable <- function(input) {
  events <- input[["events"]]
  if (is.null(events)) {
    return(invisible())
  }
  runs <- events$run %||% seq_along(events$source)
  in_runs <- tabulate(events$source[!duplicated(events$source + as.double(input$rows) * runs)])
  single <- input$row_names[which(tabulate(events$source) == 1)]
  if (max(in_runs) == 1 && length(single) < sum(in_runs)) {
    warn(
      "Each source in `x` has a single run, so nothing shows how much conditions matter, and the ",
      "odds may be too sure.",
      hint = "Simulate each source under several conditions, and label those by `run`."
    )
  } else if (length(single) > 0) {
    who <- paste(list_some(single, 5), if (length(single) > 1) "have" else "has")
    warn(
      if (max(in_runs) == 1) "Each source in `x` has" else who,
      " only one event, which cannot show how much a spread from there varies.",
      hint = "Simulate several events for each source."
    )
  }
}

# `events` at the landmarks of a query, with its sources and on its clock.
events_for <- function(events, query, unit) {
  check_scenarios(events, "events")
  known <- function(names, count) {
    names %||% query$input[["labels"]] %||% as.character(seq_len(count))
  }
  sites <- known(query$input$column_names, query$input$columns)[query$ids]
  columns <- find_names(sites, list(colnames(events$times)))
  rows <- row_input(query$input)
  source <- find_names(events$source, list(known(rows$row_names, rows$rows)))
  if (anyNA(columns)) {
    abort("`events` has no times for the landmarks ", list_some(sites[is.na(columns)], 5), ".")
  }
  if (anyNA(source)) {
    abort(
      "`events` has sources that are unknown in `x`: ",
      list_some(unique(events$source[is.na(source)]), 5), "."
    )
  }
  times <- events$times[, columns, drop = FALSE]
  check_scenario_unit(events$unit, unit, "events")
  if (!is.null(events$unit)) {
    times[] <- convert_unit(as.vector(times), events$unit, unit, "events")
  }
  core_events(events, times, source)
}
