#' @description
#' Finds *resolving sets*: a few landmark vertices whose distances identify every vertex of a
#' network. For an igraph graph `g`:
#'
#' ```r
#' resolving_set(g)
#' ```
#'
#' | You want | Start with |
#' |---|---|
#' | Landmarks for one network | [resolving_set()], or [metric_dimension()] for a proof |
#' | A number of random landmarks for a block model | [sbm_fit()], then [sbm_mine()] |
#' | Features for machine learning | [landmark_embedding()] |
#' | The source of a spread | [place_sensors()], then [locate_vertex()] |
#' | One set for a network that changes | [network_family()] |
#' | Coordinates for k-mers | [sequence_space()] |
#'
#' `vignette("metricdim")` is a first walk through, and [metricdim-inputs] says how networks, units
#' and readings are read.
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
