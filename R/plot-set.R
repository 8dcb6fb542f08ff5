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
#' Vertices stand where the graph's `layout` attribute, its vertex attributes `x` and `y` or its
#' point geometries put them. They are coloured by community only if communities were given, here or
#' when the set was found.
#'
#' @param x A [resolving_set].
#' @param graph The network of the set, in any form that [resolving_set()] takes, or `NULL`. Needed
#'   to draw a network whose edges the set does not keep, for a `layout` that reads attributes, and
#'   to compute the curve of a large tree.
#' @param type String: `"network"`, `"curve"`, or `"auto"` to choose by size.
#' @param communities A membership vector, an igraph `communities` object, an [sbm_model()] or,
#'   with `graph`, a string that names a vertex attribute. `NULL` takes those given for the set.
#' @param layout Where the vertices stand: a numeric matrix with two coordinates for each, a data
#'   frame with the columns `x`, `y` and perhaps `name`, which is drawn to scale, a function of a
#'   graph, or `NULL`.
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
  input <- if (!is.null(graph)) drawn_input(graph, x)
  if (type == "curve" || (type == "auto" && is.null(x$edges) && is.null(layout))) {
    plot_curve(detailed_curve(x, input), x, ...)
    return(invisible(x))
  }
  if (is.null(input) && is.null(x$edges)) {
    abort(
      "This set does not keep its network.", hint = "Pass it as `graph`, or use `type = \"curve\"`."
    )
  }
  drawing <- new_drawing(x, input, layout)
  plot_network(x, drawn_membership(x, input, drawing, communities), drawing, ...)
  invisible(x)
}

# In the order of the set's vertices.
drawn_membership <- function(set, input, drawing, communities) {
  if (is.null(communities) && has_vertex_groups(set)) {
    set$groups
  } else if (!is.null(communities) && !is.null(input)) {
    as_membership(communities, input)[drawing$ids]
  } else if (!is.null(communities) || !isFALSE(origin_of(set, "has_communities"))) {
    if (is.null(communities)) set$membership else set_membership(set, communities)
  }
}

detailed_curve <- function(set, input) {
  if (is.null(input) || !is.null(set[["networks"]]) || nrow(set$curve) > 2 || set$size < 2) {
    return(set$curve)
  }
  set["weights"] <- list(set$weights %||% input[["weight"]])
  sizes <- unique(round(seq(0, 1, length.out = 7)^3 * set$size))
  identified <- vapply(sizes, function(size) {
    set$vertices <- set$vertices[seq_len(size)]
    # Whatever the network has to warn of was said when it was read for the plot.
    groups <- suppressWarnings(unresolved(input$graph, set), classes = "metricdim_warning")
    1 - sum(lengths(groups)) / counted_rows(set)
  }, 0)
  data.frame(landmarks = sizes, identified = identified)
}

plot_curve <- function(curve, set, ...) {
  open_plot(list(
    xlim = c(0, max(set$size, 1)), ylim = c(0, 100), las = 1, bty = "l", xlab = "Landmarks added",
    ylab = paste(capitalise(set_noun(set)[2]), "identified (%)"), main = plot_title(set)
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
  if (is_spread(set)) {
    return(paste(count_of(set$size, "sensor"), "for", count_rows(set)))
  }
  paste0(
    count_of(set$size, "landmark"), if (set$size == 1) " identifies " else " identify ",
    if (!is.null(set[["groups"]])) "the group of ",
    if (set$resolves) "all " else paste(format_share(set$identified), "of "),
    count_rows(set, counted_rows(set)),
    if (identical(set[["what"]], "neighbours")) " among their neighbours",
    if (goal_of(set)$radius > 0) paste(" to within", format_radius(set$radius, set))
  )
}

# The six largest communities get a colour each, and the others share grey.
community_key <- function(membership, vertices, noun) {
  if (is.null(membership)) {
    return(list(vertex_fill = rep(colours[["sky"]], vertices)))
  }
  sizes <- tabulate(membership, nlevels(membership))
  shown <- sort(utils::head(order(-sizes)[seq_len(sum(sizes > 0))], 6))
  fills <- c(colours[c("sky", "orange", "green", "purple", "yellow", "blue")][seq_along(shown)])
  labels <- paste(noun, levels(membership)[shown])
  if (sum(sizes > 0) > length(shown) || anyNA(membership)) {
    fills <- c(fills, colours["grey"])
    labels <- c(labels, "others")
  }
  list(
    vertex_fill = fills[match(as.integer(membership), shown, nomatch = length(fills))],
    fills = if (length(fills) > 1) fills, labels = if (length(fills) > 1) labels
  )
}

set_key <- function(set, communities, has_membership, alike) {
  is_whole <- is.na(set[["unresolved_places"]]$share %||% 0)
  rbind(
    key_entries("landmark", 22, if (has_membership) "white" else colours[["orange"]], "black", 2.5),
    if (length(alike) > 0 && !all(is_whole)) key_entries("unresolved", 4, NA, "black", 1.6),
    if (length(alike) > 0 && any(is_whole)) {
      key_entries("unresolved edge", -1, colours[["vermilion"]])
    },
    if (length(communities$labels) > 0) key_entries(communities$labels, 21, communities$fills)
  )
}

plot_network <- function(set, membership, drawing, ...) {
  communities <- community_key(
    membership, set$n, if (has_vertex_groups(set)) "group" else "community"
  )
  alike <- if (!is_spread(set)) unlist(set$unresolved)
  key <- set_key(set, communities, !is.null(membership), alike)
  old <- open_drawing(drawing, plot_title(set), key, ...)
  on.exit(graphics::par(old))
  size <- vertex_size(set$n)
  draw_rows(TRUE, NULL, drawing, pch = 21, bg = communities$vertex_fill, col = "grey35", cex = size)
  draw_rows(alike, set[["unresolved_places"]], drawing, pch = 4, cex = 1.1 * size, lwd = 1.6)
  draw_rows(
    set$vertices, NULL, drawing, pch = 22, cex = max(1.5 * size, 0.9), lwd = min(2.5, 3 * size),
    bg = if (is.null(membership)) colours[["orange"]] else communities$vertex_fill[set$vertices]
  )
  draw_labels(drawing, set$vertices, name_or_id(set$vertices))
}
