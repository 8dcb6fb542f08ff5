#' Does adjacency lose anything against distance?
#'
#' @description
#' Says how near the graphs of a block model are to having diameter 2, so that no two vertices are
#' more than two steps apart.
#'
#' ```r
#' sbm_diameter(sbm_example("school", n = 5000))
#' ```
#'
#' The plans of [sbm_mine()] count only on which vertices are adjacent to a landmark. At diameter 2,
#' distances tell no more than that, so those plans waste nothing. A pair that is further apart is
#' called *far*.
#'
#' @details
#' The expected far pairs and Markov's bound are exact at every size. The two lemmas of Tillquist
#' and Lladser (2019, section 3) are asymptotic, so `regime` is a guide and not a guarantee. With
#' \eqn{m_{ij} = \sum_k n_k P_{ik} P_{kj}}, over the pairs of blocks that can lack an edge:
#' * The diameter tends to be at most 2 when the least \eqn{m_{ij} / \log(n_i n_j)} is above 1.
#' * It tends to be more than 2 when the least of \eqn{m_{ii} / \log(n^2)} and, where no
#'   \eqn{P_{kj}} passes 1/2, \eqn{(m_{ij} - \log(1 - P_{ij})) / \log(n^2)} is below 1. This lemma
#'   assumes blocks of like size, and does not cover directed paths.
#'
#' `regime` is `"undetermined"` when neither condition holds, or both do. The second counts only
#' when at least half a far pair is expected.
#'
#' @inheritParams sbm_mine
#' @param x This is a result of `sbm_diameter()`.
#' @return A list of class `sbm_diameter`:
#' * `far_pairs`: a symmetric matrix of the expected pairs more than two steps apart, for each pair
#'   of blocks. Along directed paths, a pair counts once in each direction.
#' * `far_fraction`: their share of all pairs.
#' * `prob_bound`: Markov's bound on the probability that the diameter passes 2.
#' * `constant_at_most_2`, `constant_more_than_2`: the constants of the two lemmas.
#' * `regime`: `"at most 2"`, `"more than 2"` or `"undetermined"`.
#' * `model`: as used.
#'
#' `as.data.frame()` gives `far_pairs` with a row for each pair of blocks, or of communities for a
#' fit by degree.
#' @inherit metricdim-package references
#' @export
#' @examples
#' sbm_diameter(sbm_example("school", n = 5000))
#' sbm_diameter(sbm_example("polblogs", n = 5000))
sbm_diameter <- function(model, mode = c("all", "out", "in")) {
  model <- check_model(model)
  result <- from_core(core_diameter(bare_model(model), enum_code(mode, "mode")))
  result$far_pairs <- array(result$far_pairs, dim(model$pref.matrix), dimnames(model$pref.matrix))
  result$regime <- c("at most 2", "more than 2", "undetermined")[result$regime]
  new_result(c(result, list(model = model)), "sbm_diameter")
}

diameter_verdict <- function(x) {
  if (x$prob_bound <= 0.05) {
    "Adjacency very likely loses nothing against distance: both have the same resolving sets."
  } else if (x$far_fraction < 0.01) {
    "Adjacency may lose a little against distance: a few pairs can be more than two steps apart."
  } else {
    "Adjacency loses information against distance, so distance may need fewer landmarks."
  }
}

#' @rdname sbm_diameter
#' @export
print.sbm_diameter <- function(x, ...) {
  say("Expected share of pairs more than two steps apart: ", signif(x$far_fraction, 3))
  say("Probability that the diameter passes 2: at most ", signif(x$prob_bound, 3))
  say(
    "Diameter by the asymptotic lemmas: ", x$regime, " (constants ",
    signif(x$constant_at_most_2, 3), " and ", signif(x$constant_more_than_2, 3), ")"
  )
  say(diameter_verdict(x))
  invisible(x)
}

#' @rdname sbm_diameter
#' @export
as.data.frame.sbm_diameter <- function(x, row.names = NULL, optional = FALSE, ...) {
  far_pairs <- x$far_pairs
  if (is_by_degree(x$model)) {
    # The classes come community by community, so the upper triangle sums to the upper triangle.
    indicator <- class_indicator(x$model)
    far_pairs <- crossprod(indicator, (far_pairs * upper.tri(far_pairs, diag = TRUE)) %*% indicator)
  }
  block_pairs(community_model(x$model), far_pairs, "far_pairs", FALSE, row.names)
}
