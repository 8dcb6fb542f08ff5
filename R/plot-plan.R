#' Plot a plan
#'
#' @description
#' Shows how a plan's probability of failing falls with the number of landmarks, and which
#' communities they come from.
#'
#' ```r
#' plot(sbm_mine(sbm_example("polbooks", n = 10000)))
#' ```
#'
#' The left panel has [sbm_collision_bound()] against the number of landmarks, when they are spread
#' over the blocks as in the plan. The right panel has each community's share of the landmarks
#' beside its share of the vertices. For a fit by degree, a ring marks the estimate for the fitted
#' network where that is above the model's bound.
#'
#' @param x This is a result of [sbm_mine()].
#' @param ... These are passed to [plot.default()] for the left panel, as `main` would be.
#' @return `x`, invisibly.
#' @export
#' @examples
#' plot(sbm_mine(sbm_example("polbooks", n = 10000)))
plot.sbm_allocation <- function(x, ...) {
  old <- graphics::par(mfrow = c(1, 2), mar = c(4.2, 4.6, 3, 0.8), las = 1)
  on.exit(graphics::par(old))
  plot_bound(x, ...)
  plot_shares(x)
  invisible(x)
}

plot_bound <- function(plan, ...) {
  # Each point takes time cubic in the blocks.
  scales <- if (length(plan$counts) > 64) 0:10 / 8 else 0:50 / 40
  path <- unique(lapply(scales, function(scale) {
    pmin(round(scale * plan$counts), plan$model$block.sizes)
  }))
  sizes <- vapply(path, sum, 0)
  model <- bare_model(plan$model)
  powers <- vapply(path, function(counts) {
    sbm_collision_bound(model, counts, plan$pairs, log = TRUE, mode = plan$mode) / log(10)
  }, 0)
  limit <- log10(plan$alpha)
  heights <- range(powers, limit - 1, 0, finite = TRUE)
  # A bound of 0 has no logarithm, so it sits on the floor.
  powers <- pmax(powers, heights[1])
  open_plot(list(
    xlim = range(sizes, 1), ylim = heights, xaxt = "n", yaxt = "n", bty = "l", xlab = "Landmarks",
    ylab = "Collision bound", main = count_of(plan$size, "landmark")
  ), ...)
  ticks <- unique(round(graphics::axTicks(1)))
  graphics::axis(1, ticks, format_count(ticks))
  ticks <- unique(round(pretty(heights)))
  graphics::axis(2, ticks, as.expression(lapply(ticks, function(power) bquote(10^.(power)))))
  graphics::abline(h = limit, lty = 2, col = "grey40")
  graphics::text(0, limit, paste("alpha =", format(plan$alpha)), adj = c(0, -0.6), cex = 0.85)
  graphics::lines(sizes, powers, col = colours[["blue"]], lwd = 2)
  graphics::points(
    plan$size, powers[match(plan$size, sizes)], pch = 19, cex = 1.3, col = colours[["vermilion"]]
  )
  # The network's own pairs can be why a plan by degree goes on so far below alpha.
  network <- log10(plan[["network_collisions"]] %||% 0)
  if (network > powers[match(plan$size, sizes)]) {
    graphics::points(plan$size, network, cex = 1.3, lwd = 2, col = colours[["vermilion"]])
    graphics::text(plan$size, network, "on the network", adj = c(1.1, 1.5), cex = 0.85)
  }
}

plot_shares <- function(plan) {
  rows <- as.data.frame(plan)
  sizes <- rows$vertices
  if (length(sizes) == 0) {
    return(graphics::plot.new())
  }
  shares <- 100 * rbind(rows$landmarks / max(plan$size, 1), sizes / max(sum(sizes), 1))
  fills <- colours[c("blue", "grey")]
  # Pairs of bars for dozens of blocks would be thinner than a pixel.
  is_crowded <- length(sizes) > 30
  middles <- graphics::barplot(
    if (is_crowded) shares[1, ] else shares,
    beside = TRUE, space = if (is_crowded) 0, names.arg = rows$block,
    col = if (is_crowded) fills[1] else fills, border = NA, ylim = c(0, 1.25 * max(shares, 1)),
    xlab = "Community", ylab = "Share (%)", main = "By community"
  )
  if (is_crowded) {
    graphics::points(middles, shares[2, ], pch = 15, cex = 0.5, col = fills[2])
  }
  graphics::legend(
    "top", c("landmarks", "vertices"), fill = fills, border = NA, bty = "n", horiz = TRUE,
    cex = 0.85
  )
}
