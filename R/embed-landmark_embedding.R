#' Embed vertices by a few chosen landmarks
#'
#' @description
#' Gives each vertex a row of a few numbers, for classifying or clustering the vertices. Each number
#' says how near the vertex is to one *landmark*, a vertex that is chosen for the purpose. For an
#' igraph graph `g`:
#'
#' ```r
#' as.matrix(landmark_embedding(g, 4))
#' ```
#'
#' With `purpose = "distances"`, the landmarks are chosen for estimating how far apart vertices are,
#' with [landmark_distances()]. [predict()][predict.landmark_embedding] embeds new vertices without
#' a refit.
#'
#' @section Features:
#' A landmark's column is `log(1 + distance / mean edge length)`, averaged four times over each
#' vertex's neighbours, less `0.01 * log(degree)`. So it is low near the landmark. A vertex that the
#' landmark does not reach counts as one edge beyond the farthest that it does, so all features are
#' finite. Along one-way edges, the neighbours are those from which a landmark reaches the vertex.
#'
#' Up to 600 candidates are tried, and on the largest graphs a few dozen. Forward least squares
#' takes those that best predict the others, or with `labels` those that best predict the labels.
#' Judge a classifier only on vertices whose labels were `NA` here.
#'
#' @section Distances:
#' A landmark's column is its distance to each vertex, which is `Inf` where there is no path. The
#' landmarks minimise the relative error of the estimates for some thousand random pairs.
#'
#' @section Cost:
#' Time is that of a search of the graph for each candidate. A matrix takes 8 bytes for each vertex
#' and landmark, and must fit the memory budget (see [metricdim-package]). An embedding for
#' distances keeps one, and one for features three. One-way edges add another.
#'
#' @param x This is the network: an igraph graph, a data frame of edges, or another of the forms in
#'   [metricdim-inputs]. For the methods, it is an embedding.
#' @param size This whole number is how many landmarks to choose, at most 1,000.
#' @param ... These must be empty in `landmark_embedding()`. The methods ignore them.
#' @param purpose This string says what the landmarks are chosen for: `"features"` or `"distances"`.
#' @param labels This vector holds what is known of each vertex, with `NA` where nothing is, and
#'   steers the choice of features. A factor, text or a logical vector holds classes, and a numeric
#'   vector quantities. It is matched by name if it has names. A single string names a vertex
#'   attribute.
#' @param include These landmarks must be used, as ids, names or a vertex sequence. They come first,
#'   and count in `size`.
#' @param as This string says what a matrix holds: `"adjacency"` or `"edges"`.
#' @inheritParams resolving_set
#' @inheritParams summary.resolving_set
#' @param mode This string says how a directed graph is followed. `"all"` ignores direction, `"out"`
#'   measures from the landmark, and `"in"` measures to it. `"both"` chooses the landmarks as
#'   `"out"` does and gives each two columns, but cannot embed new vertices.
#' @return A list of class `landmark_embedding`, which goes in as `landmarks` wherever a set does.
#'   Its `vertices` are the landmarks' ids, named when `x` has names, and `size` is their number. It
#'   also has `purpose` and `labels` as used, and the landmarks' `distances` to all vertices.
#'
#'   `as.matrix()` and `as.data.frame()` give the coordinates: a row for each vertex, in the graph's
#'   order, and a column for each landmark, which bears its name or id.
#' @references
#' Potamias, M., Bonchi, F., Castillo, C. and Gionis, A. (2009). Fast shortest path distance
#' estimation in large networks. *Proceedings of CIKM*, 867-876.
#' @seealso [plot.landmark_embedding()], and [embed_landmarks()] for the raw readings of given
#'   landmarks.
#' @concept node embedding
#' @concept node classification
#' @concept positional encoding
#' @export
#' @examples
#' club <- igraph::make_graph("Zachary")
#' embedding <- landmark_embedding(club, 4)
#' embedding
#' kmeans(as.matrix(embedding), centers = 2)$cluster
landmark_embedding <- function(x, size = 16, ..., purpose = c("features", "distances"),
                               labels = NULL, weights = NULL, mode = c("all", "out", "in", "both"),
                               include = NULL, candidates = NULL, as = NULL,
                               threads = getOption("metricdim.threads", 2), progress = NULL) {
  check_dots_empty(...)
  check_given(missing(x), "x")
  purpose <- check_enum(purpose, "purpose")
  size <- check_number(size, "size", "a whole number from 1 to 1,000", is_whole(1, 1000))
  if (is_question(x) || is_table(x, as)) {
    abort_no_network(x, "x")
  }
  input <- as_input(x, as, mode)
  view <- check_view(input, "distance", mode, weights, Inf)
  labels <- if (!is.null(labels)) as_vertex_labels(labels, input)
  settings <- c(
    list(size = size, purpose = purpose), label_settings(labels, purpose), view_settings(view),
    check_limits(input, NULL, include, candidates, Inf), list(seed = draw_seed())
  )
  control <- check_control(threads, progress)
  input <- with_edges(input)
  found <- run_core(settings, control, function(settings) core_embedding(input, settings))
  new_result(c(
    list(
      vertices = with_names(found$vertices, input$column_names), size = as.integer(size),
      purpose = purpose, labels = labels
    ),
    found[names(found) != "vertices"], view_fields(view),
    list(n = input$rows, vertex_names = input$row_names, origin = new_origin(input, view, FALSE))
  ), "landmark_embedding")
}

