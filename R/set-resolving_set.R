#' Find a small resolving set
#'
#' @description
#' Chooses a few landmarks, or sensors, so that no two vertices look the same from all of them, and
#' verifies the result. Start with `resolving_set(g)`, and add what your question needs:
#'
#' | Question | Arguments | For example |
#' |---|---|---|
#' | What is the network? | `x`, `as`, `weights`, `mode` | `weights = "length"` |
#' | What does a landmark see? | `metric`, `cutoff`, `tolerance` | `tolerance = 25` |
#' | What is good enough? | `radius`, `failures`, `detect` | `radius = 300` |
#' | Where may landmarks go? | `include`, `candidates` | `include = c("J1", "J9")` |
#' | What may they cost? | `costs`, `max_cost`, `max_size` | `max_size = 10` |
#' | How are they sought? | `method`, `effort`, `time_limit` | `method = "search"` |
#'
#' [metric_dimension()] also proves a set smallest, [tell_apart()] asks for edges, points on pipes
#' or groups, and [place_sensors()] is for a spread with random times.
#'
#' @usage
#' resolving_set(x,
#'   method = c("auto", "ich", "greedy", "preorder", "random", "mine", "search"),
#'   ..., metric = c("distance", "adjacency", "difference"), weights = NULL,
#'   mode = c("all", "out", "in", "both"), communities = NULL, alpha = 0.01,
#'   threads = getOption("metricdim.threads", 2), progress = NULL,
#'   time_limit = NULL, effort = 1, include = NULL, candidates = NULL,
#'   max_size = Inf, cutoff = Inf, as = NULL, tolerance = 0, radius = NULL,
#'   failures = 0, detect = FALSE, costs = NULL, max_cost = Inf,
#'   variation = 0, noise = 0)
#'
#' @param x The network: an igraph graph, a data frame of edges or another of the forms in
#'   [metricdim-inputs]. Or a matrix, with rows to tell apart and columns to choose from. Or a
#'   result of [tell_apart()].
#' @param as String that says what a matrix or data frame holds: `"table"`, `"adjacency"` or
#'   `"edges"`. With `NULL` a data frame holds edges and a matrix is the table.
#' @param weights Numeric vector with the length of each edge, perhaps with a unit, or a string that
#'   names an edge attribute or a column. As in igraph, `NULL` takes the `weight` attribute if there
#'   is one, and `NA` counts steps.
#' @param mode String: how a directed graph is followed. `"out"` goes from the landmark, `"in"` to
#'   it, and `"all"` ignores direction. `"out"` and `"in"` make a list of edges directed.
#' @param metric String: what a landmark reads. That is the `"distance"`, the `"adjacency"`, or the
#'   `"difference"` between arrival times after an unknown start. See [metricdim-goals].
#' @param cutoff Number, in the unit of the weights unless it has its own: how far a landmark sees.
#' @param tolerance Number, in the same unit: the most by which one reading may be wrong.
#' @param radius Number, in the same unit: vertices this close need not be told apart. `NULL` is
#'   `2 * tolerance`.
#' @param failures Whole number of landmarks that may be lost, and are known to be.
#' @param detect Logical: whether every vertex must be seen by a landmark.
#' @param include Ids, names or a vertex sequence: landmarks that are already there. They come
#'   first, and count in `size`, `max_size` and `lower_bound`.
#' @param candidates Ids, names or a vertex sequence: the only vertices that may be added. `NULL`
#'   allows all.
#' @param costs Numeric vector with the price of a landmark at each vertex, or a string that names a
#'   vertex attribute. The total is then minimised, and `Inf` rules a vertex out. With a table of
#'   edges, name each cost by its vertex.
#' @param max_cost Number, or `Inf`: a budget for the total cost.
#' @param max_size Whole number, or `Inf`: a budget of landmarks. One that is too small is spent to
#'   identify as many vertices as it can. With `costs`, the cheapest set that fits it is sought.
#' @param method String: `"auto"`, `"search"` for a smaller set in more time, or one of the paper's
#'   five. See [metricdim-methods].
#' @param effort Number that scales the work that `"auto"` and `"search"` spend on making their
#'   first set smaller. Try 0.1 for a quick answer, and 10 for a smaller set. With `Inf`, only a
#'   proof or `time_limit` ends the call.
#' @param time_limit Number of seconds after which the best set so far is returned, or `NULL`.
#'   `"search"` uses all of that time, unless it proves its set best.
#' @param communities The communities that `"greedy"`, `"preorder"` and `"mine"` draw from, and that
#'   plots and summaries show: an igraph `communities` object, a membership vector, a string that
#'   names a vertex attribute, or an [sbm_model()].
#' @param alpha Number between 0 and 1: the failure probability that `"mine"` plans for.
#' @param variation Number: the standard deviation of an edge's time, as a share of its mean. Above
#'   0, the budget is spent on finding the source of such a spread.
#' @param noise Number, in the unit of the weights: the standard deviation of a reading's error. It
#'   acts like `variation`.
#' @param threads Whole number of threads to work on.
#' @param progress Logical: whether long calls show progress. `NULL` shows it in interactive use,
#'   unless knitting.
#' @param ... Must be empty.
#'
#' @return A list of class `resolving_set`. Its `vertices` are the landmarks' ids, `size` is their
#'   number, `resolves` says whether they meet the goal, and `optimal` whether they are proved best.
#'   [metricdim-fields] lists all fields. It prints, and has a [summary()][summary.resolving_set], a
#'   [plot()][plot.resolving_set] and an [as.data.frame()] method.
#' @seealso [embed_landmarks()] and [locate_vertex()] to use a set.
#' @concept sensor placement
#' @concept leak localisation
#' @concept landmark selection
#' @concept multilateration
#' @concept fault-tolerant
#' @concept test cover
#' @concept marker panel
#' @name resolving_set
#' @examples
#' resolving_set(igraph::make_graph("Zachary"))
#'
#' # Readings are good to 25 m, 300 m is close enough, and one sensor may be down.
#' data(town)
#' sensors <- resolving_set(
#'   town$pipes, weights = "length", tolerance = 25, radius = 300, failures = 1
#' )
#' sensors
#' plot(sensors, layout = town$junctions)
NULL

