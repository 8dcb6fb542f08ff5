# From Okabe and Ito's palette, which readers with any common colour blindness can tell apart.
colours <- c(
  blue = "#0072B2", orange = "#E69F00", sky = "#56B4E9", green = "#009E73", yellow = "#F0E442",
  purple = "#CC79A7", vermilion = "#D55E00", grey = "#BBBBBB"
)

#' Plot a resolving set
#'
#' Draws the network with its landmarks, communities and unresolved vertices, or the share of
#' vertices identified as landmarks are added.
#'
#' A set keeps the edges of a graph with up to 300 vertices and 10,000 edges. For larger graphs the
#' curve is the default. Where the curve is dashed, only its ends were computed.
#'
#' @param x A [resolving_set].
#' @param graph The igraph graph of the set, or `NULL`. Needed to draw a network whose edges the set
#'   does not keep, and to compute the curve of a large tree.
#' @param type String: `"network"`, `"curve"`, or `"auto"` to choose by size.
#' @inheritParams summary.resolving_set
#' @param layout Numeric matrix with two coordinates for each vertex, a function that makes one from
#'   a graph, or `NULL`.
#' @param ... Passed to [plot.default()], such as `main`.
#' @return `x`, invisibly.
#' @export
#' @examples
#' found <- resolving_set(igraph::make_graph("Zachary"), max_size = 5)
#' plot(found)
#' plot(found, type = "curve")
plot.resolving_set <- function(x, graph = NULL, type = c("auto", "network", "curve"),
                               communities = NULL, layout = NULL, ...) {
  type <- check_choice(type, "type", c("auto", "network", "curve"))
  if (!is.null(graph) && !(igraph::is_igraph(graph) && igraph::vcount(graph) == x$n)) {
    abort("`graph` must be the igraph graph of this set, with ", x$n, " vertices.")
  }
  if (type == "curve" || (type == "auto" && is.null(x$edges))) {
    plot_curve(detailed_curve(x, graph), x, ...)
    return(invisible(x))
  }
  set <- x
  if (!is.null(graph)) {
    set$edges <- igraph::as_edgelist(graph, names = FALSE)
  }
  if (is.null(set$edges)) {
    abort(
      "This set does not keep its network.", hint = "Pass it as `graph`, or use `type = \"curve\"`."
    )
  }
  plot_network(set, set_membership(set, communities), network_layout(set, layout), ...)
  invisible(x)
}

# Opens a plot with arguments that the user's own replace.
open_plot <- function(defaults, ...) {
  do.call(graphics::plot.default, utils::modifyList(c(list(x = NA), defaults), list(...)))
}

detailed_curve <- function(set, graph) {
  if (is.null(graph) || nrow(set$curve) > 2 || set$size < 2) {
    return(set$curve)
  }
  sizes <- unique(round(seq(0, 1, length.out = 7)^3 * set$size))
  identified <- vapply(sizes, function(size) {
    set$vertices <- set$vertices[seq_len(size)]
    1 - sum(lengths(unresolved(graph, set))) / set$n
  }, 0)
  data.frame(landmarks = sizes, identified = identified)
}

plot_curve <- function(curve, set, ...) {
  open_plot(list(
    xlim = c(0, max(set$size, 1)), ylim = c(0, 100), las = 1, bty = "l", xlab = "Landmarks added",
    ylab = "Vertices identified (%)", main = plot_title(set)
  ), ...)
  graphics::abline(h = 100, col = colours[["grey"]])
  x <- curve$landmarks
  y <- 100 * curve$identified
  last <- length(x)
  graphics::segments(
    x[-last], y[-last], x[-1], y[-1],
    col = colours[["blue"]], lwd = 2, lty = ifelse(diff(x) > 1, 2, 1)
  )
  marked <- if (last <= 40) seq_len(last) else last
  graphics::points(x[marked], y[marked], pch = 19, col = colours[["blue"]])
}

