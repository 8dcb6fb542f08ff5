#' Place sensors to find the source of a spread
#'
#' @description
#' Places a given number of sensors so that the times at which a spread reaches them point to its
#' source as often as possible. For an igraph graph `g`, whose edges take times that vary by a
#' quarter:
#'
#' ```r
#' place_sensors(g, 5, variation = 0.25)
#' ```
#'
#' `size` is a budget, and **you may get fewer sensors** if more would not help. With exact times,
#' which is the default, 13 sensors tell apart all sources in the karate club, so asking for 30
#' gives those 13. Give `variation` or `noise` if your times are not exact.
#'
#' It works from a network and a model of the spread, or from *scenarios*: spreads that your own
#' simulator has produced. Sensors are added one at a time, and then moved while that helps.
#'
#' @details
#' With scenarios, `transmission`, an unknown `variation` or a `horizon`, a set is judged by
#' examples: by how well the other runs locate each of up to 8,000 events. Otherwise it is judged by
#' Gaussian arrivals, as in [resolving_set()]. A spread that reaches no sensor counts as missed.
#'
#' Under a `time_limit`, fewer sites and events are compared. Sensors that there is no time to
#' choose are drawn at random, which the result says.
#'
#' @inheritParams locate_vertex
#' @inheritParams resolving_set
#' @param x This is a network, in any form that [resolving_set()] takes, or a result of
#'   [spread_scenarios()].
#' @param size This whole number is the most sensors to place, with those of `include`. It may be
#'   `Inf` if `max_cost` is not.
#' @param horizon This number is a time, in the unit of the others unless it has its own. A spread
#'   that reaches no sensor so long after its start is missed, and the sensors are read so long
#'   after the first alarm.
#' @param variation This number is the standard deviation of an edge's time, as a share of its mean.
#'   It is `NA` if that is unknown.
#' @param noise This number is the standard deviation of a reading's error.
#' @param transmission This number, above 0 and at most 1, is the chance that an edge passes the
#'   spread on. It is `NA` if that is unknown.
#' @param speed This number is the length that the spread covers in a unit of time, or `NA` if that
#'   is unknown.
#' @param prior This numeric vector says how likely a source each vertex is, and a string names a
#'   vertex attribute. Likelier sources matter more.
#' @param metric This string is `"difference"` if the time at which the spread started is unknown,
#'   and `"distance"` if it is known.
#' @param estimator This string says whether sets are judged by `"gaussian"` arrival times or by
#'   `"examples"` of spreads. `"auto"` takes examples only where no Gaussian applies.
#' @param effort This number scales the work of moving sensors.
#' @param costs This numeric vector gives the price of a sensor at each vertex, and a string names a
#'   vertex attribute. `max_cost` limits their total, and `Inf` rules a vertex out.
#' @return A list of class `sensor_placement`, which goes in as `landmarks` and brings its model
#'   along. It has the fields `vertices` (ids, named when `x` has names), `size`, `cost`,
#'   `timed_out` and the arguments as used, and `print()`, `plot()` and `as.data.frame()` methods.
#'   `plot()` takes `graph` and `layout` like [plot.resolving_set()]. It also has:
#' * `seen`: the share of the sources, weighed by `prior`, that have a path to a sensor within
#'   `cutoff` and `horizon`. Of scenarios, the share of the events that raise an alarm in time.
#' * `estimator`: that which judged the sets. It is `"residuals"`, and `seen` is `NA`, where the set
#'   is that of [resolving_set()], as when times are exact and every spread reaches every vertex.
#' * `at_random`: how many of the last `vertices` the time limit left to chance.
#' @seealso [assess_landmarks()] for what they are worth.
#' @concept sensor placement
#' @concept observer placement
#' @concept sentinel surveillance
#' @concept contamination
#' @export
#' @examples
#' data(town)
#' sensors <- place_sensors(town$pipes, 5, weights = "travel", variation = 0.25)
#' sensors
#' plot(sensors, layout = town$junctions)
place_sensors <- function(x, size, ..., horizon = Inf, variation = 0, noise = 0, transmission = 1,
                          speed = 1, prior = NULL, include = NULL, candidates = NULL, costs = NULL,
                          max_cost = Inf, metric = "difference", weights = NULL,
                          mode = c("all", "out", "in"), cutoff = Inf, as = NULL, effort = 1,
                          time_limit = NULL, estimator = "auto",
                          threads = getOption("metricdim.threads", 2), progress = NULL) {
  check_dots_empty(...)
  check_given(missing(size), "size")
  query <- new_query(
    x, NULL, metric, weights, check_enum(mode, "mode"), cutoff, threads, progress, as,
    takes_scenarios = TRUE
  )
  input <- query$input
  clock <- check_clock(query, speed)
  spread <- query_spread(query, variation, noise, transmission, clock, prior, estimator)
  limits <- check_limits(input, time_limit, include, candidates, check_limit(size, "size", 0))
  query$settings <- c(query$settings, spread, limits, check_costs(input, costs, max_cost), list(
    horizon = check_horizon(horizon, clock), effort = check_amount(effort, "effort"),
    seed = draw_seed()
  ))
  check_purse(query$settings)
  warn_if_query_in_steps(query, noise = noise, cutoff = cutoff, horizon = horizon)
  warn_if_untestable(input)
  if (query$view$metric == "adjacency" && (!is.null(prior) || query$settings$horizon < Inf)) {
    warn(
      "With a `prior` or a `horizon`, sensors are placed to read the steps from a known start, ",
      "not adjacency.",
      hint = "Use `metric = \"distance\"` and `weights = NA` to say so."
    )
  }
  found <- run_core(query$settings, query$control, function(settings) core_place(input, settings))
  new_result(c(
    list(
      vertices = with_names(found$vertices, input$column_names), size = length(found$vertices),
      cost = found$cost, timed_out = found$timed_out, horizon = query$settings$horizon
    ),
    spread[c("variation", "noise", "transmission")], view_fields(query$view),
    list(
      speed = speed, time_unit = clock$unit, has_costs = !is.null(costs), n = input$columns,
      vertex_names = input$column_names, edges = if (is_drawable(input)) integer_edges(input$edges),
      origin = new_origin(input, query$view, FALSE), estimator = found$estimator,
      seen = nan_as_na(found$seen), at_random = found$at_random, has_prior = !is.null(prior)
    ), target_fields(input)
  ), "sensor_placement")
}

