# lintr knows only the generics that are imported, and these stay optional.
# nolint start: object_name_linter.

# ggplot2 puts this pronoun in front of the data.
utils::globalVariables(".data")

#' Results as ggplot2 plots
#'
#' @description
#' Draws a result with ggplot2, so that you can add layers and themes to it. For an igraph graph
#' `g`:
#'
#' ```r
#' ggplot2::autoplot(resolving_set(g))
#' ```
#'
#' @details
#' | `object` | The plot |
#' |---|---|
#' | A block model | The edge probability between each two blocks or communities |
#' | A plan | The landmarks in each of them |
#' | A set | The network with its landmarks, or else the share of vertices that they identify |
#' | A placement | The network with its sensors |
#'
#' @param object This is a result of [sbm_fit()], [sbm_model()], [sbm_mine()], [resolving_set()] or
#'   [place_sensors()].
#' @inheritParams plot.resolving_set
#' @param ... These are ignored.
#' @return A ggplot object.
#' @seealso [tidy.sbm_model()]
#' @exportS3Method ggplot2::autoplot
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' ggplot2::autoplot(sbm_example("school"))
#' ggplot2::autoplot(resolving_set(igraph::make_graph("Zachary")))
autoplot.sbm_model <- function(object, ...) {
  model <- community_model(check_model(object, "object"))
  pairs <- block_pairs(model, model$pref.matrix, "probability", TRUE, NULL)
  labels <- block_labels(model)
  pairs$from <- factor(pairs$from, rev(labels))
  pairs$to <- factor(pairs$to, labels)
  ggplot2::ggplot(pairs, ggplot2::aes(.data$to, .data$from, fill = .data$probability)) +
    ggplot2::geom_tile() +
    ggplot2::scale_fill_gradient(low = "white", high = colours[["blue"]], limits = c(0, NA)) +
    ggplot2::coord_equal() +
    ggplot2::labs(x = "To", y = "From", fill = "Edge probability")
}

#' @rdname autoplot.sbm_model
#' @exportS3Method ggplot2::autoplot
autoplot.sbm_allocation <- function(object, ...) {
  rows <- as.data.frame(object)
  rows$block <- factor(rows$block, rows$block)
  title <- paste(count_of(object$size, "landmark"), "for alpha =", format(object$alpha))
  ggplot2::ggplot(rows, ggplot2::aes(.data$block, .data$landmarks)) +
    ggplot2::geom_col(fill = colours[["blue"]]) +
    ggplot2::labs(x = "Community", y = "Landmarks", title = title)
}

#' @rdname autoplot.sbm_model
#' @exportS3Method ggplot2::autoplot
autoplot.resolving_set <- function(object, graph = NULL, type = c("auto", "network", "curve"),
                                   layout = NULL, ...) {
  type <- check_choice(type, "type", c("auto", "network", "curve"))
  if (is_word_set(object)) {
    plot(object)
  }
  if (type == "network" || (type == "auto" && !is.null(object$edges %||% layout %||% graph))) {
    return(network_ggplot(object, graph, layout, plot_title(object)))
  }
  curve <- detailed_curve(object, if (!is.null(graph)) drawn_input(graph, object))
  ggplot2::ggplot(curve, ggplot2::aes(.data$landmarks, 100 * .data$identified)) +
    ggplot2::geom_line(colour = colours[["blue"]]) +
    ggplot2::expand_limits(y = c(0, 100)) +
    ggplot2::labs(x = "Landmarks added", y = "Identified (%)", title = plot_title(object))
}

#' @rdname autoplot.sbm_model
#' @exportS3Method ggplot2::autoplot
autoplot.sensor_placement <- function(object, graph = NULL, layout = NULL, ...) {
  network_ggplot(placed_network(object, graph), graph, layout, count_of(object$size, "sensor"))
}

network_ggplot <- function(result, graph, layout, title) {
  drawing <- result_drawing(result, graph, layout)
  places <- data.frame(drawing[c("x", "y")])
  edges <- data.frame(places[drawing$edges[, 1], ], to = places[drawing$edges[, 2], ])
  ends <- ggplot2::aes(xend = .data$to.x, yend = .data$to.y)
  ggplot2::ggplot(places, ggplot2::aes(.data$x, .data$y)) +
    ggplot2::geom_segment(ends, edges, colour = "grey70") +
    ggplot2::geom_point(colour = colours[["sky"]], size = 1.5 * vertex_size(nrow(places))) +
    ggplot2::geom_point(
      data = places[result$vertices, ], shape = 22, fill = colours[["orange"]],
      size = 2.5 * mark_size(1.4, length(result$vertices))
    ) +
    (if (drawing$is_map) ggplot2::coord_equal()) +
    ggplot2::labs(title = title, caption = thinning_note(drawing)) +
    ggplot2::theme_void()
}

# nolint end
