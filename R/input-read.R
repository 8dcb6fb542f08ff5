# A network or table as the core reads it: `rows`, `columns`, their names, and the data. `as` says
# what a matrix holds, and `mode` whether a list of edges is directed.
as_input <- function(x, as = NULL, mode = "all", name = "x") {
  as <- if (!is.null(as)) check_choice(as, "as", c("table", "adjacency", "edges"))[[1]]
  x <- subject_of(x)
  refuse_space(x, name)
  if (is_family(x)) {
    if (!is.null(as)) {
      abort("`as` says what a matrix holds, but `", name, "` is a family.", hint = "Leave it out.")
    }
    return(c(family_input(x, mode), list(as = NULL, is_frame = FALSE, is_igraph = FALSE)))
  }
  single_input(x, as, mode, name)
}

single_input <- function(x, as, mode, name) {
  stated <- as_stated(x, as, name)
  as <- stated$as %||% as
  x <- stated$x %||% x
  if (is_scenarios(x)) {
    abort(
      "`", name, "` holds scenarios, which are no network and no table.",
      hint = "Use `place_sensors()` on them, and then `locate_vertex()`."
    )
  }
  if (is_network(x) && !is.null(as)) {
    abort("`as` says what a matrix holds, but `", name, "` is a network.", hint = "Leave it out.")
  }
  if (is_table(x, as)) {
    input <- table_input(x, name, takes_text = !is.null(as), stated = stated)
    if (is.null(as) && !inherits(x, "dist")) {
      warn_if_network(input)
    }
  } else {
    network <- read_network(x, name, as, check_enum(mode, "mode") != "all", stated$ends)
    input <- c(graph_input(network$graph), network[names(network) != "graph"])
    if (is_network(x) && !inherits(x, "AsIs")) {
      check_graph_names(input$row_names, name)
    }
  }
  input$stated <- stated[c("as", "na")]
  c(input, list(as = as, is_frame = is.data.frame(x), is_igraph = igraph::is_igraph(x)))
}

is_table <- function(x, as) {
  as <- if (is_stated(x)) x$as else as
  identical(as, "table") || (is.null(as) && !is_network(x) && !is.data.frame(x) && !is_family(x))
}

graph_input <- function(graph) {
  vertices <- as.integer(igraph::vcount(graph))
  names <- igraph::vertex_attr(graph, name = "name")
  names <- if (is.object(names)) as_names(names) else if (!is.null(names)) as.character(names)
  list(
    graph = graph, rows = vertices, columns = vertices, row_names = names, column_names = names,
    labels = vertex_labels(graph), directed = igraph::is_directed(graph)
  )
}

# Reading the edges is the slow part, so it comes after all checks.
with_edges <- function(input) {
  if (is_graph_input(input) && is.null(input[["edges"]])) {
    input$edges <- igraph::as_edgelist(input$graph, names = FALSE)
    # igraph leaves copies behind, and the core's allocations never prompt R to free them.
    if (length(input$edges) > 4e6) gc(verbose = FALSE, full = FALSE)
  }
  input
}

is_graph_input <- function(input) {
  !is.null(input[["graph"]])
}
