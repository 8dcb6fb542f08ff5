# A question about given landmarks: the `input`, their `ids`, the `view`, the `set` if they are one,
# and the `settings` and `control` for the core. Whatever is NULL is taken from the set.
new_query <- function(x, landmarks, metric, weights, mode, cutoff, threads, progress, as = NULL,
                      default_metric = "distance", takes_scenarios = FALSE) {
  check_given(missing(x), "x")
  check_given(missing(landmarks), "landmarks")
  set <- if (is_set(landmarks)) landmarks
  question <- if (is_question(x)) x
  x <- subject_of(x)
  as <- as %||% if (!is_scenarios(x)) remembered_as(set, x)
  set <- set_for(set, is_table(x, as))
  mode <- mode %||% set[["mode"]] %||% "all"
  input <- if (takes_scenarios && is_scenarios(x)) scenario_input(x, as) else as_input(x, as, mode)
  if (is_scenario_input(input)) {
    metric <- scenario_metric(metric)
  }
  control <- check_control(threads, progress)
  metric <- metric %||% sub("matrix", "distance", set[["metric"]] %||% default_metric)
  view <- query_view(input, set, metric, mode, weights, cutoff)
  input <- with_edges(input)
  if (is.null(weights) && is_positional(view$weights) && !is.null(view$lengths)) {
    view$lengths <- follow_edges(view$lengths, set, input)
  }
  ids <- as_ids(landmarks, input, "landmarks")
  asked <- question %||% if (!is_scenario_input(input)) own_question(set, input, view)
  input <- with_targets(input, asked, view, control)
  list(
    input = input, ids = ids, set = set, view = view, is_spaced = !is.null(question$spacing),
    settings = c(view_settings(view), target_settings(input)), control = control
  )
}

# What a set observed on a table says nothing about a graph, and the reverse.
set_for <- function(set, is_table) {
  if (is_table_set(set) == is_table) {
    set
  } else if (is_placement(set)) {
    structure(set[c("metric", "horizon", "time_unit")], class = class(set))
  }
}

query_view <- function(input, set, metric, mode, weights, cutoff) {
  view <- check_view(input, metric, mode, weights %||% set[["weights"]], cutoff %||% Inf)
  if (is.null(cutoff) && view$metric %in% c("distance", set[["metric"]])) {
    view$cutoff <- own_length(set, "cutoff", view$unit, Inf)
  }
  view
}

# A length that a set holds, such as its `cutoff`, in `unit`.
own_length <- function(set, name, unit, default) {
  value <- set[[name]] %||% default
  if (is.null(unit) || is.null(set[["unit"]]) || value %in% c(0, Inf)) {
    return(value)
  }
  convert_unit(value, set[["unit"]], unit, name)
}

# The argument `name` of a query in the unit of its weights: `value`, or if that is NULL the set's
# own, or failing that `default`.
query_length <- function(query, value, name, default = 0) {
  if (is.null(value)) {
    return(own_length(query$set, name, query$view$unit, default))
  }
  check_length(value, name, query$view$unit)
}

run_query <- function(query, core_function, ...) {
  run_core(query$settings, query$control, function(settings) {
    core_function(query$input, settings, query$ids, ...)
  })
}

is_two_way <- function(mode, directed) {
  identical(mode, "both") && isTRUE(directed)
}

two_way_names <- function(names) {
  paste0(rep(names, each = 2), rep(c("_out", "_in"), length(names)))
}

# The columns of an embedding: one for each landmark, or one for each of its two readings.
reading_names <- function(query) {
  names <- known_names(query$input)[query$ids] %||% as_names(query$ids)
  if (is_two_way(query$view$mode, query$input[["directed"]])) two_way_names(names) else names
}

# A query about the columns of a table, so that their readings come in all the usual forms.
columns_query <- function(names) {
  list(
    input = list(column_names = names, columns = length(names)), ids = seq_along(names),
    view = list(metric = "distance")
  )
}
