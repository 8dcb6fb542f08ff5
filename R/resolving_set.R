#' Find a small resolving set
#'
#' Chooses landmarks so that no two vertices look the same from all of them, and verifies the
#' result.
#'
#' @section Methods:
#' * `"auto"`: the best that modest effort finds, with no redundant landmark. Where the table of
#'   all distances fits the memory budget (see [metricdim-package]) and is quick to fill, that is
#'   ICH, pruned, then a short search and a short attempt at a proof. Otherwise it takes the
#'   landmarks that twins and small components force, and scores batches of candidates aimed at
#'   the vertices still unresolved. Unweighted trees are solved exactly.
#' * `"search"`: the same with a long search, of seconds at 100 vertices and about half a minute
#'   at 10,000. The search needs the table; without it the result is that of `"auto"`.
#' * `"ich"`: the Information Content Heuristic. Each step takes the first landmark that minimises
#'   the sum of `log(factorial(s))` over the groups of `s` vertices that still look alike.
#' * `"greedy"`: a random vertex of the community where one more landmark lowers
#'   [sbm_collision_bound()] most.
#' * `"preorder"`: the same order of communities, and in each the vertex whose own neighbours
#'   lower that bound most.
#' * `"random"`: vertices at random.
#' * `"mine"`: the allocation of [sbm_mine()], drawn at random, and completed if it fails.
#'
#' `"ich"`, `"greedy"`, `"preorder"` and `"random"` stop at the first set that resolves, and prune
#' nothing. The three methods that use communities also take a square matrix, whose nonzero entries
#' they treat as edges.
#'
#' @section Metrics:
#' * `"distance"`: the length of a shortest path. "Unreachable" is one more value, and lengths that
#'   differ only by rounding are equal.
#' * `"adjacency"`: 2 for the landmark itself, 1 for a neighbour and otherwise 0. Weights, loops and
#'   repeated edges do not count.
#' * `"difference"`: the distances up to an unknown common shift, as when a spread starts at an
#'   unknown time (a *doubly resolving* set). Every vertex must reach every other.
#'
#' @section Cost:
#' For `n` vertices and `m` edges, the table takes `n^2 / 8` bytes for each bit of the largest
#' distance, and `n / 64` batches of breadth-first searches. Without the table, memory is linear in
#' `n + m`, and a batch of searches serves 64 landmarks.
#'
#' @param x A network: an igraph graph, a data frame of edges, a statnet `network`, an ape `phylo`
#'   or an `sfnetwork`. Or a table, with rows to tell apart and columns to choose from: a `dist`, or
#'   a numeric or logical matrix, dense or sparse, whose entries are compared exactly. See
#'   [metricdim-inputs].
#' @param as String that says what a matrix or data frame holds: `"table"`, `"adjacency"` or
#'   `"edges"`. With `NULL` a data frame holds edges and a matrix is the table, with a warning if
#'   it looks like one of the others.
#' @param method String. See Methods.
#' @param ... Must be empty.
#' @param metric String. What a landmark observes. See Metrics.
#' @param weights Numeric vector with a finite, non-negative length for each edge, perhaps with a
#'   unit, or a string that names an edge attribute or a column. As in igraph, `NULL` takes the
#'   `weight` attribute if there is one, and `NA` ignores it.
#' @param mode String. In a directed graph, `"out"` follows edges from the landmark, `"in"` to it,
#'   and `"all"` ignores their direction. `"out"` and `"in"` make a list of edges directed.
#' @param communities An igraph `communities` object; a membership vector (whole numbers, factor or
#'   character, matched by name when it and the graph have names); a string that names a vertex
#'   attribute; or an [sbm_model()], whose blocks are consecutive ids and whose probabilities
#'   replace the fit. `NULL` takes the `block` attribute if there is one, and otherwise the Louvain
#'   communities, the smallest pooled so that at most 32 remain.
#' @param alpha Number between 0 and 1. The failure probability that `"mine"` plans for.
#' @param threads Whole number of threads.
#' @param progress Logical. Whether long calls show progress. `NULL` shows it in interactive use,
#'   unless knitting.
#' @param time_limit Number of seconds, or `NULL` for none. When they pass, a search returns its
#'   best set. A method that has no set yet completes one in the quickest way, which takes a little
#'   longer and may leave redundant landmarks.
#' @param effort Number that scales the work of the search in `"auto"` and `"search"`. With `Inf`,
#'   only a proof or `time_limit` ends it.
#' @param include Ids, names or a vertex sequence: landmarks that are already there. They come
#'   first, and count in `size`, `max_size` and `lower_bound`.
#' @param candidates Ids, names or a vertex sequence: the only vertices that may be added. `NULL`
#'   allows all.
#' @param max_size Whole number, or `Inf`: a budget of landmarks. `"auto"` and `"search"` spend it
#'   to identify as many vertices as they can, and the other methods stop when it is used.
#' @param cutoff Number, in the unit of the weights unless it has its own. A landmark sees only this
#'   far, and all beyond looks alike. For the distance metric.
#' @param variation,noise Numbers: the standard deviation of an edge's time as a share of its mean,
#'   and that of a reading's error, in the unit of the weights. If either is above 0, the budget is
#'   spent on finding the source of such a spread with [locate_vertex()].
#'
#' @return A list of class `resolving_set`, with [print()], [summary()][summary.resolving_set],
#'   [plot()][plot.resolving_set] and [as.data.frame()] methods:
#' * `vertices`: integer ids in the order chosen, named when `x` has names.
#' * `size`: their number.
#' * `resolves`: whether they tell all vertices apart. It is `FALSE` when no set can (with a
#'   warning), or when `max_size` ran out.
#' * `lower_bound`: no resolving set within `include` and `candidates` is smaller. `Inf` when none
#'   exists.
#' * `optimal`: whether `size` meets `lower_bound`, which proves the set smallest.
#' * `identified`: the share of vertices that look like no other.
#' * `unresolved`: the groups that still look alike, as from [unresolved()].
#' * `added`: how many landmarks `"mine"` needed beyond its plan.
#' * `timed_out`: whether `time_limit` ended the run.
#' * `method`, `metric`, `mode`, `weights`, `cutoff`: as used. `metric` is `"matrix"` for a matrix.
#' * `unit`: that of the weights and of every length in the result, as a string, or `NULL`.
#' * `variation`, `noise`: the spread that the set was placed for.
#' * `origin`: what the set needs to recognise its network. Its content may change.
#' * `n`, `vertex_names`, `curve`, `membership`, `edges`: the number of vertices, their names, the
#'   share identified by the first landmarks, the communities if known, and the edges of a small
#'   graph. Plots and summaries use them.
#' @references
#' Tillquist, R. C. and Lladser, M. E. (2019). Multilateration of random networks with community
#' structure. \doi{10.48550/arXiv.1911.01521}.
#'
#' Hauptmann, M., Schmied, R. and Viehmann, C. (2012). Approximation complexity of metric dimension
#' problem. *Journal of Discrete Algorithms*, 14, 214-222.
#' @seealso [metric_dimension()] for a proof; [embed_landmarks()] and [locate_vertex()] to use a
#'   set.
#' @export
#' @examples
#' club <- igraph::make_graph("Zachary")
#' resolving_set(club)
#' resolving_set(club, "ich", metric = "adjacency")
#'
#' # One sensor is in place, three more can be bought, and each sees two steps.
#' resolving_set(club, include = 1, max_size = 4, cutoff = 2)
resolving_set <- function(x,
                          method = c("auto", "ich", "greedy", "preorder", "random", "mine",
                                     "search"),
                          ...,
                          metric = c("distance", "adjacency", "difference"), weights = NULL,
                          mode = c("all", "out", "in"), communities = NULL, alpha = 0.01,
                          threads = getOption("metricdim.threads", 2), progress = NULL,
                          time_limit = NULL, effort = 1, include = NULL, candidates = NULL,
                          max_size = Inf, cutoff = Inf, as = NULL, variation = 0, noise = 0) {
  check_dots_empty(...)
  check_given(missing(x), "x")
  input <- as_input(x, as, mode)
  view <- check_view(input, metric, mode, weights, cutoff)
  settings <- list(
    method = check_enum(method, "method"), alpha = check_fraction(alpha, "alpha"),
    effort = check_amount(effort, "effort")
  )
  settings <- c(settings, check_spread(variation, noise, view$unit))
  find_set(
    input, view,
    c(settings, check_limits(input, time_limit, include, candidates, max_size)),
    communities, check_control(threads, progress),
    prove = FALSE
  )
}

