# What "told apart" means for real sensors: `tolerance`, `radius`, `failures` and `detect`, and what
# landmarks cost. Results of format 1 lack these fields, and have the plain goal.

plain_goal <- list(tolerance = 0, radius = 0, failures = 0L, detect = FALSE)

goal_of <- function(set) {
  Map(function(name, plain) set[[name]] %||% plain, names(plain_goal), plain_goal)
}

is_plain_goal <- function(goal) {
  goal$tolerance == 0 && goal$radius == 0 && goal$failures == 0 && !goal$detect
}

# `radius` is NULL for the default, which `least_radius` may raise.
check_goal <- function(input, view, tolerance, radius, failures, detect, least_radius = 0) {
  tolerance <- check_length(tolerance, "tolerance", view$unit)
  radius <- radius %||% if (is_graph_input(input)) max(2 * tolerance, least_radius) else 0
  wanted <- "a whole number, 0 or more"
  list(
    tolerance = tolerance, radius = check_amount(radius, "radius", view$unit),
    failures = as.integer(
      check_number(failures, "failures", wanted, is_whole(0, .Machine$integer.max))
    ),
    detect = check_flag(detect, "detect")
  )
}

# The goal of a query, with what is NULL taken from its set. Lengths of another metric do not carry
# over to adjacency, which counts steps, nor steps from it.
query_goal <- function(query, tolerance, radius, failures, detect) {
  own <- goal_of(query$set)
  keeps_lengths <- (query$view$metric == "adjacency") == identical(query$set$metric, "adjacency")
  own_length_of <- function(name) if (keeps_lengths) query_length(query, NULL, name) else 0
  if (is.null(tolerance)) {
    radius <- radius %||% own_length_of("radius")
  }
  check_goal(
    query$input, query$view, tolerance %||% own_length_of("tolerance"), radius,
    failures %||% own$failures, detect %||% own$detect, own_length_of("radius")
  )
}

check_costs <- function(input, costs, max_cost) {
  unit <- unit_of(costs, "costs") %||% "1"
  if (is.logical(costs)) {
    abort("`costs` must be positive numbers, not ", describe(costs), ".")
  }
  if (!is.null(costs)) {
    costs <- vertex_numbers(costs, input, "costs")
    bad <- which(is.na(costs) | costs <= 0)[1]
    if (!is.na(bad)) {
      abort(
        "`costs` must be positive, but that of vertex ", name_or_id(bad, input$column_names[bad]),
        " is ", costs[bad], ".",
        hint = "Put existing landmarks in `include`, and give `Inf` to a vertex that cannot be one."
      )
    }
  }
  list(costs = costs, max_cost = check_amount(max_cost, "max_cost", unit))
}

# The fields of a result that follow from its goal and its costs.
goal_fields <- function(found, input, view, settings) {
  pairs <- matrix(shown_rows(input, found$short_pairs), ncol = 2, byrow = TRUE)
  has_margin <- !is.nan(found$margin)
  c(settings[names(plain_goal)], list(
    cost = found$cost, cost_bound = found$cost_bound,
    costs = if (!is.null(settings[["costs"]])) {
      stats::setNames(settings[["costs"]][found$vertices], input$column_names[found$vertices])
    },
    margin = if (has_margin) found$margin else NA_real_,
    typical_length = if (has_margin && length(view$lengths) > 0) stats::median(view$lengths),
    short_pairs = pairs,
    attainable_bound = if (found$lower_bound == Inf) found$attainable_bound else NA_real_,
    workable = list(
      radius = if (!identical(found$workable_radius, Inf)) found$workable_radius else NA_real_,
      failures = if (found$workable_failures >= 0) found$workable_failures else NA_integer_
    )
  ))
}
