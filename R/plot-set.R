# From Okabe and Ito's palette, which readers with any common colour blindness can tell apart.
colours <- c(
  blue = "#0072B2", orange = "#E69F00", sky = "#56B4E9", green = "#009E73", yellow = "#F0E442",
  purple = "#CC79A7", vermilion = "#D55E00", grey = "#BBBBBB"
)

#' Plot a resolving set
#'
#' @description
#' Draws a network with its landmarks, and crosses out any vertices that they do not tell apart. For
#' an igraph graph `g`:
#'
#' ```r
#' plot(resolving_set(g), g)
#' ```
#'
#' A set keeps a network of up to 300 vertices and 10,000 edges, so for those `plot(set)` is enough.
#' For a larger one it draws the *curve*: the share of vertices that are identified as the landmarks
#' are added in turn. Where that is dashed, only its ends were computed.
#'
#' @details
#' Vertices stand where `layout` puts them, or else the graph's `layout` attribute, its vertex
#' attributes `x` and `y` or its point geometries. They are coloured by community only if
#' communities were given, here or when the set was found.
#'
#' A large or dense network is drawn as a light background to its landmarks. If all its edges would
#' fill the picture, only an even sample is drawn, and the key says so. Beyond 300 vertices the
#' default layout is pivot MDS, a scaling of the distances to a few vertices, which takes about a
#' second for 100,000. It unfolds a road network and separates strong communities, but a small world
#' without those is a round cloud in any layout.
#'
#' @param x This is a result of [resolving_set()] or [metric_dimension()].
#' @param graph This is the network of the set, in any form that [resolving_set()] takes. It may be
#'   `NULL` if the set keeps its network, unless a `layout` reads its attributes.
#' @param type This string chooses the `"network"` or the `"curve"`. `"auto"` draws the network if
#'   it is at hand.
#' @param communities These colour the vertices. Give a vector of labels, an igraph `communities`
#'   object, an [sbm_model()] or, with `graph`, a string that names a vertex attribute. `NULL` takes
#'   those that were given for the set.
#' @param layout This says where the vertices stand. Give a numeric matrix with two coordinates for
#'   each, a function of a graph, or a data frame with the columns `x`, `y` and perhaps `name`,
#'   which is drawn to scale. `NULL` chooses for you.
#' @param ... These are passed to [plot.default()], as `main` would be.
#' @return `x`, invisibly.
#' @references
#' Brandes, U. and Pich, C. (2007). Eigensolver methods for progressive multidimensional scaling of
#' large data. *Graph Drawing 2006*, 42-53.
#' @export
#' @examples
#' found <- resolving_set(igraph::make_graph("Zachary"), max_size = 5)
#' plot(found)
#' plot(found, type = "curve")
plot.resolving_set <- function(x, graph = NULL, type = c("auto", "network", "curve"),
                               communities = NULL, layout = NULL, ...) {
  type <- check_choice(type, "type", c("auto", "network", "curve"))
  input <- if (!is.null(graph)) drawn_input(graph, x)
  if (type == "curve" || (type == "auto" && is.null(x$edges %||% layout %||% input))) {
    plot_curve(detailed_curve(x, input), x, ...)
    if (type == "auto" && !is_table_set(x)) {
      graphics::mtext("To draw the network, pass it as `graph`.", cex = small_text, col = "grey35")
    }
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
    if (is.null(set[["networks"]])) {
      count_rows(set, counted_rows(set))
    } else {
      paste("the", set_noun(set)[2], "in", count_of(length(set$networks), "network"))
    },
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
  draw_vertices(drawing, communities$vertex_fill)
  cross <- mark_size(max(1.1 * size, 0.6), length(alike))
  draw_rows(
    alike, set[["unresolved_places"]], drawing, pch = 4, cex = cross, lwd = min(1.6, 2 * cross)
  )
  square <- mark_size(max(1.5 * size, 1.1), set$size)
  # Among dots of its own colour, a landmark would be hard to find.
  fills <- if (set$n > max_detailed_vertices) "white" else communities$vertex_fill[set$vertices]
  draw_rows(
    set$vertices, NULL, drawing, pch = 22, cex = square, lwd = min(2.5, square^1.5),
    bg = if (is.null(membership)) colours[["orange"]] else fills
  )
  draw_labels(drawing, set$vertices, name_or_id(set$vertices))
}
