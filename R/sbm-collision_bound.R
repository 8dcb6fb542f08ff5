#' Bound the probability that random landmarks fail
#'
#' @description
#' Bounds the probability that so many random landmarks from each block fail to tell all vertices
#' apart, in a graph that is drawn from a stochastic block model.
#'
#' ```r
#' sbm_collision_bound(sbm_example("karate", n = 10000), c(39, 43))
#' ```
#'
#' Two vertices *collide* when they are adjacent to the same landmarks. The bound is the expected
#' number of such pairs. [sbm_mine()] finds the fewest landmarks that keep it small.
#'
#' @details
#' A landmark in block \eqn{l} fails to separate a vertex of block \eqn{i} from one of block \eqn{j}
#' with probability \eqn{r_{ijl} = P_{il} P_{jl} + (1 - P_{il})(1 - P_{jl})}. With \eqn{k_l}
#' landmarks in block \eqn{l}, and \eqn{s_{ij}} such pairs of vertices,
#' \deqn{f(k) = \sum_{i \le j} s_{ij} \prod_l r_{ijl}^{k_l}}
#' bounds the probability that they fail to resolve adjacency, and so distance, in a graph of the
#' model. Time is cubic in the number of blocks, whatever their sizes.
#'
#' @param model This is a result of [sbm_model()] or [sbm_fit()].
#' @param counts This numeric vector has the number of landmarks in each block, and is matched by
#'   name if it has names. It may also be a result of [sbm_mine()].
#' @param pairs This string says which pairs of vertices count. `"remaining"` counts those that hold
#'   no landmark, which makes the bound exactly the expected number of colliding pairs. `"all"` is
#'   the paper's formula, which is never smaller.
#' @param log If this logical is `TRUE` the logarithm is returned, which does not underflow.
#' @param mode For a directed model, this string says whether a landmark sees the edges that leave
#'   it (`"out"`), those that reach it (`"in"`), or either without telling which (`"all"`). `NULL`
#'   takes the mode of a plan, and otherwise `"all"`.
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