# A factor or plain numbers, in the order of the vertices. `input` is as for `as_membership()`.
as_vertex_labels <- function(labels, input) {
  if (is.character(labels) && length(labels) == 1 && is_graph_input(input)) {
    labels <- attribute_membership(labels, input, "labels")
  }
  are_groups <- inherits(labels, c("communities", "membership"))
  labels <- if (inherits(labels, "communities")) as_labels(labels) else as_named_values(labels)
  if (!is_label_vector(labels)) {
    abort("`labels` must be a factor, text or numbers, not ", describe(labels), ".")
  }
  labels <- in_vertex_order(labels, input, "labels")
  if (length(labels) != input$rows) {
    abort(
      "`labels` must have a value for each of the ", count_of(input$rows, "vertex", "vertices"),
      ", but has length ", format_count(length(labels)), ".",
      hint = "Write NA where a label is unknown."
    )
  }
  if (is.numeric(labels) && !are_groups) {
    return(as.double(magnitudes(labels, "labels")))
  }
  classes <- as_block_factor(labels)
  # A blank cell of a file is a label that is unknown.
  factor(classes, setdiff(levels(classes), c("", NA)))
}

label_settings <- function(labels, purpose) {
  if (!is.null(labels) && purpose == "distances") {
    warn("`labels` steer only the choice of features.", hint = "Here they only colour the plot.")
    labels <- NULL
  }
  known <- if (is.numeric(labels)) labels[!is.na(labels)]
  values <- unique(known)
  # Codes for classes run from 0 or 1 without a gap, and each comes several times.
  if (length(values) > 2 && length(known) >= 3 * length(values) &&
        (all(values %in% seq_along(values)) || all((values + 1) %in% seq_along(values)))) {
    warn(
      "`labels` are taken as quantities, but look like codes for ", length(values), " classes.",
      hint = "For classes, use `factor()`. For quantities, use `scale()`."
    )
  }
  list(labels = as.double(labels), are_classes = is.factor(labels))
}

# An embedding is a plain list that a user may have edited, and the core reads it in place.
check_embedding <- function(embedding, name) {
  check_given(missing(embedding), name)
  if (!inherits(embedding, "landmark_embedding") || !is.list(embedding)) {
    abort("`", name, "` must be a result of `landmark_embedding()`, not ", describe(embedding), ".")
  }
  shape <- c(length(embedding[["component"]]), length(embedding[["vertices"]]))
  fits <- function(part) is.double(part) && identical(dim(part), shape)
  # The core never reads the features.
  optional <- Filter(Negate(is.null), embedding[c("returns", "presmoothed")])
  is_intact <- all(
    fits(embedding[["distances"]]), vapply(optional, fits, NA),
    is.integer(embedding[["component"]]),
    is.double(embedding[["blend"]]), length(embedding[["blend"]]) > 0
  )
  if (!is_intact) {
    abort("`", name, "` has been changed.", hint = "Fit it again with `landmark_embedding()`.")
  }
  embedding
}

coordinate_names <- function(embedding) {
  known <- embedding[["vertex_names"]] %||% origin_of(embedding, "labels")
  make.unique(name_or_id(embedding$vertices, known[embedding$vertices]))
}

#' @rdname landmark_embedding
#' @export
as.matrix.landmark_embedding <- function(x, ...) {
  coordinates <- x[["features"]] %||% x$distances
  names <- coordinate_names(x)
  if (is_two_way(x$mode, origin_of(x, "directed"))) {
    names <- two_way_names(names)
    coordinates <- x[["features"]] %||% matrix(rbind(x$distances, x$returns), x$n)
  }
  dimnames(coordinates) <- list(x[["vertex_names"]], names)
  coordinates
}

#' @rdname landmark_embedding
#' @export
as.data.frame.landmark_embedding <- function(x, row.names = NULL, optional = FALSE, ...) {
  as.data.frame(as.matrix(x), row.names = row.names)
}

#' @rdname landmark_embedding
#' @export
print.landmark_embedding <- function(x, ...) {
  say(
    "Embedding: ", count_of(x$n, "vertex", "vertices"), " by ", count_of(x$size, "landmark"),
    ", chosen for ", x$purpose
  )
  print_account(x)
  if (x$purpose == "features" && !is.null(x$labels)) {
    classes <- if (is.factor(x$labels)) sum(tabulate(x$labels) > 0)
    say(
      "Steered by: ", count_of(sum(!is.na(x$labels)), "known label"), ", as ",
      if (is.null(classes)) "quantities" else count_of(classes, "class", "classes")
    )
  }
  say("Landmarks: ", list_some(coordinate_names(x), 16))
  invisible(x)
}
