# The headers of a long table, with those of chama's impact tables.
long_headers <- list(
  event = c("event", "scenario"), landmark = c("landmark", "sensor"), time = c("time", "impact")
)

# Headers that describe an event, and are hardly the name of a site.
event_headers <- c("source", "run", "weight", "event", "scenario", "hour", "until", "probability")

#' Spreads from any simulator
#'
#' @description
#' Takes the spreads that a simulator has produced, such as EPANET or an epidemic model. Each spread
#' is an *event*, with a source and an arrival time at each site. Together they are the *scenarios*.
#'
#' ```r
#' spread_scenarios(town$scenarios, source = "source", run = "hour")
#' ```
#'
#' The result stands in for the network in [place_sensors()], [locate_vertex()],
#' [assess_landmarks()] and [next_landmark()], which then need no model of their own.
#'
#' @details
#' Simulate several events for each source, under conditions as varied as the real ones. The odds
#' are tuned by leaving out one `run` at a time, so they are honest only if the runs differ as much
#' from each other as from the real event.
#'
#' @param times This numeric matrix or data frame has the times from each event's start to its
#'   arrival, perhaps with a unit. Either it has a row for each event and a named column for each
#'   site, with `Inf` for never. Or it is long, with the columns `event`, `landmark` and `time` (or
#'   chama's `Scenario`, `Sensor` and `Impact`): absent then means never, and of several times the
#'   first counts. Blank rows are dropped. [I()] takes its labels as they are spelled, with no
#'   warning.
#' @param source This vector labels each event's source, and a string names a column. With a long
#'   table it may have an element for each row, or be named by the events.
#' @param run This vector, given like `source`, labels the events that share their conditions, such
#'   as the hour. `NULL` takes a long table's column of that name, here and for `weight`.
#' @param weight This numeric vector, given like `source`, says how likely each event is. `NULL`
#'   makes all sources alike, however many events each has.
#' @return A list of class `spread_scenarios` with the fields `times` (a matrix of events by sites),
#'   `source`, `run`, `weight` and `unit`. `as.data.frame()` gives the long table.
#' @seealso [simulate_spread()] for scenarios from the package's own model, and
#'   `vignette("scenarios")`.
#' @concept EPANET
#' @concept WNTR
#' @concept chama
#' @export
#' @examples
#' minutes <- data.frame(
#'   source = c("mill", "mill", "farm", "farm"), hour = c(6, 18, 6, 18),
#'   school = c(20, 35, Inf, 90), bridge = c(55, 80, 15, 25)
#' )
#' scenarios <- spread_scenarios(minutes, "source", run = "hour")
#' scenarios
#' locate_vertex(scenarios, c("school", "bridge"), c(600, 640))
spread_scenarios <- function(times, source, run = NULL, weight = NULL) {
  check_given(missing(times), "times")
  check_given(missing(source), "source")
  columns <- scenario_columns(times)
  rows <- length(columns[[1]])
  given <- lapply(list(source = source, run = run, weight = weight), clean_cells)
  is_by_row <- lengths(given) == rows & rows > 1
  blank <- blank_rows(c(columns, given[is_by_row]))
  columns <- check_scenario_columns(clean_table(columns, blank))
  given[is_by_row] <- clean_table(given[is_by_row], blank)
  is_named <- vapply(given, function(value) {
    is.character(value) && length(value) == 1 && value %in% names(columns)
  }, NA)
  taken <- unlist(given[is_named])
  given[is_named] <- columns[taken]
  roles <- vapply(long_headers, function(own) {
    which(plain_header(names(columns)) %in% own)[1]
  }, 0L)
  if (sum(is.na(roles)) == 1) {
    abort(
      "`times` looks like a long table, but has no column `", names(roles)[is.na(roles)], "`.",
      hint = "Call its columns `event`, `landmark` and `time`."
    )
  }
  read <- if (anyNA(roles)) {
    events <- if (!is.data.frame(times) || .row_names_info(times) > 0) rownames(times)
    given <- Map(in_event_order, given, names(given), list(events[setdiff(seq_len(rows), blank)]))
    wide_scenarios(columns[!names(columns) %in% taken], given)
  } else {
    given[c("run", "weight")] <- lapply(c("run", "weight"), function(name) {
      given[[name]] %||% columns[match(name, plain_header(names(columns)))][[1]]
    })
    long_scenarios(stats::setNames(columns[roles], names(roles)), given)
  }
  scenarios <- new_scenarios(read$times, read$given, read$unit)
  labels <- list(colnames(scenarios$times), scenarios$source, scenarios$run, read$events)
  if (!inherits(times, "AsIs")) lapply(labels, warn_if_labels_doubtful, "times")
  scenarios
}

