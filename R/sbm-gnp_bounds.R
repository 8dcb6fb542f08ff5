#' Bounds on the metric dimension of a random graph
#'
#' @description
#' Says how many landmarks it takes to tell apart all vertices of the Erdos-Renyi graph \eqn{G(n,
#' p)}, in which each pair of \eqn{n} vertices has an edge with probability \eqn{p}.
#'
#' ```r
#' gnp_bounds(1000, 0.5)
#' ```
#'
#' These are the bounds of Tillquist and Lladser (2019, section 4). They are for landmarks that see
#' only their neighbours, which is as good as distance when the diameter is at most 2.
#'
#' @details
#' With \eqn{u = -\log n / \log(p^2 + (1 - p)^2)}:
#' * `any_set` is \eqn{\lceil 3u \rceil}. At every `n`, any set of that many vertices resolves the
#'   graph with probability at least \eqn{1 - 1/(2n)}. For \eqn{p = 1/2} it is the bound
#'   \eqn{\lceil 3 \log_2 n \rceil} of Babai, Erdos and Selkow.
#' * `lower` is \eqn{\lfloor C u \rfloor} for the `constant` \eqn{C}, `asymptotic` is \eqn{2u}, and
#'   `upper` is \eqn{\lceil 2u \rceil}. These three are asymptotic: they hold with high probability
#'   as `n` grows, for `p` not too near 0 or 1.
#'
#' No value passes `n - 1`, which always suffices, and is exact at `p = 0` and `p = 1`.
#'
#' @param n This numeric vector holds whole numbers of vertices.
#' @param p This numeric vector holds edge probabilities. The shorter of `n` and `p` is recycled.
#' @param constant This number between 1 and 2 scales `lower`. The nearer it is to 2, the larger `n`
#'   must be for that bound to hold.
#' @return A data frame with the columns `n`, `p`, `lower`, `asymptotic`, `upper` and `any_set`.
#' @inherit metricdim-package references
#' @concept Erdos-Renyi random graph
#' @export
#' @examples
#' gnp_bounds(c(1000, 1e6), 0.5)
gnp_bounds <- function(n, p, constant = 1.5) {
  check_given(missing(n), "n")
  check_given(missing(p), "p")
  n <- check_numbers(n, "n", "whole numbers from 0 to 2^53", is_whole())
  p <- check_numbers(p, "p", "probabilities between 0 and 1", function(x) x >= 0 & x <= 1)
  constant <- check_number(
    constant, "constant", "a number between 1 and 2, both excluded", function(x) x > 1 && x < 2
  )
  lengths <- c(length(n), length(p))
  rows <- if (min(lengths) == 0) 0 else max(lengths)
  if (rows > 0 && rows %% min(lengths) != 0) {
    abort("`n` and `p` have lengths ", lengths[1], " and ", lengths[2], ", which do not recycle.")
  }
  cases <- data.frame(n = rep_len(n, rows), p = rep_len(p, rows))
  bounds <- vapply(
    seq_len(rows), function(i) core_gnp(cases$n[i], cases$p[i], constant),
    c(lower = 0, asymptotic = 0, upper = 0, any_set = 0)
  )
  new_result(cbind(cases, t(bounds)), c("gnp_bounds", "data.frame"))
}

#' @export
print.gnp_bounds <- function(x, ...) {
  NextMethod()
  say("`any_set` holds at every n. The other bounds are asymptotic.")
  invisible(x)
}
