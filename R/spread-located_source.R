# Edges. Up to this many are kept for the map, which takes 8 bytes for each.
max_map_edges <- 20000

# The attribute `network` has those fields of a set that a drawing reads.
new_located_source <- function(matches, query) {
  input <- query$input
  network <- if (is_graph_input(input)) {
    is_kept <- max(input$rows, nrow(input$edges)) <= max_map_edges
    origin <- new_origin(input, list(), has_communities = FALSE)
    origin$places <- if (is_kept) stored_places(input$graph)
    list(
      n = input$rows, vertex_names = input$row_names, vertices = query$ids, mode = query$view$mode,
      edges = if (is_kept) integer_edges(input$edges), origin = origin,
      places = drawn_places(input, query$view, unique(matches$vertex))
    )
  }
  sensors <- if (is_scenario_input(input)) input$column_names[query$ids]
  new_result(
    structure(matches, network = network, sensors = sensors), c("located_source", "data.frame")
  )
}

#' Map the source of a spread
#'
#' @description
#' Draws the network with its sensors, and shades each vertex by its probability of being the
#' source. For an igraph graph `g`:
#'
#' ```r
#' plot(locate_vertex(g, c(1, 17, 34), c(2.1, 3.8, 1), variation = 0.25))
#' ```
#'
#' @details
#' Only the vertices in `x` are shaded, so raise `top` in [locate_vertex()] if the title shows that
#' they hold too little of the probability. Vertices stand as in [plot.resolving_set()].
#'
#' @param x This is a result of [locate_vertex()] with probabilities, or for edges or points.
#' @param graph This is the network, in any form that [resolving_set()] takes. It may be `NULL`,
#'   except for scenarios, whose sources and sites must be its names, beyond 20,000 edges, and for a
#'   `layout` that reads attributes.
#' @param observation This number or label chooses the observation to draw. `NULL` takes the first.
#' @inheritParams plot.resolving_set
#' @return `x`, invisibly.
#' @export
#' @examples
#' town <- igraph::make_lattice(dimvector = c(9, 6))
#' town$layout <- as.matrix(expand.grid(1:9, 1:6))
#' arrival <- c(5.1, 5.6, 6.2, 7.9)
#' plot(locate_vertex(town, c(1, 9, 46, 54), arrival, metric = "difference", variation = 0.3))
plot.located_source <- function(x, graph = NULL, observation = NULL, layout = NULL, ...) {
  located <- x
  network <- attr(x, "network")
  if (!is.null(attr(x, "sensors")) && "name" %in% names(x)) {
    if (is.null(graph)) {
      abort("Scenarios hold no network to draw.", hint = "Pass it as `graph`.")
    }
    network <- named_network(graph, attr(x, "sensors"))
    x$vertex <- named_network(graph, x$name)$vertices
  }
  if (is.null(network) || !all(c("observation", "vertex", ranked_by(x)) %in% names(x))) {
    abort("A map needs all the columns of a source that was located on a graph.")
  }
  drawing <- result_drawing(network, graph, layout)
  shown <- rows_of_observation(x, observation)
  old <- open_drawing(drawing, source_title(shown, network), suspect_key(shown), ...)
  on.exit(graphics::par(old))
  draw_suspects(shown, network, drawing)
  invisible(located)
}

# What a drawing reads of `graph`, for the `vertices` of scenarios: their names, or named ids.
named_network <- function(graph, vertices) {
  input <- with_edges(as_input(graph, name = "graph"))
  known <- known_names(input) %||% as.character(seq_len(input$columns))
  names <- names(vertices) %||% vertices
  ids <- find_names(names, list(known))
  if (anyNA(ids)) {
    abort("`graph` lacks the vertices ", list_some(unique(names[is.na(ids)]), 5), ".")
  }
  list(n = input$rows, vertex_names = input$row_names, vertices = ids)
}