# The page stands apart from the function, or roxygen would sort its arguments by their position.
#' @export
resolving_set <- function(x,
                          method = c("auto", "ich", "greedy", "preorder", "random", "mine",
                                     "search"),
                          ...,
                          metric = c("distance", "adjacency", "difference"), weights = NULL,
                          mode = c("all", "out", "in", "both"), communities = NULL, alpha = 0.01,
                          threads = getOption("metricdim.threads", 2), progress = NULL,
                          time_limit = NULL, effort = 1, include = NULL, candidates = NULL,
                          max_size = Inf, cutoff = Inf, as = NULL, tolerance = 0,
                          radius = NULL, failures = 0, detect = FALSE, costs = NULL,
                          max_cost = Inf, variation = 0, noise = 0) {
  check_dots_empty(...)
  check_given(missing(x), "x")
  if (is_space(x)) {
    return(find_words(environment(), FALSE))
  }
  input <- as_input(x, as, mode)
  view <- check_view(input, metric, mode, weights, cutoff)
  settings <- list(
    method = check_enum(method, "method"), alpha = check_fraction(alpha, "alpha"),
    effort = check_amount(effort, "effort")
  )
  warn_if_ignored(settings)
  settings <- c(
    settings, check_spread(variation, noise, view$unit),
    check_goal(input, view, tolerance, radius, failures, detect),
    check_costs(input, costs, max_cost)
  )
  find_set(
    input, x, view,
    c(settings, check_limits(input, time_limit, include, candidates, max_size)),
    communities, check_control(threads, progress),
    function(input, settings) list(best = core_find_set(input, settings, FALSE))
  )$best
}

