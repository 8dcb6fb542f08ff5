#' Simulate how often a plan fails
#'
#' Draws the landmarks' columns of the adjacency table, never the whole graph, and counts the
#' replicates in which two vertices look alike.
#'
#' When the future.apply package is installed and [future::plan()] has several workers, they share
#' the replicates, on one thread each. Each replicate has its own random stream, so one seed gives
#' one answer under every plan, and without the future package. A replicate needs about 48 bytes for
#' each vertex, within the memory budget (see [metricdim-package]).
#'
#' @inheritParams sbm_collision_bound
#' @param reps Whole number of replicates, at most `1e9`.
#' @param conf_level Number between 0 and 1: the level of the interval.
#' @inheritParams resolving_set
#' @param x A result of `sbm_simulate()`.
#' @inheritParams summary.resolving_set
#' @param ... Ignored.
#' @return A list of class `sbm_simulation`:
#' * `failures`, `reps` and their ratio `rate`.
#' * `conf_int`: the exact (Clopper-Pearson) interval for the failure probability, at `conf_level`.
#' * `mean_collisions`: the mean number of pairs that look alike.
#' * `bound`: [sbm_collision_bound()], which is the expected number of such pairs.
#' @export
#' @examples
#' model <- sbm_example("karate", n = 1000)
#' sbm_simulate(model, sbm_mine(model, alpha = 0.1), reps = 500)
sbm_simulate <- function(model, counts, reps = 1000, mode = NULL, conf_level = 0.95,
                         threads = getOption("metricdim.threads", 2), progress = NULL) {
  model <- check_model(model)
  checked <- check_counts(counts, model)
  mode <- plan_mode(mode, counts)
  reps <- check_number(reps, "reps", "a whole number from 1 to 1e9", is_whole(1, 1e9))
  conf_level <- check_fraction(conf_level, "conf_level")
  study <- list(
    model = model, counts = checked, control = check_control(threads, progress),
    settings = list(mode = mode, seed = draw_seed())
  )
  totals <- simulate_study(study, reps)
  new_result(list(
    failures = totals[1], reps = reps, rate = totals[1] / reps,
    conf_int = core_interval(totals[1], reps, conf_level), conf_level = conf_level,
    mean_collisions = totals[2] / reps, bound = sbm_collision_bound(model, checked, mode = mode)
  ), "sbm_simulation")
}

# The failures and the colliding pairs of the replicates after `range[1]` up to `range[2]`.
simulate_range <- function(range, study) {
  settings <- c(study$settings, list(first_rep = range[1], reps = range[2] - range[1]))
  run_core(settings, study$control, function(settings) {
    core_simulate(study$model, study$counts, settings)
  })
}

future_workers <- function() {
  # A plan can only have been set if the package is loaded.
  has_plan <- isNamespaceLoaded("future") && requireNamespace("future.apply", quietly = TRUE)
  if (has_plan) future::nbrOfWorkers() else 1
}

simulate_study <- function(study, reps) {
  shares <- min(future_workers(), reps, 1000)
  if (shares == 1) {
    return(simulate_range(c(0, reps), study))
  }
  study$control[c("threads", "progress")] <- list(1, FALSE)
  ends <- round(seq(0, reps, length.out = shares + 1))
  # Starting workers may draw random numbers, which would make the next result depend on the plan.
  state <- get(".Random.seed", globalenv())
  on.exit(assign(".Random.seed", state, globalenv()))
  Reduce(`+`, future.apply::future_lapply(
    Map(c, ends[-(shares + 1)], ends[-1]), simulate_range,
    study = study, future.packages = "metricdim"
  ))
}

#' @rdname sbm_simulate
#' @export
print.sbm_simulation <- function(x, ...) {
  say("Simulation: ", count_of(x$failures, "failure"), " in ", count_of(x$reps, "replicate"))
  say(
    "Failure rate: ", signif(x$rate, 3), " (", 100 * x$conf_level, "% interval ",
    paste(signif(x$conf_int, 3), collapse = " to "), "); bound: ", signif(x$bound, 3)
  )
  say("Colliding pairs in a replicate: ", signif(x$mean_collisions, 3), " on average")
  invisible(x)
}

#' @rdname sbm_simulate
#' @export
as.data.frame.sbm_simulation <- function(x, row.names = NULL, optional = FALSE, ...) {
  data.frame(
    x[c("failures", "reps", "rate")],
    conf_low = x$conf_int[1], conf_high = x$conf_int[2], x[c("mean_collisions", "bound")],
    row.names = row.names
  )
}
