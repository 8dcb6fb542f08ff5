# Where the vertices of a network stand in a picture, and its edges as their background.

# `graph` as the network of `result`: a set, or a list with the same `n`, names and `origin`.
drawn_input <- function(graph, result) {
  graph <- subject_of(graph)
  as <- remembered_as(result, graph)
  input <- if (!is_table(graph, as)) as_input(graph, as, result[["mode"]] %||% "all", "graph")
  if (!is.null(result[["networks"]]) && !identical(input[["family"]]$names, result$networks)) {
    abort(
      "`graph` must be the family of this result, whose verdict the picture shows.",
      hint = "To see it on another: `plot(resolving_set(graph, include = x, max_size = x$size))`."
    )
  }
  if (is.null(input) || input$rows != result$n) {
    abort(
      "`graph` must be the network of this result, with ", count_of(result$n, "vertex", "vertices"),
      "."
    )
  }
  with_edges(input)
}

# The coordinates `x` and `y` of the result's vertices, the `edges` between them, their `ids` in
# `input`, and whether the picture `is_map`, which keeps its proportions.
new_drawing <- function(result, input, layout) {
  edges <- input$edges %||% result$edges
  ids <- if (!is.null(input)) vertex_order(result, input)
  if (is.null(ids) && !is.null(input) && !is_same_network(result, input)) {
    warn("`graph` seems to be another network than that of this result, and no names match them.")
  }
  ids <- ids %||% seq_len(result$n)
  own <- if (is.null(input)) origin_of(result, "places") else graph_places(input$graph)
  places <- laid_out(layout %||% own, edges, result$n, input)
  is_given <- !is.null(layout) && !is.function(layout)
  places <- check_places(places, result, input, is_given)[ids, , drop = FALSE]
  with_thinned_edges(list(
    x = places[, 1], y = places[, 2], edges = matrix(match(edges, ids), ncol = 2), ids = ids,
    is_map = is.data.frame(layout) || (is.null(layout) && is.matrix(own))
  ))
}

# Coordinates from `places`, which may be a layout function or NULL.
laid_out <- function(places, edges, vertices, input) {
  if (!is.null(places) && !is.function(places)) {
    return(places)
  }
  # Lengths would act as springs in the default layout, so it gets no attributes.
  bare <- igraph::make_graph(as.vector(t(edges)), n = vertices, directed = FALSE)
  graph <- if (is.null(places)) bare else input$graph %||% bare
  run_layout(places %||% default_layout, graph, is.null(input))
}

run_layout <- function(layout, graph, lacks_attributes) {
  tryCatch(layout(graph), error = function(error) {
    abort(
      "`layout` failed on the graph: ", conditionMessage(error),
      hint = if (lacks_attributes) "If it reads attributes, pass the network as `graph`."
    )
  })
}

is_places <- function(places, vertices) {
  is.matrix(places) && is.numeric(places) && nrow(places) == vertices && ncol(places) >= 2 &&
    all(is.finite(places))
}

check_places <- function(places, result, input, is_given) {
  if (is.data.frame(places) && length(places) >= 2) {
    labels <- places[["name"]]
    places <- places[if (all(c("x", "y") %in% names(places))) c("x", "y") else 1:2]
    places[] <- lapply(places, function(column) {
      if (is.numeric(column)) magnitudes(column, "layout") else column
    })
    places <- as.matrix(places)
    rownames(places) <- labels %||% rownames(places)
  }
  if (!is_places(places, result$n)) {
    abort(
      "`layout` must be a matrix with two finite coordinates for each of the ", result$n,
      " vertices, not ", describe(places), "."
    )
  }
  names <- if (is.null(input)) result$vertex_names else known_names(input)
  order <- if (!is.null(names)) match(names, rownames(places))
  places <- magnitudes(places, "layout")
  if (!is.null(order) && !anyNA(order)) {
    return(places[order, , drop = FALSE])
  }
  if (is_given) {
    warn_if_order_unseen(places, input %||% stored_vertices(result), "layout")
  }
  places
}