#' Find the metric dimension
#'
#' Looks for a smallest resolving set, and for a proof that none is smaller. When time runs out it
#' returns the best set with a proved lower bound.
#'
#' A local search lowers the size while branch and bound raises the bound. The problem is NP-hard:
#' expect proofs up to a few hundred vertices, and beyond that where twins and leaves force most of
#' the set. Unweighted trees take linear time. A graph whose table does not fit the memory budget
#' gets the set and the bound of `resolving_set(x)`.
#'
#' @inheritParams resolving_set
#' @param communities Communities as for [resolving_set()], kept for plots and summaries only.
#' @param time_limit Number of seconds.
#' @return A [resolving_set] that is also of class `metric_dimension`. The dimension lies between
#'   its `lower_bound` and its `size`, and `optimal` says whether they meet.
#' @export
#' @examples
#' metric_dimension(igraph::make_graph("Petersen"))
#' metric_dimension(igraph::make_graph("Zachary"), metric = "difference")$size
metric_dimension <- function(x, ..., time_limit = 60,
                             metric = c("distance", "adjacency", "difference"), weights = NULL,
                             mode = c("all", "out", "in"), communities = NULL,
                             threads = getOption("metricdim.threads", 2), progress = NULL,
                             include = NULL, candidates = NULL, max_size = Inf, cutoff = Inf,
                             as = NULL) {
  check_dots_empty(...)
  check_given(missing(x), "x")
  input <- as_input(x, as, mode)
  found <- find_set(
    input, check_view(input, metric, mode, weights, cutoff),
    c(list(method = "search"), check_limits(input, time_limit, include, candidates, max_size)),
    communities, check_control(threads, progress),
    prove = TRUE
  )
  class(found) <- c("metric_dimension", class(found))
  found
}

