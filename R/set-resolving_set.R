#' Find a small resolving set
#'
#' @description
#' Chooses a few vertices of a network, the *landmarks*, so that no two vertices have the same
#' distances to all of them. Such a set is a *resolving set*. Use it to place sensors, or to give
#' each vertex coordinates of its own. For an igraph graph `g`:
#'
#' ```r
#' resolving_set(g)
#' ```
#'
#' The set is verified before it is returned, and its print says whether it is proved smallest. Only
#' `x` is needed. The other arguments answer these questions, and are listed below in the same
#' order:
#'
#' | Question | Arguments | For example |
#' |---|---|---|
#' | What is the network? | `x`, `as`, `weights`, `mode` | `weights = "length"` |
#' | What does a landmark see? | `metric`, `cutoff`, `tolerance` | `tolerance = 25` |
#' | What is good enough? | `radius`, `failures`, `detect` | `radius = 300` |
#' | Where may landmarks go? | `include`, `candidates` | `include = c("J1", "J9")` |
#' | What may they cost? | `costs`, `max_cost`, `max_size` | `max_size = 10` |
#' | How hard should it look? | `method`, `effort`, `time_limit` | `method = "search"` |
#' | What do the paper's methods use? | `communities`, `alpha` | `alpha = 0.05` |
#' | Are the readings random times? | `variation`, `noise` | `variation = 0.25` |
#' | How should it run? | `threads`, `progress` | `threads = 4` |
#'
#' [metric_dimension()] works harder for a proof. [tell_apart()] asks for edges, points on pipes or
#' groups in place of vertices, and [place_sensors()] is for finding the source of a spread.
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
#' @param x This is the network: an igraph graph, a data frame with a row for each edge, or another
#'   of the forms in [metricdim-inputs]. It may also be a matrix, whose rows are told apart and
#'   whose columns are chosen, or a result of [tell_apart()], [network_family()] or
#'   [sequence_space()].
#' @param as This string says what a matrix or data frame holds: `"table"`, `"adjacency"` or
#'   `"edges"`. With `NULL`, a data frame holds edges, and a matrix is the table of what each column
#'   reads for each row.
#' @param weights This numeric vector gives the length of each edge, perhaps with a unit. A string
#'   names an edge attribute or a column. As in igraph, `NULL` takes the `weight` attribute if there
#'   is one, and `NA` counts steps.
#' @param mode This string says how a directed graph is followed. `"all"` ignores direction, `"out"`
#'   measures from the landmark, and `"in"` measures to it. With `"both"`, a landmark has those two
#'   readings, which takes far fewer landmarks. Any but `"all"` makes a table of edges directed.
#' @param metric This string says what a landmark reads: its `"distance"` to a vertex, only its
#'   `"adjacency"`, or the `"difference"` between arrival times when the start is unknown.
#'   [metricdim-goals] defines them.
#' @param cutoff This number is how far a landmark sees, in the unit of the weights unless it has
#'   its own. All vertices beyond it look alike.
#' @param tolerance This number is the most by which one reading may be wrong, in the unit of the
#'   weights.
#' @param radius Vertices that are no further apart than this number need not be told apart. It is
#'   in the unit of the weights, and `NULL` takes `2 * tolerance`.
#' @param failures The set must still do its job after any this many landmarks are lost, if you know
#'   which. It is a whole number.
#' @param detect If this logical is `TRUE`, every vertex must also be seen by a landmark.
#' @param include These landmarks are already there, as ids, names or a vertex sequence. They come
#'   first in the result, and count in `size`, `max_size` and `lower_bound`.
#' @param candidates Only these vertices may be added, as ids, names or a vertex sequence. `NULL`
#'   allows all.
#' @param costs This numeric vector gives the price of a landmark at each vertex, and a string names
#'   a vertex attribute. The total is then minimised in place of the count, and `Inf` rules a vertex
#'   out. With a table of edges, name each cost by its vertex.
#' @param max_cost This number is a budget for the total cost, and `Inf` sets none.
#' @param max_size This whole number is a budget of landmarks, and `Inf` sets none. If it is too
#'   small to resolve the network, it is spent on identifying as many vertices as it can. With
#'   `costs`, the cheapest set that fits it is sought.
#' @param method This string chooses the algorithm. `"auto"` suits most uses, and `"search"` takes
#'   longer for a smaller set. The other five are those of Tillquist and Lladser (2019): see
#'   [metricdim-methods].
#' @param effort This number scales the work that `"auto"` and `"search"` spend on making their
#'   first set smaller. Try 0.1 for a quick answer, and 10 for a smaller set. With `Inf`, only a
#'   proof or `time_limit` ends the call.
#' @param time_limit After this number of seconds the best set so far is returned, and `NULL` sets
#'   no limit. `"search"` uses all of that time, unless it proves its set best.
#' @param communities These say which community each vertex is in, as an igraph `communities`
#'   object, a vector with a label for each vertex, a string that names a vertex attribute, or an
#'   [sbm_model()]. The methods `"greedy"`, `"preorder"` and `"mine"` draw from them, and plots and
#'   summaries show them.
#' @param alpha This number between 0 and 1 is the probability of failing that the method `"mine"`
#'   plans for.
#' @param variation This number is the standard deviation of the time that a spread takes along an
#'   edge, as a share of its mean. Above 0, no set finds every source, so give a budget, which is
#'   spent as by [place_sensors()].
#' @param noise This number is the standard deviation of a reading's error, in the unit of the
#'   weights. It asks for a budget as `variation` does.
#' @param threads This whole number is how many threads do the work.
#' @param progress This logical says whether a long call shows its progress. `NULL` shows it in
#'   interactive use, unless knitting.
#' @param ... These must be empty, so that a misspelt argument is an error.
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
#' @description
#' Finds the *metric dimension* of a network: the fewest landmark vertices whose distances tell all
#' vertices apart. It returns such a set, with a proof that none is smaller. For an igraph graph
#' `g`:
#'
#' ```r
#' metric_dimension(g)
#' ```
#'
#' If time runs out first, it returns the best set and a proved lower bound. The dimension then lies
#' in that *bracket*.
#'
#' @details
#' A local search lowers the size while the linear programme and branching raise the bound. The
#' problem is NP-hard. By distance, sparse networks mostly fall into small parts and are proved at
#' any size. By adjacency, expect proofs up to about a thousand vertices, and on dense networks up
#' to a few hundred. Unweighted trees take linear time. Symmetry shortens proofs, and is found by
#' itself. `vignette("variants")` has the calls for the other dimensions of graph theory.
#'
#' @section HiGHS:
#' Once the built-in solver stalls, HiGHS gets half of the time that is left, for the parts of the
#' problem that are small enough for it. The search for a smaller set goes on beside it on a second
#' thread. Its sets are checked. Its bounds are taken on trust, but close a part only if it calls
#' its set optimal. It cannot be interrupted.
#'
#' @inheritParams resolving_set
#' @param communities These label the vertices as for [resolving_set()], but serve only plots and
#'   summaries.
#' @param time_limit After this number of seconds, the bracket so far is returned.
#' @param solver This string says what proves. `"builtin"` needs no other package. With `"highs"`,
#'   the highs package (1.15 or later) helps where that stalls, and `"auto"` uses it if it is
#'   installed. See the section on HiGHS.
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
