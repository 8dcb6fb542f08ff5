# Readings that no vertex comes near. Some vertex always ranks first, so only a warning can tell.
# The limits are wide: honest errors have heavy tails, while a wrong unit or a code for missing is
# off by far more. A network's "reach" is the longest time from a vertex to a landmark.

# How many times the stated `tolerance`, `noise`, or `variation` of the reach, an error may be.
misfit_factors <- c(tolerance = 2, noise = 6, variation = 4)

# The `variation` that is allowed for where the call states no error at all.
unstated_variation <- 0.25

# Typical edges. Errors within this are near, with a stated error and without one.
near_edges <- c(stated = 0.5, unstated = 3)

# Of the reach. A distance below 0 by more than this, and by more than any error, is a code.
negative_share <- 0.1

# Readings that are this many times smaller than their own error are on another scale.
dwarf_ratio <- 25

# An error of this many times the range of all other readings comes from one stray reading.
outlier_ratio <- 10

# Landmarks that one batch of searches serves, and the most entries to hold of it.
reach_batch <- c(landmarks = 64, entries = 1e7)

# `found` is the core's ranking, with rows for every observation. Returns whether it warned.
warn_if_misfit <- function(found, readings, query) {
  best <- order(found$observation, found$error)
  best <- best[!duplicated(found$observation[best])]
  errors <- found$error[best]
  labels <- readings$observations[found$observation[best]]
  values <- unname(readings$values)[found$observation[best], , drop = FALSE]
  values[!is.finite(values)] <- NA
  is_far <- if (is.na(query$settings$speed)) {
    has_outlier(values, errors)
  } else {
    is_beyond_reach(reading_sizes(values, errors, query), query)
  }
  is_far <- is_far | (errors > 0 & has_missing_code(values, query))
  warn_contradicted(labels[errors == Inf & !is_far], query)
  if (any(is_far)) {
    warn_far(labels[is_far], errors[is_far][1], query, readings$unit)
  }
  any(is_far | errors == Inf)
}

row_extreme <- function(values, extreme) {
  columns <- lapply(seq_len(ncol(values)), function(j) values[, j])
  do.call(extreme, c(columns, list(rep(NA_real_, nrow(values)), na.rm = TRUE)))
}

# For each observation, its least `error`, the `size` that the network must account for, how far a
# reading lies `below` 0, and a reach that its best vertex is known to have.
reading_sizes <- function(values, errors, query) {
  shifts <- query$view$metric == "difference"
  highest <- row_extreme(values, pmax)
  lowest <- row_extreme(values, pmin)
  size <- if (shifts) highest - lowest else pmax(highest, -lowest)
  data.frame(
    error = replace(errors, errors == Inf, 0), size = size,
    below = if (shifts || !is_graph_input(query$input)) numeric(length(size)) else -lowest,
    least_reach = pmax(size - 2 * errors * sqrt(rowSums(!is.na(values))), 0)
  )
}

# Measuring the reach takes searches, so it is done only as long as some observation is in doubt.
is_beyond_reach <- function(sizes, query) {
  is_far <- misfit_test(sizes, query)
  reach <- 0
  left <- unique(query$ids)
  batch <- 1
  while (length(left) > 0 && any(is_far(pmax(reach, sizes$least_reach)))) {
    reach <- max(reach, reach_of(utils::head(left, batch), query))
    left <- left[-seq_len(batch)]
    entries <- min(reach_batch[["entries"]], query$control$memory / 8)
    batch <- max(1, min(reach_batch[["landmarks"]], entries %/% query$input$rows))
  }
  is_far(pmax(reach, sizes$least_reach))
}

reach_of <- function(ids, query) {
  query$ids <- ids
  speed <- query$settings$speed
  query$settings <- view_settings(query$view)[c("mode", "weights")]
  query$settings$metric <- if (query$view$metric == "adjacency") "adjacency"
  entries <- abs(run_query(query, core_embed))
  max(entries[is.finite(entries)], 0) / speed
}

