# The model of a spread with random times, as the functions that share it check and describe it.

# `unit` is that of the readings.
check_spread <- function(variation, noise, unit) {
  list(
    variation = check_number(
      variation, "variation", "a number from 0 to 10, such as 0.25", function(x) x >= 0 && x <= 10
    ),
    noise = check_length(noise, "noise", unit)
  )
}

check_transmission <- function(transmission) {
  if (is_single_na(transmission)) {
    return(NA_real_)
  }
  wanted <- "a chance above 0 and at most 1, or NA if it is unknown"
  check_number(transmission, "transmission", wanted, function(x) x > 0 && x <= 1)
}

# The time scale of a query: the `unit` of its readings, and the `speed` in weights for each such
# unit, NA if unknown. `own_unit` is that which the readings came with.
check_clock <- function(query, speed, own_unit = NULL) {
  unit <- query$view$unit
  speed <- speed %||% query$set[["speed"]] %||% 1
  if (is_single_na(speed)) {
    is_time <- isTRUE(unit %in% clock_units$symbol)
    return(list(unit = if (is_time) unit else own_unit %||% unit, speed = NA_real_))
  }
  speed_unit <- "1"
  if (!is.null(unit_of(speed, "speed"))) {
    per <- attr(speed, "units")
    if (!is.list(per) || length(per$denominator) != 1) {
      abort("`speed` must be a length for each unit of time, such as m/s, or a plain number.")
    }
    speed_unit <- if (!is.null(unit)) paste0(unit, " ", per$denominator, "-1")
    unit <- per$denominator
  }
  is_speed <- function(x) x > 0 && x < Inf
  wanted <- "a finite number above 0, or NA to estimate it"
  list(unit = unit, speed = check_number(speed, "speed", wanted, is_speed, speed_unit))
}

# A time that a set holds, such as its `noise`, on the clock of a query. A placement has a clock of
# its own, and any other set holds lengths at speed 1.
own_time <- function(query, name, clock, default = 0) {
  if (is_placement(query$set)) {
    return(own_length(c(query$set[name], unit = query$set$time_unit), name, clock$unit, default))
  }
  query_length(query, NULL, name, default) / if (is.na(clock$speed)) 1 else clock$speed
}

# The settings of the spread in a query. What is NULL is the set's own.
query_spread <- function(query, variation, noise, transmission, clock, prior, estimator = "auto") {
  variation <- variation %||% query$set[["variation"]] %||% 0
  is_unknown <- is_single_na(variation)
  spread <- check_spread(
    if (is_unknown) 0 else variation, noise %||% own_time(query, "noise", clock), clock$unit
  )
  if (is_unknown) {
    spread$variation <- NA_real_
  }
  spread$transmission <- check_transmission(transmission %||% query$set[["transmission"]] %||% 1)
  if (!is.null(prior)) {
    prior <- if (is_scenario_input(query$input)) {
      scenario_prior(prior, query$input)
    } else {
      vertex_numbers(prior, row_input(query$input), "prior", "rows")
    }
    spread$prior <- check_numbers(
      prior, "prior", "finite weights, 0 or more", function(x) x >= 0 & x < Inf
    )
  }
  c(spread, list(speed = clock$speed, estimator = check_enum(estimator, "estimator")))
}

# The fields by which a result remembers its spread.
spread_fields <- function(settings) {
  list(variation = settings[["variation"]] %||% 0, noise = settings[["noise"]] %||% 0)
}

is_spread <- function(settings) {
  !all(unlist(spread_fields(settings)) %in% 0) || !(settings[["transmission"]] %||% 1) %in% 1
}

# Whether the arrivals of a query are near the distances from one source.
follows_distances <- function(query) {
  settings <- query$settings
  settings$transmission %in% 1 && !is.na(settings$variation) && !isTRUE(settings$snapshot) &&
    (settings$sources %||% 1) == 1 && !is_scenario_input(query$input)
}

has_odds <- function(query) {
  is_spread(query$settings) || !follows_distances(query)
}

describe_spread <- function(spread, unit) {
  share <- function(value) {
    if (is.na(value)) "an unknown share" else paste0(signif(100 * value, 3), "%")
  }
  transmission <- spread[["transmission"]] %||% 1
  parts <- c(
    if (!spread$variation %in% 0) paste("edge times vary by", share(spread$variation)),
    if (spread$noise > 0) paste("readings by", format_length(spread$noise, unit))
  )
  times <- sub("^readings by", "readings vary by", paste(parts, collapse = " and "))
  paste0(
    if (!transmission %in% 1) paste(share(transmission), "of edges pass it on; "),
    if (length(parts) == 0) "times are exact" else times
  )
}

# Of a placement or an assessment.
describe_model <- function(x) {
  paste0(
    describe_spread(x, x[["time_unit"]]), "; the start is ",
    if (x$metric == "difference") "unknown" else "known"
  )
}

print_estimator <- function(x) {
  words <- c(gaussian = "Gaussian arrivals", examples = "example spreads")
  if (isTRUE(x[["estimator"]] %in% names(words))) {
    say("Estimator: ", words[[x$estimator]])
  }
}

print_horizon <- function(x) {
  if (isTRUE(x[["horizon"]] < Inf)) {
    say("Missed: any spread with no alarm within ", format_length(x$horizon, x[["time_unit"]]))
  }
}

# Such a set is not judged by whether it resolves, so it prints no bound on its size.
print_spread_set <- function(set) {
  say(
    "Sensors for a spread: ", count_of(set$size, "landmark"), " for ", count_rows(set),
    " (", set$metric, "; ", describe_spread(set, set[["unit"]]), ")"
  )
  print_account(set)
  print_sensors(set, if (!is.null(set[["costs"]])) set[["cost"]])
}

print_sensors <- function(set, cost) {
  if (set$size > 0) {
    say("Landmarks: ", list_some(name_or_id(set$vertices), 12))
  }
  if (!is.null(cost)) {
    say("Cost: ", format_count(cost))
  }
  if (set$timed_out) {
    by_chance <- if (isTRUE(set[["at_random"]] > 0)) {
      count_of(set$at_random, "sensor")
    } else if (any(grepl("at random", set[["route"]], fixed = TRUE))) {
      "some sensors"
    }
    say(
      "The time limit ended the run",
      if (!is.null(by_chance)) paste(", and left", by_chance, "to chance"), "."
    )
  }
  say("See `assess_landmarks()` for how often they find the source.")
  invisible(set)
}