#' Find the metric dimension
#'
#' Looks for a smallest resolving set, and for a proof that none is smaller. When time runs out it
#' returns the best set with a proved lower bound.
#'
#' A local search lowers the size while the linear programme and branching raise the bound. The
#' problem is NP-hard. By distance, sparse networks mostly fall into small parts and are proved at
#' any size. By adjacency, expect proofs up to about a thousand vertices, and on dense networks up
#' to a few hundred. Unweighted trees take linear time. Symmetry shortens proofs, and is found by
#' itself. `vignette("variants")` has the calls for the other dimensions of graph theory.
#'
#' @inheritParams resolving_set
#' @param communities Communities as for [resolving_set()], kept for plots and summaries only.
#' @param time_limit Number of seconds after which the bracket so far is returned.
#' @param solver String: what proves. With `"highs"`, once the built-in solver stalls, the highs
#'   package (1.15 or later) gets half of the time that is left for the parts that are small enough
#'   for it. The search for a smaller set goes on beside it on a second thread. Its sets are
#'   checked. Its bounds are taken on trust, but close a part only if it calls its set optimal. It
#'   cannot be interrupted. `"auto"` does so if that package is installed, and `"builtin"` never.
#' @return A [resolving_set] that is also of class `metric_dimension`. The dimension lies between
#'   its `lower_bound` and its `size`, and `optimal` says whether they meet.
#' @concept location number
#' @concept locating set
#' @concept metric basis
#' @concept exact algorithm
#' @export
#' @examples
#' metric_dimension(igraph::make_graph("Petersen"))
#' metric_dimension(igraph::make_graph("Zachary"), metric = "difference")$size
metric_dimension <- function(x, ..., time_limit = 60,
                             metric = c("distance", "adjacency", "difference"), weights = NULL,
                             mode = c("all", "out", "in", "both"), communities = NULL,
                             threads = getOption("metricdim.threads", 2), progress = NULL,
                             include = NULL, candidates = NULL, max_size = Inf, cutoff = Inf,
                             as = NULL, tolerance = 0, radius = NULL, failures = 0,
                             detect = FALSE, costs = NULL, max_cost = Inf,
                             solver = c("auto", "builtin", "highs")) {
  check_dots_empty(...)
  check_given(missing(x), "x")
  if (is_space(x)) {
    return(find_words(environment(), TRUE))
  }
  input <- as_input(x, as, mode)
  view <- check_view(input, metric, mode, weights, cutoff)
  settings <- proof_settings(input, view, environment())
  prove <- function(input, settings) list(best = core_find_set(input, settings, TRUE))
  found <- find_set(input, x, view, settings, communities, check_control(threads, progress), prove)
  as_dimension(found$best)
}

# `call` is the frame of a function with the arguments of metric_dimension().
proof_settings <- function(input, view, call) {
  c(
    list(method = "search", outside = outside_solver(call$solver)),
    check_limits(input, call$time_limit, call$include, call$candidates, call$max_size),
    check_goal(input, view, call$tolerance, call$radius, call$failures, call$detect),
    check_costs(input, call$costs, call$max_cost)
  )
}

# The methods that use each of these arguments.
methods_using <- list(alpha = "mine", effort = c("auto", "search"))

warn_if_ignored <- function(settings) {
  for (name in names(methods_using)) {
    users <- methods_using[[name]]
    if (!settings$method %in% users && settings[[name]] != formals(resolving_set)[[name]]) {
      warn(
        "`", name, "` is ignored by `method = \"", settings$method, "\"`. It is for ",
        paste0("\"", users, "\"", collapse = " and "), "."
      )
    }
  }
}

as_dimension <- function(set) {
  structure(set, class = c("metric_dimension", class(set)))
}