# Values whose names are those of `events` go by them. Other names are ignored.
in_event_order <- function(values, name, events) {
  is_labelled <- any(names(values) %in% events) && !identical(names(values), events)
  if (!is_labelled) {
    return(unname(values))
  }
  unclear <- c(
    setdiff(events, names(values)), names(values)[duplicated(names(values))],
    events[duplicated(events)]
  )
  if (length(unclear) > 0) {
    abort(
      "`", name, "` is named by the events, so it must name each once, but not ",
      list_some(unclear, 5), ".",
      hint = "Mend the names, or use `unname()` if its order is right."
    )
  }
  unname(values[events])
}

scenario_columns <- function(times) {
  check_split(times, "times")
  columns <- if (is.matrix(times) && ncol(times) == 0) {
    list()
  } else if (is.matrix(times)) {
    stats::setNames(matrix_columns(times, "times"), colnames(times))
  } else if (is_list_of_columns(times)) {
    flat_columns(times)
  } else {
    abort("`times` must be a matrix or a data frame, not ", describe(times), ".")
  }
  check_scenario_columns(columns)
}

check_scenario_columns <- function(columns) {
  if (length(unique(lengths(columns))) > 1) {
    abort(
      "`times` is ragged: its columns have from ", min(lengths(columns)), " to ",
      max(lengths(columns)), " entries.",
      hint = "Write Inf where an event never reaches a site, or use a long table."
    )
  }
  if (length(columns) == 0 || length(columns[[1]]) == 0) {
    abort("`times` must hold at least one event and one site.")
  }
  if (is.null(names(columns)) || anyNA(names(columns)) || anyDuplicated(names(columns))) {
    abort("The columns of `times` must have names, each its own: they are the sites.")
  }
  columns
}

unit_of_times <- function(values) {
  if (holds_numbers(values) && !is_instant(values)) unit_of(values, "times")
}

scenario_times <- function(values, header, unit) {
  if (!holds_numbers(values) || is_instant(values)) {
    abort(
      "The column ", quoted(header), " of `times` must hold times since the event's start, not ",
      describe(values), ".",
      hint = "If it is no site, name it as `source` or `run`, or drop it."
    )
  }
  numbers <- as.double(in_unit(values, paste0("times$", header), unit))
  bad <- which(is.na(numbers) | numbers < 0)[1]
  if (!is.na(bad)) {
    abort(
      "`times` must not be missing or negative, but row ", bad, " of ", quoted(header), " is ",
      numbers[bad], ".",
      hint = "Write Inf where an event never reaches a site."
    )
  }
  numbers
}

wide_scenarios <- function(columns, given) {
  count <- length(columns[1][[1]] %||% given$source)
  is_row_name <- seq_along(columns) == 1 & names(columns) %in% blank_headers
  is_label <- plain_header(names(columns)) %in% event_headers | is_row_name
  is_given <- vapply(columns[is_label], function(column) {
    any(vapply(given, identical, NA, column))
  }, NA)
  if (!all(is_given)) {
    warn(
      "In `times`, ", list_some(quoted(names(columns)[is_label][!is_given]), 4),
      " is taken for no site, and left out.",
      hint = "Name it as `run` or `weight` if it is one, or rename it if it is a site."
    )
  }
  columns <- check_scenario_columns(stats::setNames(columns, trim(names(columns)))[!is_label])
  unit <- unit_of_times(columns[[1]])
  times <- vapply(seq_along(columns), function(at) {
    scenario_times(columns[[at]], names(columns)[at], unit)
  }, numeric(count))
  dim(times) <- c(count, length(columns))
  colnames(times) <- names(columns)
  list(times = times, given = given, unit = unit)
}

long_scenarios <- function(columns, given) {
  labels <- lapply(columns[c("event", "landmark")], function(column) {
    if (is.atomic(column)) as_names(column) else NA
  })
  if (anyNA(unlist(labels))) {
    abort("Each row of a long table of `times` needs its event and its landmark.")
  }
  # An event that reached no site has no row, so only `source` can list it.
  is_listed <- all(labels$event %in% names(given$source))
  events <- if (is_listed) unique(names(given$source)) else unique(labels$event)
  sites <- unique(labels$landmark)
  check_scenario_bytes(length(events), length(sites))
  rows <- match(labels$event, events)
  unit <- unit_of_times(columns$time)
  values <- scenario_times(columns$time, "time", unit)
  latest_first <- order(values, decreasing = TRUE)
  times <- matrix(Inf, length(events), length(sites), dimnames = list(NULL, sites))
  cells <- cbind(rows, match(labels$landmark, sites))
  times[cells[latest_first, , drop = FALSE]] <- values[latest_first]
  is_sorted <- !is.unsorted(natural_keys(events))
  given <- Map(for_each_event, given, names(given), list(events), list(rows), is_sorted)
  list(times = times, given = given, unit = unit, events = events)
}

