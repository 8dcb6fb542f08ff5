#' @description
#' A *resolving set* is a set of landmark vertices whose distances identify every vertex of a
#' network. Find one with [resolving_set()], prove it smallest with [metric_dimension()], and use it
#' with [embed_landmarks()], [locate_vertex()] and [assess_landmarks()]. For a stochastic block
#' model, [sbm_mine()] plans the landmarks without seeing a graph. [landmark_embedding()] chooses a
#' few for machine learning. [metricdim-inputs] says how
#' networks, units and readings are read.
#'
#' @section Options:
#' * `metricdim.threads`: the default for `threads`, 2 unless set.
#' * `metricdim.memory`: the memory budget in bytes, `2^30` (1 GiB) unless set. It covers the table
#'   of distances, an embedding or a simulated replicate, and not the graph or the searches through
#'   it. [resolving_set()] holds the table only for dense networks, and only where it fits. What
#'   cannot be done without the memory is refused.
#' * `metricdim.kernel`: `"best"`, or one of `"portable"`, `"avx2"` and `"avx512"` to force an
#'   instruction set. All give the same results.
#'
#' @section Reproducibility:
#' [set.seed()] fixes every result, whatever the threads or the instruction set, unless a time limit
#' ends the run or an outside solver takes part.
#' Results are plain R data, so [saveRDS()] keeps them whole. No thread outlives a call, so
#' the functions are safe in [parallel::mclapply()].
#'
#' @section Conditions:
#' Errors have the class `metricdim_error`, and warnings `metricdim_warning`.
#'
#' @references
#' Tillquist, R. C. and Lladser, M. E. (2019). Multilateration of random networks with community
#' structure. \doi{10.48550/arXiv.1911.01521}.
#' @importFrom Rcpp sourceCpp
#' @useDynLib metricdim, .registration = TRUE
"_PACKAGE"

# Stamped on every stored result. See docs/architecture.md before changing a field.
format_version <- 4L

new_result <- function(fields, class) {
  structure(fields, class = class, format_version = format_version)
}
