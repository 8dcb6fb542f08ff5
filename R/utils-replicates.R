# Sharing the replicates of a study among the workers of a future plan.

# More shares than this only add to the cost of starting them.
max_shares <- 1000

future_workers <- function() {
  # A plan can only have been set if the package is loaded.
  has_plan <- isNamespaceLoaded("future") && requireNamespace("future.apply", quietly = TRUE)
  if (has_plan) future::nbrOfWorkers() else 1
}

# A range for each worker, as its start and its end. In order, they cover from 0 to `count`.
worker_ranges <- function(count) {
  cuts <- round(seq(0, count, length.out = min(future_workers(), count, max_shares) + 1))
  Map(c, utils::head(cuts, -1), cuts[-1])
}

# A list of `run(range, study)` for ranges that cover the replicates.
over_replicates <- function(study, reps, run) {
  over_shares(worker_ranges(reps), study, run)
}

# A list of `run(share, study)` for each of `shares`.
over_shares <- function(shares, study, run) {
  if (length(shares) == 1) {
    return(list(run(shares[[1]], study)))
  }
  study$control[c("threads", "progress")] <- list(1, FALSE)
  # Starting workers may draw random numbers, which would make the next result depend on the plan.
  keeping_seed(
    future.apply::future_lapply(shares, run, study = study, future.packages = "metricdim")
  )
}
