#' Simulate how often a plan fails
#'
#' @description
#' Checks a plan of [sbm_mine()] by simulation. It draws the landmarks many times, and counts the
#' *replicates* in which two vertices look alike.
#'
#' ```r
#' sbm_simulate(sbm_mine(sbm_example("karate", n = 1000)))
#' ```
#'
#' Each replicate is a new graph of the model. If you give a `graph`, each is a new draw of
#' landmarks on that network instead. The result is then the plan's real failure rate, and if that
#' passes the bound, the print says why.
#'
#' @details
#' When the future.apply package is installed and [future::plan()] has several workers, they share
#' the replicates, on one thread each. Each replicate has its own random stream, so one seed gives
#' one answer under every plan, and without the future package. A replicate of the model needs about
#' 48 bytes for each vertex, within the memory budget (see [metricdim-package]). By distance it
#' also needs 32 for each edge, but draws all edges only where adjacency fails.
#'
#' @inheritParams sbm_collision_bound
#' @param model This is a plan from [sbm_mine()], which brings its model and its counts, or else an
#'   [sbm_model()].
#' @param metric This string says whether the landmarks read `"adjacency"`, as the bound assumes, or
#'   `"distance"`, which never fails more often.
#' @param reps This whole number is how many replicates to run, at most `1e9`.
#' @param conf_level This number between 0 and 1 is the level of the interval.
#' @inheritParams resolving_set
#' @param graph This is the network to draw on, in any of the forms of [metricdim-inputs], or `NULL`
#'   for graphs of the model. A table of edges is directed if `model` is.
#' @param communities These give the block of each vertex of `graph`, as for [sbm_fit()]. `NULL`
#'   takes those that a fit remembers, matched by name. Without names it takes the `block` attribute
#'   or the model's own order of vertices, whichever fits the edges better, and warns if it had to
#'   go by an order that does not fit.
#' @param as This string says whether a matrix `graph` is an `"adjacency"` matrix or a list of
#'   `"edges"`.
#' @param x This is a result of `sbm_simulate()`.
#' @inheritParams summary.resolving_set
#' @param ... These are ignored.
#' @return A list of class `sbm_simulation`:
#' * `failures`, `reps` and their ratio `rate`.
#' * `conf_int`: the exact (Clopper-Pearson) interval for the failure probability, at `conf_level`.
#' * `mean_collisions`: the mean number of pairs that look alike.
#' * `bound`: [sbm_collision_bound()], which is the expected number of such pairs in the model by
#'   adjacency.
#' * `metric`: as used.
#'
#' With `graph`, also:
#' * `twins`: the number of vertices that have the same neighbours as another.
#' * `twin_failures`: the replicates that left two twins together.
#' * `unseen_failures`: those in which two vertices had no landmark as a neighbour.
#' * `alpha`, `by_degree`: the plan's `alpha`, or `NA` for plain counts, and the kind of fit.
#' @export
#' @examples
#' plan <- sbm_mine(sbm_example("karate", n = 1000), alpha = 0.1)
#' sbm_simulate(plan, reps = 500)
#'
#' club <- igraph::make_graph("Zachary")
#' fit <- sbm_fit(club, igraph::cluster_fast_greedy(club))
#' sbm_simulate(sbm_mine(fit), graph = club)
sbm_simulate <- function(model, counts, reps = 1000, mode = NULL, conf_level = 0.95,
                         threads = getOption("metricdim.threads", 2), progress = NULL,
                         graph = NULL, communities = NULL, as = NULL,
                         metric = c("adjacency", "distance")) {
  check_given(missing(model), "model")
  if (is_plan(model)) {
    if (!missing(counts)) {
      abort(
        "`model` is a plan, which has its own `counts`.",
        hint = "Name the other arguments, as in `reps = 500`, or give the plan's `model`."
      )
    }
    counts <- model
    model <- model$model
  }
  model <- check_model(model)
  metric <- check_choice(metric, "metric", c("adjacency", "distance"))
  checked <- check_counts(counts, model)
  mode <- plan_mode(mode, counts)
  reps <- check_number(reps, "reps", "a whole number from 1 to 1e9", is_whole(1, 1e9))
  conf_level <- check_fraction(conf_level, "conf_level")
  study <- list(
    model = bare_model(model), counts = checked, control = check_control(threads, progress)
  )
  if (!is.null(graph)) {
    input <- with_edges(network_input(graph, as, model$directed))
    study$network <- study_network(input, model, communities, study$control)
  } else if (!is.null(communities) || !is.null(as)) {
    abort("`communities` and `as` describe `graph`, which is missing.")
  }
  study$settings <- list(mode = mode, metric = metric, seed = draw_seed())
  totals <- as.list(simulate_study(study, reps))
  causes <- c(
    totals[c("twins", "twin_failures", "unseen_failures")],
    list(alpha = if (is_plan(counts)) counts$alpha else NA_real_, by_degree = has_own_graph(model))
  )
  new_result(c(list(
    failures = totals$failures, reps = reps, rate = totals$failures / reps,
    conf_int = core_interval(totals$failures, reps, conf_level), conf_level = conf_level,
    mean_collisions = totals$collisions / reps,
    bound = sbm_collision_bound(study$model, checked, mode = mode), metric = metric
  ), if (!is.null(graph)) causes), "sbm_simulation")
}