# The graph's own coordinates as a matrix, or its own layout function, or NULL.
graph_places <- function(graph) {
  vertices <- igraph::vcount(graph)
  layout <- igraph::graph_attr(graph, name = "layout")
  if (is.function(layout) || is_places(layout, vertices)) {
    return(layout)
  }
  attributes <- igraph::vertex_attr(graph)
  points <- Find(function(values) inherits(values, "sfc_POINT"), attributes)
  places <- if (all(vapply(attributes[c("x", "y")], holds_numbers, NA))) {
    tryCatch(
      cbind(magnitudes(attributes[["x"]], "x"), magnitudes(attributes[["y"]], "y")),
      metricdim_error = function(error) NULL
    )
  } else if (!is.null(points)) {
    t(vapply(unclass(points), function(point) unclass(point)[1:2], c(0, 0)))
  }
  if (is_places(places, vertices)) places
}

# The same as plain numbers, for a result to keep.
stored_places <- function(graph) {
  places <- graph_places(graph)
  if (is.matrix(places)) matrix(as.double(places[, 1:2]), ncol = 2)
}

# Marks some rows: vertices, or by their `places` points on their edges, and whole edges as lines.
draw_rows <- function(rows, places, drawing, ...) {
  if (is.null(places)) {
    return(graphics::points(drawing$x[rows], drawing$y[rows], ...))
  }
  places <- places[match(rows, places$row), ]
  along <- function(at) at[places$from] + places$share * (at[places$to] - at[places$from])
  whole <- places[is.na(places$share), ]
  graphics::segments(
    drawing$x[whole$from], drawing$y[whole$from], drawing$x[whole$to], drawing$y[whole$to],
    col = colours[["vermilion"]], lwd = 3
  )
  graphics::points(along(drawing$x), along(drawing$y), ...)
}

vertex_size <- function(vertices) {
  max(0.3, min(1.7, 13 / sqrt(vertices)))
}

# The drawing of a result that may keep its own network.
result_drawing <- function(result, graph, layout) {
  if (is.null(graph) && is.null(result$edges)) {
    abort("This result does not keep its network.", hint = "Pass it as `graph`.")
  }
  new_drawing(result, if (!is.null(graph)) drawn_input(graph, result), layout)
}

# Inches around the vertices, for their marks and labels.
drawing_padding <- 0.2

# Draws the title, the `key` and the edges. Returns the graphical parameters to restore.
open_drawing <- function(drawing, title, key, ...) {
  old <- graphics::par(mar = rep(0.3, 4))
  note <- thinning_note(drawing)
  key <- flow_key(rbind(key, if (!is.null(note)) key_entries(note, -1, "grey78")))
  is_tall <- grepl("\n", fitted_title(title, graphics::par("cex.main"))$main) || ...length() > 0
  graphics::par(mar = c(max(key$line) + 0.5, 0.3, 2 + is_tall, 0.3))
  limits <- function(at, inches) {
    ends <- if (length(at) > 0) range(at) else c(0, 0)
    padding <- drawing_padding / max(inches - 2 * drawing_padding, drawing_padding)
    ends + c(-padding, padding) * if (diff(ends) > 0) diff(ends) else 1
  }
  size <- graphics::par("pin")
  tryCatch(open_plot(list(
    xlim = limits(drawing$x, size[1]), ylim = limits(drawing$y, size[2]), axes = FALSE, xlab = "",
    ylab = "", main = title, asp = if (drawing$is_map) 1 else NA, xaxs = "i", yaxs = "i"
  ), ...), error = function(error) {
    graphics::par(old)
    stop(error)
  })
  draw_key(key)
  from <- drawing$edges[, 1]
  to <- drawing$edges[, 2]
  graphics::segments(
    drawing$x[from], drawing$y[from], drawing$x[to], drawing$y[to],
    col = if (length(from) > 300) "grey78" else "grey65"
  )
  old
}
