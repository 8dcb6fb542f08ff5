#' Plot an embedding
#'
#' @description
#' Shows whether an embedding separates the classes of the vertices. It draws them by the first two
#' principal components of their coordinates, coloured by label, with the landmarks marked. For an
#' igraph graph `g`:
#'
#' ```r
#' plot(landmark_embedding(g, 4))
#' ```
#'
#' Beyond 20,000 vertices it draws an even sample of them.
#'
#' @param x This is a result of [landmark_embedding()].
#' @param labels These classes or numbers colour the vertices, and are given as in
#'   [landmark_embedding()]. `NULL` takes those of the embedding. The six largest classes get a
#'   colour each, and numbers are cut into quarters.
#' @param ... These are passed to [plot.default()], as `main` would be.
#' @return `x`, invisibly.
#' @export
#' @examples
#' club <- igraph::make_graph("Zachary")
#' plot(landmark_embedding(club, 4), labels = igraph::cluster_fast_greedy(club))
plot.landmark_embedding <- function(x, labels = NULL, ...) {
  embedding <- check_embedding(x, "x")
  labels <- if (is.null(labels)) x$labels else as_vertex_labels(labels, stored_vertices(x))
  shown <- unique(c(x$vertices, even_sample(x$n, max_dots)))
  coordinates <- embedding[["features"]] %||% embedding$distances
  places <- principal_plane(coordinates[shown, , drop = FALSE])
  groups <- label_colours(labels[shown], length(shown))
  key <- rbind(
    key_entries("landmark", 22, NA, "black", 2),
    if (length(groups$labels) > 0) key_entries(trimws(groups$labels), 21, groups$fills, NA)
  )
  drawing <- list(x = places[, 1], y = places[, 2], edges = matrix(0L, 0, 2), is_map = FALSE)
  title <- paste(count_of(x$n, "vertex", "vertices"), "by", count_of(x$size, "landmark"))
  old <- open_drawing(drawing, title, key, ...)
  on.exit(graphics::par(old))
  # Grey vertices go underneath.
  layers <- order(groups$vertex_fill != colours[["grey"]])
  graphics::points(
    places[layers, , drop = FALSE], pch = 16, col = groups$vertex_fill[layers],
    cex = min(1.6 * vertex_size(length(shown)), 1.5)
  )
  graphics::points(places[seq_len(x$size), , drop = FALSE], pch = 0, cex = 1.6, lwd = 2)
  draw_labels(drawing, seq_len(x$size), coordinate_names(x))
  invisible(x)
}

principal_plane <- function(coordinates) {
  is_far <- !is.finite(coordinates)
  coordinates[is_far] <- 1.2 * max(coordinates[!is_far]) + 1
  cbind(stats::prcomp(coordinates, rank. = 2)$x, 0)[, 1:2, drop = FALSE]
}

label_colours <- function(labels, vertices) {
  if (is.numeric(labels)) {
    breaks <- unique(stats::quantile(labels, 0:4 / 4, na.rm = TRUE))
    labels <- if (length(breaks) > 2) cut(labels, breaks, include.lowest = TRUE) else factor(labels)
  }
  key <- community_key(labels, vertices, "")
  if (anyNA(labels) && length(key$labels) > 0) {
    has_others <- sum(tabulate(labels) > 0) >= length(key$labels)
    key$labels[length(key$labels)] <- if (has_others) "others or unknown" else "unknown"
  }
  key
}
