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

# The time scale of a query: the `unit` of its readings, and the `speed` in weights for each such
# unit, NA if unknown. `own_unit` is that which the readings came with.
check_clock <- function(query, speed, own_unit = NULL) {
  unit <- query$view$unit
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

# A time that a set holds as a length at speed 1, such as its `noise`, on the clock of a query.
own_time <- function(query, name, clock) {
  query_length(query, NULL, name) / if (is.na(clock$speed)) 1 else clock$speed
}

# The settings of the spread in a query. What is NULL is the set's own.
query_spread <- function(query, variation, noise, clock, prior) {
  variation <- variation %||% query$set[["variation"]] %||% 0
  spread <- check_spread(variation, noise %||% own_time(query, "noise", clock), clock$unit)
  if (!is.null(prior)) {
    spread$prior <- check_numbers(
      vertex_numbers(prior, query$input, "prior", "rows"), "prior", "finite weights, 0 or more",
      function(x) x >= 0 & x < Inf
    )
  }
  c(spread, list(speed = clock$speed))
}

# The fields by which a result remembers its spread.
spread_fields <- function(settings) {
  list(variation = settings[["variation"]] %||% 0, noise = settings[["noise"]] %||% 0)
}

is_spread <- function(settings) {
  any(unlist(spread_fields(settings)) > 0)
}

describe_spread <- function(spread, unit) {
  parts <- c(
    if (spread$variation > 0) paste0("edge times vary by ", signif(100 * spread$variation, 3), "%"),
    if (spread$noise > 0) paste("readings by", format_length(spread$noise, unit))
  )
  if (length(parts) == 0) {
    return("times are exact")
  }
  sub("^readings by", "readings vary by", paste(parts, collapse = " and "))
}

# Such a set is not judged by whether it resolves, so it prints no bound on its size.
print_spread_set <- function(set) {
  say(
    "Sensors for a spread: ", count_of(set$size, "landmark"), " for ", format_count(set$n),
    if (is_table_set(set)) " rows" else " vertices",
    " (", set$metric, "; ", describe_spread(set, set[["unit"]]), ")"
  )
  print_account(set)
  if (set$size > 0) {
    say("Landmarks: ", list_some(name_or_id(set$vertices), 12))
  }
  if (!is.null(set[["costs"]])) {
    say("Cost: ", format_count(set[["cost"]]))
  }
  if (set$timed_out) {
    say("The time limit ended the run.")
  }
  say("See `assess_landmarks()` for how often they find the source.")
  invisible(set)
}
