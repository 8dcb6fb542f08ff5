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

# The fields by which a result remembers its spread.
spread_fields <- function(settings) {
  list(variation = settings[["variation"]] %||% 0, noise = settings[["noise"]] %||% 0)
}

is_spread <- function(settings) {
  any(unlist(spread_fields(settings)) > 0)
}

describe_spread <- function(spread) {
  parts <- c(
    if (spread$variation > 0) paste0("edge times vary by ", signif(100 * spread$variation, 3), "%"),
    if (spread$noise > 0) paste("readings by", format_length(spread$noise, spread[["unit"]]))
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
    " (", set$metric, "; ", describe_spread(set), ")"
  )
  if (set$size > 0) {
    say("Landmarks: ", list_some(names(set$vertices) %||% set$vertices, 12))
  }
  if (set$timed_out) {
    say("The time limit ended the run.")
  }
  say("See `assess_landmarks()` for how often they find the source.")
  invisible(set)
}