# A function that says, for a reach, which observations are far from every vertex.
misfit_test <- function(sizes, query) {
  stated <- vapply(names(misfit_factors), function(name) query$settings[[name]] %||% 0, 0)
  is_stated <- any(stated > 0)
  allowed <- misfit_factors * if (is_stated) stated else c(0, 0, unstated_variation)
  edge <- typical_time(query)
  near <- edge * near_edges[[if (is_stated) "stated" else "unstated"]]
  fixed <- allowed[["tolerance"]] + allowed[["noise"]]
  is_dwarfed <- !is_stated & query$view$metric == "distance" &
    sizes$error > pmax(dwarf_ratio * sizes$size, edge)
  function(reach) {
    slack <- pmax(fixed + allowed[["variation"]] * reach, near)
    # One wrong reading among many barely shows in the error, but lies outside all that can be.
    is_outside <- sizes$size > reach + 2 * slack |
      sizes$below > pmax(fixed, near_edges[["unstated"]] * edge) + negative_share * reach
    (sizes$error > slack | is_outside | is_dwarfed) & !is.na(sizes$size)
  }
}

typical_time <- function(query) {
  lengths <- query$view$lengths
  if (!is_graph_input(query$input)) {
    return(0)
  }
  typical <- if (length(lengths) > 0) stats::median(lengths[probe_rows(length(lengths))]) else 1
  typical / query$settings$speed
}

# An unknown speed absorbs any unit. What it leaves to see is a reading so far from the others that
# the error dwarfs all their differences.
has_outlier <- function(values, errors) {
  vapply(seq_along(errors), function(row) {
    readings <- values[row, !is.na(values[row, ])]
    distance <- abs(readings - stats::median(readings))
    others <- unique(readings[distance < max(distance, 0) / 2])
    length(others) > 2 && errors[row] < Inf && errors[row] > outlier_ratio * diff(range(others))
  }, NA)
}

# On a vast network such a code is within reach, but still alone below 0.
has_missing_code <- function(values, query) {
  is_code <- values %in% number_codes[number_codes <= -999]
  count <- function(cells) rowSums(matrix(cells, nrow(values)), na.rm = TRUE)
  is_graph_input(query$input) & count(is_code) > 0 & count(values < 0 & !is_code) == 0
}

list_observations <- function(labels) {
  paste(if (length(labels) > 1) "observations" else "observation", list_some(as_names(labels), 5))
}

warn_far <- function(labels, error, query, unit) {
  unused <- unused_lengths(query$view)
  warn(
    "No vertex comes near the readings of ", list_observations(labels),
    if (error < Inf) paste0(": the best", if (length(labels) > 1) " for the first", " is off by "),
    if (error < Inf) format_length(signif(error, 3), unit), ".",
    hint = c(
      if (length(unused) > 0) {
        paste(quoted(unused[1]), "is not used, so edges are steps.", unused_lengths_hint(unused))
      },
      paste0("Check the units: plain readings are taken in ", unit %||% "those of `x`", "."),
      "Times of day that pass midnight need their dates, as `POSIXct`.",
      "Write NA in place of a code for missing, such as -9999.",
      if (query$view$metric == "distance") "If the start is unknown, use `metric = \"difference\"`."
    )
  )
}

# Probabilities add up to 1 even where every vertex is impossible, which the user must hear of.
warn_contradicted <- function(labels, query) {
  if (length(labels) > 0) {
    warn(
      "No vertex can be the source of ", list_observations(labels), ", so the ",
      if (is_spread(query$settings)) "probabilities are among" else "first are",
      " those that contradict the fewest readings.",
      hint = c(
        "If `Inf` means that observation ended too soon, give `until`. Check `mode` too.",
        "Write NA for a reading that was lost."
      )
    )
  }
}
