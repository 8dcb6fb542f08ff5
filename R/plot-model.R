#' Plot a block model
#'
#' @description
#' Shows a fitted block model beside its network, so that you can see whether it fits. For an igraph
#' graph `g`:
#'
#' ```r
#' plot(sbm_fit(g))
#' ```
#'
#' The left panel is the adjacency matrix, with the vertices in the order of their blocks and then
#' of their degrees. The right panel has the edge probabilities, laid out alike. If the model fits,
#' each block on the left is filled almost evenly. Beyond 200 vertices, a cell shows the share of
#' edges among several. A model without a network has only the right panel.
#'
#' @param x This is a result of [sbm_fit()] or [sbm_model()].
#' @param ... These are passed to [plot.default()] for each panel, as `cex.axis` would be. A `main`
#'   is for the first.
#' @return `x`, invisibly.
#' @export
#' @examples
#' club <- igraph::make_graph("Zachary")
#' plot(sbm_fit(club, igraph::cluster_fast_greedy(club)))
plot.sbm_model <- function(x, ...) {
  model <- check_model(x, "x")
  if (sum(model$block.sizes) == 0) {
    abort("`x` has no vertices, so there is nothing to plot.")
  }
  has_network <- !is.null(model[["edges"]])
  old <- graphics::par(mfrow = c(1, 1 + has_network), mar = c(3.6, 2.4, 2.4, 0.8), pty = "s")
  on.exit(graphics::par(old))
  given <- list(...)
  if (has_network) {
    plot_adjacency(model, given)
    given$main <- NULL
  }
  plot_probabilities(model, given)
  invisible(x)
}

# Both panels span the unit square, with the first block at the top left.
open_blocks <- function(title, given) {
  defaults <- list(
    xlim = 0:1, ylim = 1:0, xaxs = "i", yaxs = "i", axes = FALSE, ann = TRUE, xlab = "", ylab = "",
    main = title
  )
  do.call(open_plot, c(list(defaults), given), quote = TRUE)
}

block_borders <- function(model) {
  c(0, cumsum(unname(model$block.sizes))) / sum(model$block.sizes)
}

middles_of <- function(borders) {
  borders[-1] - diff(borders) / 2
}

draw_borders <- function(model) {
  shown <- community_model(model)
  borders <- block_borders(shown)
  width <- if (length(borders) > 20) 0.3 else 1
  graphics::abline(h = borders, v = borders, col = colours[["vermilion"]], lwd = width)
  graphics::box()
  is_used <- shown$block.sizes > 0
  for (side in 1:2) {
    labels <- paste0(if (model$directed) c("to ", "from ")[side], block_labels(shown))
    # Labels that would overlap are left out.
    graphics::axis(
      side, middles_of(borders)[is_used], labels[is_used], tick = FALSE, line = -0.6, las = 0,
      cex.axis = small_text
    )
  }
}

plot_adjacency <- function(model, given) {
  vertices <- length(model$membership)
  ends <- igraph::as_edgelist(fitted_network(model), names = FALSE)
  # No cell is smaller than a pixel, or the device would drop edges.
  cells <- min(vertices, 200)
  cell_of <- integer(vertices)
  cell_of[order(model$membership, -tabulate(ends, vertices))] <-
    ceiling(seq_len(vertices) / vertices * cells - 1e-9)
  edges <- matrix(tabulate(cell_of[ends[, 1]] + cells * (cell_of[ends[, 2]] - 1), cells^2), cells)
  edges <- if (model$directed) edges else edges + t(edges)
  density <- edges / tcrossprod(tabulate(cell_of, cells))
  # A few cells of hubs must not make all others faint.
  darkest <- if (any(density > 0)) stats::quantile(density[density > 0], 0.98) else 1
  open_blocks("Adjacency matrix", given)
  greys <- grDevices::as.raster(1 - sqrt(pmin(density / darkest, 1)))
  graphics::rasterImage(greys, 0, 1, 1, 0, interpolate = FALSE)
  draw_borders(model)
}

plot_probabilities <- function(model, given) {
  probabilities <- model$pref.matrix
  borders <- block_borders(model)
  top <- max(probabilities[outer(model$block.sizes, model$block.sizes) > 0])
  # The root keeps the small probabilities between blocks apart.
  depth <- function(p) if (top > 0) sqrt(pmin(p / top, 1)) else 0 * p
  ramp <- grDevices::colorRampPalette(c("white", colours[["sky"]], colours[["blue"]]))(101)
  shade <- function(p) ramp[1 + round(100 * depth(p))]
  from <- c(row(probabilities))
  to <- c(col(probabilities))
  open_blocks("Edge probabilities", given)
  graphics::rect(
    borders[to], borders[from], borders[to + 1], borders[from + 1], col = shade(probabilities),
    border = NA
  )
  draw_borders(model)
  if (length(model$block.sizes) <= 8) {
    write_probabilities(probabilities, borders, depth(probabilities) > 0.8)
  }
  levels <- unique(signif(top * c(0, 1 / 16, 1 / 4, 1), 2))
  graphics::legend(
    0.5, 1 + 1.4 * graphics::par("csi") * abs(per_inch()[2]), vapply(levels, format, ""),
    fill = shade(levels), horiz = TRUE, xjust = 0.5, bty = "n", cex = 0.75, x.intersp = 0.4,
    xpd = NA
  )
}

# Into each cell that has room.
write_probabilities <- function(probabilities, borders, is_dark) {
  from <- row(probabilities)
  to <- col(probabilities)
  labels <- vapply(probabilities, format, "", digits = 2)
  fits <- graphics::strwidth(paste0(labels, " "), cex = small_text) < diff(borders)[to] &
    graphics::par("csi") * abs(per_inch()[2]) < diff(borders)[from]
  graphics::text(
    middles_of(borders)[to], middles_of(borders)[from], ifelse(fits, labels, ""), cex = small_text,
    col = ifelse(is_dark, "white", "black")
  )
}