# The tally of the replicates after `range[1]` up to `range[2]`.
simulate_range <- function(range, study) {
  settings <- c(study$settings, list(first_rep = range[1], reps = range[2] - range[1]))
  unlist(run_core(settings, study$control, function(settings) {
    core_simulate(study$model, study$counts, study$network, settings)
  }))
}

simulate_study <- function(study, reps) {
  tallies <- over_replicates(study, reps, simulate_range)
  replace(Reduce(`+`, tallies), "twins", tallies[[1]][["twins"]])
}

#' @rdname sbm_simulate
#' @export
print.sbm_simulation <- function(x, ...) {
  on_network <- !is.null(x[["twins"]])
  say(
    "Simulation", if (on_network) " on the network",
    if (identical(x[["metric"]], "distance")) " by distance", ": ", count_of(x$failures, "failure"),
    " in ", count_of(x$reps, "replicate")
  )
  say(
    "Failure rate: ", signif(x$rate, 3), " (", 100 * x$conf_level, "% interval ",
    paste(signif(x$conf_int, 3), collapse = " to "), "); ", if (on_network) "the model's ",
    "bound: ", signif(x$bound, 3)
  )
  say("Colliding pairs in a replicate: ", signif(x$mean_collisions, 3), " on average")
  if (on_network && x$conf_int[1] > x$bound) {
    explain_failures(x)
  }
  invisible(x)
}

explain_failures <- function(x) {
  if (isTRUE(x$conf_int[1] <= x$alpha)) {
    return(say("The rate passes the model's bound, but not the plan's alpha of ", x$alpha, "."))
  }
  share <- function(failures) paste(format_share(failures / x$failures), "of the failed draws")
  say("The network fails more often than the model allows:")
  if (x$twin_failures > 0) {
    say(
      "* ", format_count(x$twins), " vertices have a twin with the same neighbours, so a draw ",
      "must take all but one of each group. ", share(x$twin_failures), " did not."
    )
  }
  if (x$unseen_failures > 0) {
    say(
      "* ", share(x$unseen_failures), " left two vertices without a landmark beside them, as ",
      "happens when degrees are uneven."
    )
  }
  others <- x$failures - x$twin_failures - x$unseen_failures
  if (others > 0) {
    say(
      "* ", if (x$twin_failures > 0 && x$unseen_failures > 0) "At least ", share(others),
      " only confused vertices that share more neighbours than the model expects."
    )
  }
  remedy <- if (x$by_degree) "a plan from this network's own fit" else "`sbm_fit(by_degree = TRUE)`"
  say("Use ", remedy, ", or `resolving_set()`, which verifies its set.")
}

#' @rdname sbm_simulate
#' @export
as.data.frame.sbm_simulation <- function(x, row.names = NULL, optional = FALSE, ...) {
  causes <- intersect(c("twins", "twin_failures", "unseen_failures"), names(x))
  data.frame(
    x[c("failures", "reps", "rate")],
    conf_low = x$conf_int[1], conf_high = x$conf_int[2], x[c("mean_collisions", "bound", causes)],
    row.names = row.names
  )
}

#' @rdname sbm_simulate
#' @usage NULL
#' @export
plot.sbm_simulation <- function(x, ...) {
  abort("A simulation is one rate, with nothing to draw.", hint = "Print it, or plot its plan.")
}