check_limits <- function(input, time_limit, include, candidates, max_size) {
  list(
    time_limit = check_amount(time_limit %||% Inf, "time_limit", "s"),
    include = as_ids(include, input, "include"),
    candidates = if (!is.null(candidates)) as_ids(candidates, input, "candidates"),
    max_size = check_limit(max_size, "max_size", 0)
  )
}

# `x` is as the user gave it. `search(input, settings)` calls the core, and gives a list whose set
# `best` is turned into a result.
find_set <- function(input, x, view, settings, communities, control, search) {
  input <- with_targets(with_edges(input), if (is_question(x)) x, view, control)
  settings <- c(settings, view_settings(view), target_settings(input))
  warn_if_in_steps(view, settings[c("tolerance", "radius", "cutoff", "noise", "spacing")])
  if (settings$method %in% c("greedy", "preorder", "mine")) {
    check_square(input, settings$method)
    membership <- required_membership(communities, input)
    settings$membership <- as.integer(membership)
    settings$model <- if (inherits(communities, "sbm_model")) check_model(communities)
  } else {
    membership <- optional_membership(communities, input)
  }
  settings$seed <- draw_seed()
  answer <- run_core(settings, control, function(settings) search(input, settings))
  found <- new_resolving_set(answer$best, input, view, settings, membership)
  found$origin <- new_origin(input, view, !is.null(communities) || has_block_attribute(input))
  warn_if_id_chosen(input, setdiff(found$vertices, settings$include))
  warn_if_entries_doubtful(input, as.vector(found$vertices), settings, control)
  if (misses_goal(found, settings) && found$lower_bound == Inf) {
    warn_unresolved(found, input, !is.null(settings$candidates))
  } else if (misses_goal(found, settings) && found$status == "unknown") {
    warn(
      "The set does not meet the goal, and it is not known whether any does.",
      hint = if (found$timed_out) "Raise `time_limit`." else "Use `method = \"search\"`.",
      class = "metricdim_unresolved"
    )
  }
  replace(answer, "best", list(found))
}

# Whether the goal is missed for another reason than a budget.
misses_goal <- function(found, settings) {
  !found$resolves && !is_spread(found) && found$size < settings$max_size &&
    (settings$max_cost == Inf || found$lower_bound == Inf)
}

check_square <- function(input, method) {
  if (input$rows != input$columns) {
    abort(
      "`method = \"", method, "\"` uses communities, so it needs a graph or a square matrix, but ",
      "`x` is ", input$rows, " x ", input$columns, ".",
      hint = "Use \"auto\", \"ich\", \"search\" or \"random\"."
    )
  }
}

new_resolving_set <- function(found, input, view, settings, membership) {
  curve <- matrix(found$curve, nrow = 2)
  counted <- length(core_rows(input)) - sum(settings$groups == 0)
  fields <- list(
    vertices = with_names(found$vertices, input$column_names), size = length(found$vertices),
    method = settings$method, unresolved = named_groups(found$unresolved, input),
    n = input$rows, vertex_names = input$row_names, membership = membership,
    curve = data.frame(
      landmarks = as.integer(curve[1, ]),
      identified = if (counted > 0) curve[2, ] / counted else 1
    ),
    edges = if (is_drawable(input)) integer_edges(input$edges)
  )
  verdict <- found[c("resolves", "lower_bound", "optimal", "identified", "added", "timed_out")]
  remembered <- c(
    view_fields(view), goal_fields(found, input, view, settings), spread_fields(settings),
    found["route"], target_fields(input),
    list(
      unresolved_places = drawn_places(input, view, as.integer(unlist(found$unresolved))),
      status = c("feasible", "infeasible", "unknown")[found$status],
      witness = shown_rows(input, found$witness), networks = input[["family"]]$names
    )
  )
  new_result(c(fields[1:2], verdict, fields[-(1:2)], remembered), "resolving_set")
}
