#' Simulate spreads on a network
#'
#' @description
#' Simulates a spread from a source, and gives the time at which it reaches every vertex. Use it to
#' try out a study. For an igraph graph `g`:
#'
#' ```r
#' simulate_spread(g, sources = 17, variation = 0.25)$times
#' ```
#'
#' Each edge passes the spread on with the chance `transmission`, and then takes a gamma time with
#' mean `weight / speed`. Each spread is an *event*, and the result can be the `events` of
#' [assess_landmarks()].
#'
#' @inheritParams locate_vertex
#' @param x This is a network, in any form that [resolving_set()] takes.
#' @param reps This whole number is how many events to draw for each source.
#' @param sources The spreads start from these vertices, as ids, names or a vertex sequence. `NULL`
#'   takes all vertices, or all points of [tell_apart()].
#' @param variation This number is the standard deviation of an edge's time, as a share of its mean.
#'   `NA` draws one for each event.
#' @param transmission This number, above 0 and at most 1, is the chance that an edge passes the
#'   spread on. `NA` draws one for each event.
#' @param speed This number is the length that the spread covers in a unit of time, perhaps with a
#'   unit such as m/s.
#' @param weights This numeric vector gives the length of each edge. A string names an edge
#'   attribute or a column, and `NA` counts steps. `NULL` takes the `weight` attribute if there is
#'   one.
#' @param mode With the string `"in"` the spread follows the direction of the edges, with `"out"` it
#'   runs against it, and `"all"` ignores it.
#' @return [spread_scenarios] in which every vertex is a site, under its name or else its id. Each
#'   event takes 8 bytes for each vertex and up to 128 for its labels, within the memory budget (see
#'   [metricdim-package]).
#' @concept SI model
#' @concept independent cascade
#' @concept diffusion
#' @export
#' @examples
#' club <- igraph::make_graph("Zachary")
#' outbreak <- simulate_spread(club, sources = 17, variation = 1, transmission = 0.6)
#' outbreak$times[, 1:8]
simulate_spread <- function(x, reps = 1, ..., sources = NULL, variation = 0, transmission = 1,
                            speed = 1, weights = NULL, mode = c("all", "out", "in"), as = NULL,
                            threads = getOption("metricdim.threads", 2), progress = NULL) {
  check_dots_empty(...)
  query <- new_query(x, NULL, NULL, weights, check_enum(mode, "mode"), NULL, threads, progress, as)
  if (!is_graph_input(query$input)) {
    abort("A spread needs a network, but `x` is a table.", hint = "Say what it holds with `as`.")
  }
  rows <- row_input(query$input)
  as_columns <- if (is_graph_input(rows)) {
    rows
  } else {
    list(columns = rows$rows, column_names = rows$row_names)
  }
  query$ids <- as_ids(sources, as_columns, "sources")
  if (!is.null(sources) && length(query$ids) == 0) {
    abort("`sources` must hold a vertex, or be NULL for all.")
  }
  clock <- check_clock(query, speed)
  warn_if_query_in_steps(query)
  query$settings <- c(query$settings, query_spread(
    query, variation, 0, transmission, clock, NULL
  ), list(
    reps = check_number(reps, "reps", "a whole number from 1 to 1e7", is_whole(1, 1e7)),
    seed = draw_seed()
  ))
  sites <- name_or_id(seq_len(query$input$rows), query$input$row_names)
  if (anyDuplicated(sites)) {
    abort(
      "Sites go by name, but `x` has several called ", describe(sites[anyDuplicated(sites)]), "."
    )
  }
  starts <- if (is.null(sources)) rows$rows else length(query$ids)
  check_events_fit(starts, query$settings$reps, length(sites))
  found <- run_query(query, core_spread, list(NULL, sites))
  labels <- if (is_graph_input(rows)) sites else rows$row_names
  new_scenarios(found$times, list(source = labels[found$source], run = found$run), clock$unit)
}

# Bytes for the labels of an event with their working copies, and for the name of a run.
event_label_bytes <- 64

check_events_fit <- function(starts, reps, sites) {
  bytes <- reps * (starts * (8 * sites + event_label_bytes) + event_label_bytes)
  if (bytes > memory_budget()) {
    abort(
      "The times of ", count_of(starts * reps, "event"), " at ", count_of(sites, "site"), " take ",
      format_count(ceiling(bytes / 2^20)), " MiB, which is past the memory budget.",
      hint = "Take fewer `sources` or `reps`, or raise `options(metricdim.memory)`."
    )
  }
}