rows_of_observation <- function(x, observation) {
  labels <- as_names(x$observation)
  wanted <- observation %||% labels[1]
  if (!is.atomic(wanted) || length(wanted) != 1 || !as_names(wanted) %in% labels) {
    abort(
      "`observation` must be one of those in `x` (", list_some(unique(labels), 5), "), not ",
      describe(wanted), "."
    )
  }
  rows <- as.data.frame(x)[labels == as_names(wanted), ]
  if (anyNA(rows[["probability"]])) {
    abort("No vertex fits observation ", describe(wanted), ", so it has no probabilities to draw.")
  }
  rows[if (ranked_by(x) == "error") rows$error == min(rows$error) else order(-rows$probability), ]
}

# Edges and points are drawn without probabilities too.
ranked_by <- function(x) {
  if (is.null(attr(x, "network")$places) || "probability" %in% names(x)) "probability" else "error"
}

format_percent <- function(share) {
  percent <- signif(100 * share, 2)
  paste0(ifelse(percent == 100 & share < 1 - 1e-9, "over 99", percent), "%")
}

source_title <- function(shown, network) {
  if (is.null(shown[["probability"]])) {
    others <- if (nrow(shown) > 1) paste(" or", count_of(nrow(shown) - 1, "other"))
    return(paste0("Best match: ", shown$name[1], others))
  }
  name <- (network$vertex_names %||% origin_of(network, "labels"))[shown$vertex[1]]
  name <- if (is.null(network[["places"]])) name else shown$name[1]
  noun <- if (is.null(network[["places"]])) "vertices" else "points"
  held <- sum(shown$probability)
  tied <- sum(shown$probability == shown$probability[1])
  paste0(
    "Likeliest source: ", if (all(name %in% c(NA, ""))) "vertex ",
    name_or_id(shown$vertex[1], name),
    if (tied > 1) paste(" or", count_of(tied - 1, "other")),
    " (", format_percent(shown$probability[1]), if (tied > 1) " each", ")",
    if (held < 0.95) paste("\nThe shaded", noun, "hold", format_percent(held))
  )
}

# From pale to dark, as `probability` nears `highest`.
probability_shade <- function(probability, highest) {
  palette <- c("#FFF7C8", "#FFE08F", "#FDBE5C", "#FA9238", "#EC5F2A", "#C92C24", "#8A0B1E")
  palette[1 + round(6 * sqrt(probability / max(highest, .Machine$double.xmin)))]
}

draw_sensors <- function(network, drawing) {
  size <- vertex_size(network$n)
  draw <- function(ids, ...) graphics::points(drawing$x[ids], drawing$y[ids], ...)
  draw(TRUE, pch = 21, bg = "white", col = "grey65", cex = 0.6 * size)
  draw(network$vertices, pch = 22, bg = colours[["blue"]], col = "white", cex = max(1.4 * size, 1))
}

draw_suspects <- function(shown, network, drawing) {
  size <- vertex_size(network$n)
  draw <- function(rows, ...) draw_rows(rows, network[["places"]], drawing, ...)
  draw_sensors(network, drawing)
  if (is.null(shown[["probability"]])) {
    draw(shown$vertex, pch = 21, col = "grey25", bg = colours[["vermilion"]], cex = 1.5)
    return(invisible())
  }
  highest <- shown$probability[1]
  # The likeliest come last, to lie on top.
  shown <- shown[rev(which(shown$probability >= highest / 1000)), ]
  draw(
    shown$vertex, pch = 21, col = "grey25", bg = probability_shade(shown$probability, highest),
    cex = max(size, 1) * (0.7 + 0.8 * sqrt(shown$probability / highest))
  )
}

sensor_key <- function() {
  key_entries("sensor", 22, colours[["blue"]], "white")
}

# The shades of some `shares`, under a `heading`.
shade_key <- function(heading, shares) {
  highest <- max(shares, 0)
  levels <- highest * c(1, 0.5, 0.2, 0.05)
  rbind(
    key_entries(heading),
    key_entries(format_percent(levels), 21, probability_shade(levels, highest))
  )
}

suspect_key <- function(shown) {
  rbind(sensor_key(), if (!is.null(shown[["probability"]])) {
    shade_key("Probability:", shown$probability)
  } else {
    key_entries("best match", if (is.null(shown[["offset"]])) -1 else 21, colours[["vermilion"]])
  })
}