plot_title <- function(set) {
  paste0(
    count_of(set$size, "landmark"), if (set$size == 1) " identifies " else " identify ",
    if (set$resolves) "all " else paste(format_share(set$identified), "of "),
    count_of(set$n, "vertex", "vertices")
  )
}

network_layout <- function(set, layout) {
  layout <- layout %||% igraph::layout_nicely
  if (is.function(layout)) {
    graph <- igraph::make_graph(as.vector(t(set$edges)), n = set$n, directed = FALSE)
    layout <- tryCatch(layout(graph), error = function(error) {
      abort("`layout` failed on the graph: ", conditionMessage(error))
    })
  }
  is_valid <- is.matrix(layout) && is.numeric(layout) && all(is.finite(layout))
  if (!is_valid || nrow(layout) != set$n || ncol(layout) < 2) {
    abort(
      "`layout` must be a matrix with two finite coordinates for each of the ", set$n,
      " vertices, not ", describe(layout), "."
    )
  }
  apply(layout[, 1:2, drop = FALSE], 2, function(x) {
    if (length(unique(x)) > 1) (x - min(x)) / diff(range(x)) else rep(0.5, length(x))
  }, simplify = FALSE)
}

# The six largest communities get a colour each, and the others share grey.
community_key <- function(membership) {
  sizes <- tabulate(membership, nlevels(membership))
  shown <- sort(utils::head(order(-sizes)[seq_len(sum(sizes > 0))], 6))
  fills <- c(colours[c("sky", "orange", "green", "purple", "yellow", "blue")][seq_along(shown)])
  labels <- sprintf("community %s", levels(membership)[shown])
  if (sum(sizes > 0) > length(shown)) {
    fills <- c(fills, colours["grey"])
    labels <- c(labels, "others")
  }
  list(
    vertex_fill = fills[match(as.integer(membership), shown, nomatch = length(fills))],
    fills = if (length(fills) > 1) fills, labels = if (length(fills) > 1) labels
  )
}

plot_network <- function(set, membership, at, ...) {
  old <- graphics::par(mar = c(0.5, 0.5, 2.5, 8))
  on.exit(graphics::par(old))
  open_plot(list(
    xlim = c(-0.02, 1.02), ylim = c(-0.02, 1.05), axes = FALSE, xlab = "", ylab = "",
    main = plot_title(set)
  ), ...)
  x <- at[[1]]
  y <- at[[2]]
  from <- set$edges[, 1]
  to <- set$edges[, 2]
  graphics::segments(
    x[from], y[from], x[to], y[to], col = if (length(from) > 300) "grey82" else "grey65"
  )
  key <- community_key(membership)
  size <- max(0.5, min(1.7, 13 / sqrt(set$n)))
  graphics::points(x, y, pch = 21, bg = key$vertex_fill, col = "grey35", cex = size)
  alike <- unlist(set$unresolved)
  graphics::points(x[alike], y[alike], pch = 4, cex = 1.1 * size, lwd = 1.6)
  chosen <- set$vertices
  graphics::points(
    x[chosen], y[chosen], pch = 22, bg = key$vertex_fill[chosen], cex = 1.5 * size, lwd = 2.5
  )
  if (set$size > 0 && set$size <= 25) {
    graphics::text(
      x[chosen], y[chosen], names(chosen) %||% chosen, pos = 3, offset = 0.65, cex = 0.8, font = 2,
      xpd = NA
    )
  }
  marks <- seq_len(if (set$resolves) 1 else 2)
  blocks <- length(key$fills)
  graphics::legend(
    graphics::par("usr")[2], 1,
    legend = c(c("landmark", "unresolved")[marks], key$labels), bty = "n", xpd = NA, cex = 0.85,
    pch = c(c(22, 4)[marks], rep(21, blocks)), pt.bg = c(rep("white", length(marks)), key$fills),
    pt.lwd = c(c(2.5, 1.6)[marks], rep(1, blocks)), pt.cex = 1.5, y.intersp = 1.2
  )
}
