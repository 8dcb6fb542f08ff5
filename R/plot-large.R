# What keeps the picture of a large or dense network readable, and quick.

# Vertices. A larger network is only the background to its landmarks, and is laid out by pivots.
max_detailed_vertices <- 300

# More dots than this would only cover each other.
max_dots <- 20000

# The length of all edges that are drawn, in widths of the picture. More would fill it.
max_ink <- 200

# Pivots of the layout. Each costs a search of the graph, and a column of numbers.
pivot_count <- 50

# Its multiples fall into no pattern, as the ids of a network often do.
golden <- (sqrt(5) - 1) / 2

# At most `count` of the positions up to `total`, evenly spaced.
even_sample <- function(total, count) {
  if (total <= count) seq_len(total) else round(seq(1, total, length.out = count))
}

# From 0 to 1.
unit_range <- function(at) {
  if (any(at != at[1])) (at - min(at)) / diff(range(at)) else 0 * at
}

# Keeps one in `stride` of the edges of a drawing.
with_thinned_edges <- function(drawing) {
  across <- function(at) at[drawing$edges[, 1]] - at[drawing$edges[, 2]]
  ink <- sum(sqrt(across(unit_range(drawing$x))^2 + across(unit_range(drawing$y))^2))
  drawing$stride <- max(ceiling(ink / max_ink), 1)
  count <- nrow(drawing$edges)
  drawing$edges <- drawing$edges[even_sample(count, count / drawing$stride), , drop = FALSE]
  drawing
}

# NULL where all edges are drawn.
thinning_note <- function(drawing) {
  if (isTRUE(drawing[["stride"]] > 1)) paste("1 in", format_count(drawing$stride), "edges")
}

default_layout <- function(graph) {
  if (igraph::vcount(graph) <= max_detailed_vertices) {
    return(igraph::layout_nicely(graph))
  }
  parts <- igraph::components(graph)
  is_main <- parts$membership == which.max(parts$csize)
  # The other components stand on a ring around the largest, each at a spot of its own.
  angles <- 2 * pi * parts$membership / parts$no
  places <- 1.5 * cbind(cos(angles), sin(angles))
  places[is_main, ] <- pivot_layout(igraph::induced_subgraph(graph, which(is_main)))
  # Twins would hide each other, so vertices that share a spot fan out in a spiral.
  spots <- drop(places %*% c(1, pi))
  turn <- integer(length(spots))
  turn[order(spots)] <- sequence(rle(sort(spots))$lengths) - 1
  radius <- 0.5 * sqrt(pmin(turn, max_detailed_vertices) / length(turn))
  places + radius * cbind(cos(2 * pi * golden * turn), sin(2 * pi * golden * turn))
}

# Pivot MDS (Brandes and Pich, 2007) of a connected graph, from -1 to 1 on both axes.
pivot_layout <- function(graph) {
  vertices <- igraph::vcount(graph)
  count <- min(pivot_count, max(memory_budget() %/% (8 * vertices), 1))
  pivots <- unique(1 + floor(vertices * ((seq_len(count) * golden) %% 1)))
  squares <- embed_landmarks(graph, pivots, progress = FALSE)^2
  centred <- scale(squares - rowMeans(squares), scale = FALSE)
  axes <- eigen(crossprod(centred), symmetric = TRUE)$vectors
  places <- centred %*% axes[, pmin(1:2, ncol(axes)), drop = FALSE]
  2 * cbind(unit_range(places[, 1]), unit_range(places[, 2])) - 1
}

# The vertices, as circles or in a large network as dots.
draw_vertices <- function(drawing, fills) {
  count <- length(drawing$x)
  shown <- even_sample(count, max_dots)
  draw <- function(...) draw_rows(shown, NULL, drawing, ...)
  if (count <= max_detailed_vertices) {
    draw(pch = 21, bg = fills, col = "grey35", cex = vertex_size(count))
  } else {
    draw(pch = 16, col = fills[shown], cex = max(18 / sqrt(length(shown)), 0.2))
  }
}

# Of `count` marks on a network, which shrink where they would hide each other.
mark_size <- function(size, count) {
  max(min(size, 16 / sqrt(count)), 0.2)
}