# From values that are named by the events, or go with a long table's `rows` or its events.
for_each_event <- function(values, name, events, rows, is_sorted) {
  if (any(names(values) %in% events) || !is.atomic(values)) {
    return(in_event_order(values, name, events))
  }
  if (length(values) == length(events) && length(events) != length(rows) && !is_sorted) {
    abort(
      "`", name, "` has a value for each event, but `times` does not list those in order.",
      hint = paste0("Name the elements of `", name, "` by their events.")
    )
  }
  if (length(values) != length(rows)) {
    return(values)
  }
  own <- values[match(seq_along(events), rows)]
  differs <- which(as.character(own[rows]) != as.character(values))[1]
  if (!is.na(differs)) {
    abort(
      "`", name, "` must be one for each event, but ", describe(events[rows[differs]]),
      " has several."
    )
  }
  own
}

check_scenario_bytes <- function(events, sites) {
  if (8 * events * sites > memory_budget()) {
    abort(
      "The times of ", count_of(events, "event"), " at ", count_of(sites, "site"),
      " outgrow the memory budget.",
      hint = "Keep only the sites that can have a sensor, or raise `options(metricdim.memory)`."
    )
  }
}

new_scenarios <- function(times, given, unit) {
  for (name in c("source", names(Filter(Negate(is.null), given)))) {
    values <- given[[name]]
    if (!is.atomic(values) || length(values) != nrow(times)) {
      abort(
        "`", name, "` must name a column of `times`, or have a value for each of its ",
        count_of(nrow(times), "event"), ", not ", describe(values), "."
      )
    }
    if (anyNA(values)) {
      abort("`", name, "` must not be missing, but that of event ", which(is.na(values))[1], " is.")
    }
  }
  weight <- if (!is.null(given$weight)) {
    check_numbers(given$weight, "weight", "finite weights, 0 or more", function(x) x >= 0 & x < Inf)
  }
  if (!is.null(weight) && all(weight == 0)) {
    abort("`weight` must be above 0 for some event.")
  }
  new_result(list(
    times = times, source = as_names(given$source),
    run = if (!is.null(given$run)) as_names(given$run), weight = weight, unit = unit
  ), "spread_scenarios")
}

#' @rdname spread_scenarios
#' @usage NULL
#' @export
print.spread_scenarios <- function(x, ...) {
  counts <- range(table(x$source))
  say(
    "Scenarios: ", count_of(nrow(x$times), "event"), " from ",
    count_of(length(unique(x$source)), "source"), " (",
    paste(format_count(unique(counts)), collapse = " to "), " each)",
    if (!is.null(x$run)) paste(" in", count_of(length(unique(x$run)), "run")), ", at ",
    count_of(ncol(x$times), "site"), if (!is.null(x$weight)) ", with weights"
  )
  say("Sites: ", list_some(colnames(x$times), 8))
  reached <- x$times[x$times < Inf]
  say(
    "An event reaches ", format_share(length(reached) / length(x$times)), " of them",
    if (length(reached) > 0) {
      paste0(", typically after ", format_length(signif(stats::median(reached), 3), x$unit))
    }
  )
  invisible(x)
}

#' @rdname spread_scenarios
#' @usage NULL
#' @export
as.data.frame.spread_scenarios <- function(x, row.names = NULL, optional = FALSE, ...) {
  is_kept <- x$times < Inf
  # An event that reaches no site keeps a row, as does a site that none reaches.
  is_kept[rowSums(is_kept) == 0, 1] <- TRUE
  is_kept[1, colSums(is_kept) == 0] <- TRUE
  cells <- which(t(is_kept), arr.ind = TRUE)
  event <- unname(cells[, 2])
  table <- data.frame(
    event = event, landmark = colnames(x$times)[cells[, 1]],
    time = with_unit(x$times[cells[, 2:1, drop = FALSE]], x$unit),
    source = x$source[event], row.names = row.names
  )
  table$run <- x$run[event]
  table$weight <- x$weight[event]
  table
}