check_horizon <- function(horizon, clock) {
  check_number(horizon, "horizon", "a time above 0, or Inf", function(x) x > 0, clock$unit)
}

check_purse <- function(settings) {
  if (settings$max_size == .Machine$integer.max && settings$max_cost == Inf) {
    abort("No number of sensors finds every source, so `size` or `max_cost` must be finite.")
  }
  if (settings$max_size < length(unique(settings$include))) {
    abort(
      "`size` is ", settings$max_size, ", but `include` alone holds ",
      count_of(length(unique(settings$include)), "sensor"), ".",
      hint = "Raise `size`: it counts the included sensors too."
    )
  }
}

# What to draw. Sensors that were placed on scenarios are found in `graph` by their names.
placed_network <- function(placement, graph) {
  is_named <- is_table_set(placement) && !is.null(graph)
  if (is_named) named_network(graph, placement$vertices) else placement
}

is_placement <- function(value) {
  inherits(value, "sensor_placement") && is.list(value)
}

#' @rdname place_sensors
#' @usage NULL
#' @export
print.sensor_placement <- function(x, ...) {
  events <- origin_of(x, "account")[["events"]]
  say(
    "Sensors for a spread: ", format_count(x$size), " of ",
    if (is_table_set(x)) count_of(x$n, "site") else count_of(x$n, "vertex", "vertices"),
    if (has_places(x[["what"]])) paste(", for", count_rows(x))
  )
  if (is.null(events)) {
    print_account(x)
    say("Model: ", describe_model(x))
  } else {
    say(
      "Read: scenarios of ", count_of(events, "event"), if (!is.null(x$unit)) paste(" in", x$unit)
    )
  }
  print_estimator(x)
  print_horizon(x)
  if (isTRUE(x[["seen"]] >= 0)) {
    say(
      "Seen: ", format_share(x$seen), " of ",
      if (is.null(events)) "the sources can reach a sensor" else "the events raise an alarm",
      if (x$has_prior) ", weighed by `prior`"
    )
  }
  print_sensors(x, if (x$has_costs) x$cost)
}

#' @rdname place_sensors
#' @usage NULL
#' @export
as.data.frame.sensor_placement <- function(x, row.names = NULL, optional = FALSE, ...) {
  data.frame(
    vertex = unname(x$vertices), name = names(x$vertices) %||% rep(NA_character_, x$size),
    row.names = row.names
  )
}

#' @rdname place_sensors
#' @usage NULL
#' @export
plot.sensor_placement <- function(x, graph = NULL, layout = NULL, ...) {
  network <- placed_network(x, graph)
  drawing <- result_drawing(network, graph, layout)
  old <- open_drawing(drawing, count_of(x$size, "sensor"), sensor_key(), ...)
  on.exit(graphics::par(old))
  draw_sensors(network, drawing)
  draw_labels(drawing, network$vertices, name_or_id(x$vertices))
  invisible(x)
}