check_limits <- function(input, time_limit, include, candidates, max_size) {
  list(
    time_limit = check_amount(time_limit %||% Inf, "time_limit", "s"),
    include = as_ids(include, input, "include"),
    candidates = if (!is.null(candidates)) as_ids(candidates, input, "candidates"),
    max_size = check_limit(max_size, "max_size", 0)
  )
}

find_set <- function(input, view, settings, communities, control, prove) {
  force(control)
  settings <- c(settings, view_settings(view))
  if (settings$method %in% c("greedy", "preorder", "mine")) {
    check_square(input, settings$method)
    membership <- required_membership(communities, input)
    settings$membership <- as.integer(membership)
    settings$model <- if (inherits(communities, "sbm_model")) check_model(communities)
  } else {
    membership <- optional_membership(communities, input)
  }
  input <- with_edges(input)
  settings$seed <- draw_seed()
  found <- run_core(settings, control, function(settings) core_find_set(input, settings, prove))
  found <- new_resolving_set(found, input, view, settings, membership)
  found$origin <- new_origin(input, view, !is.null(communities) || has_block_attribute(input))
  if (!found$resolves && found$size < settings$max_size && !is_spread(found)) {
    warn_unresolved(found, !is.null(settings$candidates))
  }
  found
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
  fields <- list(
    vertices = with_names(found$vertices, input$column_names), size = length(found$vertices),
    method = settings$method, unresolved = lapply(found$unresolved, with_names, input$row_names),
    n = input$rows, vertex_names = input$row_names, membership = membership,
    curve = data.frame(
      landmarks = as.integer(curve[1, ]),
      identified = if (input$rows > 0) curve[2, ] / input$rows else 1
    ),
    edges = if (is_drawable(input)) integer_edges(input$edges)
  )
  verdict <- found[c("resolves", "lower_bound", "optimal", "identified", "added", "timed_out")]
  remembered <- c(view_fields(view), spread_fields(settings))
  new_result(c(fields[1:2], verdict, fields[-(1:2)], remembered), "resolving_set")
}

warn_unresolved <- function(found, has_candidates) {
  groups <- vapply(utils::head(found$unresolved, 3), function(group) {
    paste0("{", list_some(names(group) %||% group, 5), "}")
  }, "")
  others <- length(found$unresolved) - length(groups)
  warn(
    "No set ", if (has_candidates) "of these `candidates` ", "can resolve `x`. These rows stay ",
    "together: ", toString(groups), if (others > 0) paste(" and", count_of(others, "more group")),
    ".",
    hint = "The set separates all that can be separated. Its field `unresolved` lists the rest."
  )
}
