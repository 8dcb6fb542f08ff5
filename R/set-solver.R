# Version 1.14 returns wrong optima (HiGHS issues 3073 and 3094).
least_highs_version <- "1.15"

# The outside solver of metric_dimension(), as a function that the core calls, or NULL for none.
outside_solver <- function(solver) {
  solver <- check_choice(solver, "solver", c("auto", "builtin", "highs"))
  # Loading highs takes longer than most proofs, so it waits until a part is handed over.
  is_installed <- nzchar(system.file(package = "highs")) &&
    utils::packageVersion("highs") >= least_highs_version
  if (solver == "highs" && !is_installed) {
    abort(
      "`solver = \"highs\"` needs the highs package, version ", least_highs_version, " or later.",
      hint = "Install it with `install.packages(\"highs\")`, or use `solver = \"builtin\"`."
    )
  }
  if (solver != "builtin" && is_installed) solve_with_highs
}

# `part` has the `costs` of its items, their `best` choice so far, the `seconds` allowed, and for
# each need its `demands`, its `widths` and its `members`. Gives the `chosen` items, a `bound`, and
# whether the solver says that they are `optimal`.
solve_with_highs <- function(part) {
  started <- Sys.time()
  items <- length(part$costs)
  constraints <- length(part$demands)
  # The triplet form of the slam package, which highs reads without it.
  incidence <- structure(
    list(
      i = rep.int(seq_len(constraints), part$widths), j = part$members,
      v = rep(1, length(part$members)), nrow = constraints, ncol = items, dimnames = NULL
    ),
    class = "simple_triplet_matrix"
  )
  arguments <- list(
    L = part$costs, lower = rep(0, items), upper = rep(1, items), A = incidence,
    lhs = as.double(part$demands), rhs = rep(Inf, constraints), types = rep("I", items)
  )
  if ("start" %in% names(formals(highs::highs_solve))) {
    arguments$start <- as.double(seq_len(items) %in% part$best)
  }
  seconds <- part$seconds - as.double(Sys.time() - started, units = "secs")
  arguments$control <- highs::highs_control(time_limit = max(seconds, 0.01), mip_rel_gap = 0)
  result <- do.call(highs::highs_solve, arguments)
  has_run <- result$status_message %in% c("Optimal", "Time limit reached")
  has_choice <- has_run && identical(result$info$primal_solution_status, "Feasible")
  list(
    chosen = if (has_choice) which(result$primal_solution > 0.5) else integer(),
    bound = if (has_run && is.finite(result$info$mip_dual_bound)) result$info$mip_dual_bound else 0,
    optimal = has_choice && result$status_message == "Optimal"
  )
}
