#' Bound the probability that random landmarks fail
#'
#' A landmark in block \eqn{l} fails to separate a vertex of block \eqn{i} from one of block \eqn{j}
#' with probability \eqn{r_{ijl} = P_{il} P_{jl} + (1 - P_{il})(1 - P_{jl})}. With \eqn{k_l}
#' landmarks in block \eqn{l},
#' \deqn{f(k) = \sum_{i \le j} s_{ij} \prod_l r_{ijl}^{k_l}}
#' bounds the probability that they fail to resolve adjacency, and so distance, in a graph of the
#' model. Time is cubic in the number of blocks, whatever their sizes.
#'
#' @param model An [sbm_model()].
#' @param counts Numeric vector with the number of landmarks in each block, matched by name if it
#'   has names, or a result of [sbm_mine()].
#' @param pairs String. The pairs \eqn{s_{ij}} that count. With `"remaining"` they are those without
#'   a landmark, and \eqn{f} is exactly the expected number of colliding pairs. `"all"` is the
#'   paper's formula, which is never smaller.
#' @param log Logical. Whether to give the logarithm, which does not underflow.
#' @param mode String. For a directed model, whether a landmark sees the edges that leave it
#'   (`"out"`), those that reach it (`"in"`) or both (`"all"`). `NULL` takes the mode of a plan, and
#'   otherwise `"all"`.
#' @return A number, which may pass 1.
#' @inherit metricdim-package references
#' @export
#' @examples
#' sbm_collision_bound(sbm_example("karate", n = 10000), c(39, 43))
sbm_collision_bound <- function(model, counts, pairs = c("remaining", "all"), log = FALSE,
                                mode = NULL) {
  model <- check_model(model)
  from_core(core_bound(
    bare_model(model), check_counts(counts, model), enum_code(pairs, "pairs"),
    enum_code(plan_mode(mode, counts), "mode"), check_flag(log, "log")
  ))
}

is_plan <- function(value) {
  inherits(value, "sbm_allocation") && is.list(value)
}

plan_mode <- function(mode, counts) {
  check_enum(mode %||% if (is_plan(counts)) counts$mode else "all", "mode")
}

check_counts <- function(counts, model, name = "counts") {
  check_given(missing(counts), name)
  given <- if (is_plan(counts)) counts$counts else counts
  counts <- check_numbers(given, name, "whole numbers, 0 or more", is_whole())
  sizes <- model$block.sizes
  if (length(counts) != length(sizes)) {
    abort(
      "`", name, "` must have a number for each of the ", length(sizes), " blocks, but has length ",
      length(counts), ".",
      hint = if (is_by_degree(model)) "The blocks of a fit by degree are its `classes`."
    )
  }
  blocks <- if (is.null(names(sizes))) {
    order_or_warn(names(given), block_labels(model), name, "block")
  } else {
    order_or_abort(names(given), names(sizes), name, "block")
  }
  counts <- counts[blocks %||% seq_along(counts)]
  over <- which(counts > sizes)[1]
  if (!is.na(over)) {
    abort(
      "`", name, "` asks for ", count_of(counts[over], "landmark"), " from block ",
      block_labels(model)[over], ", which has ", count_of(sizes[[over]], "vertex", "vertices"), "."
    )
  }
  counts
}
