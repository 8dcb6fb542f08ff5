# What a set remembers of the network that it was found on, so that it is not misread on another.
# Sets stored in format 1 have no `origin`, and are checked as far as their other fields allow.

# Edges. A sample of this size tells a renumbered graph from one that lost a few edges.
probe_size <- 64

# Of those edges. A graph that lacks more is taken for another network.
max_lost_share <- 0.25

# Larger networks are not worth drawing, so their edges are not kept.
is_drawable <- function(input) {
  is_graph_input(input) && input$rows <= max_detailed_vertices && nrow(input$edges) <= 10000
}

integer_edges <- function(edges) {
  matrix(as.integer(edges), ncol = 2)
}

new_origin <- function(input, view, has_communities) {
  origin <- list(
    as = input[["as"]], is_frame = input$is_frame, is_table = !is_graph_input(input),
    has_communities = has_communities, account = new_account(input, view)
  )
  if (origin$is_table) {
    return(origin)
  }
  c(origin, list(
    directed = input$directed, labels = input[["labels"]], probe = edge_probe(input$edges),
    edges = if (is_positional(view$weights) && !is_drawable(input)) integer_edges(input$edges),
    places = if (is_drawable(input)) stored_places(input$graph),
    grouped = if (!is.null(input[["targets"]][["groups"]])) row_ends(input)
  ))
}

origin_of <- function(set, field) {
  set[["origin"]][[field]]
}

# A placement or an embedding serves as a set wherever landmarks are taken.
is_set <- function(value) {
  inherits(value, c("resolving_set", "sensor_placement", "landmark_embedding")) && is.list(value) &&
    !is_word_set(value)
}

# Whether a set was found on a matrix that is the table itself.
is_table_set <- function(set) {
  identical(set[["metric"]], "matrix") || isTRUE(origin_of(set, "is_table"))
}

# What `as_membership()` and its like need to know of a set's vertices, without the network.
stored_vertices <- function(set) {
  list(
    rows = set$n, row_names = set$vertex_names, labels = origin_of(set, "labels"),
    ends = origin_of(set, "account")[["ends"]]
  )
}

# The set's own `as`, if `x` is of the kind that it was given for.
remembered_as <- function(set, x) {
  says_itself <- is_network(x) || is_stated(x) || is_family(x)
  if (!says_itself && identical(is.data.frame(x), origin_of(set, "is_frame"))) {
    origin_of(set, "as")
  }
}

# A few of `count` edges, evenly spaced.
probe_rows <- function(count) {
  unique(round(seq(1, count, length.out = min(count, probe_size))))
}

# The row and the ends of each of those.
edge_probe <- function(edges) {
  rows <- probe_rows(NROW(edges))
  matrix(as.integer(c(rows, edges[rows, ])), ncol = 3)
}

edge_keys <- function(from, to, vertices, directed) {
  step <- as.double(vertices)
  if (directed) from + step * to else pmin(from, to) + step * pmax(from, to)
}

is_same_network <- function(set, input) {
  if (is_table_set(set) || is.null(set[["n"]])) {
    return(TRUE)
  }
  if (set$n != input$columns || !is_graph_input(input)) {
    return(set$n == input$columns)
  }
  probe <- origin_of(set, "probe") %||% edge_probe(set[["edges"]])
  edges <- with_edges(input)$edges
  if (all(probe[, 1] <= nrow(edges)) && all(edges[probe[, 1], ] == probe[, 2:3])) {
    return(TRUE)
  }
  keys <- edge_keys(edges[, 1], edges[, 2], set$n, FALSE)
  wanted <- edge_keys(probe[, 2], probe[, 3], set$n, FALSE)
  mean(!wanted %in% keys[keys %in% wanted]) <= max_lost_share
}

# Whether `weights` are numbers that belong to the edges by their position.
is_positional <- function(weights) {
  !is.null(weights) && !is_no_weights(weights) && !is_attribute_name(weights)
}

# The id in `input` of each vertex of the set's network, or NULL where names show no other order.
vertex_order <- function(set, input) {
  before <- set[["vertex_names"]] %||% origin_of(set, "labels")
  now <- input$row_names %||% input[["labels"]]
  if (is.null(before) || is.null(now) || identical(before, now) || anyDuplicated(before)) {
    return(NULL)
  }
  ids <- find_names(before, list(input$row_names, input[["labels"]]))
  if (!anyNA(ids)) ids
}

# The set's own weights, `lengths`, in the order of the edges of `input`.
follow_edges <- function(lengths, set, input) {
  ids <- vertex_order(set, input)
  before <- set[["edges"]] %||% origin_of(set, "edges")
  if (is.null(before)) {
    if (!is.null(ids)) warn_other_edges()
    return(lengths)
  }
  if (!is.null(ids)) {
    before[] <- ids[before]
  }
  if (all(before == input$edges)) {
    return(lengths)
  }
  keys <- function(edges, directed) edge_keys(edges[, 1], edges[, 2], input$rows + set$n, directed)
  directed <- input$directed && !isFALSE(origin_of(set, "directed"))
  old <- keys(before, directed)
  new <- keys(input$edges, directed)
  if (all(sort(old) == sort(new))) {
    return(replace(lengths, order(new), lengths[order(old)]))
  }
  # Edges that were only turned round keep their lengths.
  if (any(keys(before, FALSE) != keys(input$edges, FALSE))) {
    warn_other_edges()
  }
  lengths
}

warn_other_edges <- function() {
  warn(
    "The set holds its weights by position, but the edges of `x` may not be those that it was ",
    "found on.",
    hint = "Give `weights` again, best as the name of an edge attribute."
  )
}
