# Every class that holds a network, as an igraph graph. Their packages are optional.

# Any supported network as its `graph`, with what else a print says of it: the headers of its
# `ends`, the attribute that is its `weight`, and the `weight_source` in words. A matrix needs `as`:
# "adjacency" or "edges". `directed` is for the forms that do not say: edge lists and trees. `name`
# is the argument, for messages. `ends` are the columns of a data frame, if the user stated them.
read_network <- function(x, name, as, directed, ends = NULL) {
  if (igraph::is_igraph(x)) {
    list(graph = x)
  } else if (inherits(x, "network")) {
    list(graph = graph_from_statnet(x, name))
  } else if (inherits(x, "phylo")) {
    list(graph = graph_from_tree(x, name, directed), weight_source = "the branches")
  } else if (identical(as, "adjacency")) {
    list(graph = graph_from_adjacency(x, name), weight_source = "the entries")
  } else if (is.data.frame(x)) {
    read_edge_table(x, name, directed, ends)
  } else {
    read_edge_matrix(x, name, directed)
  }
}

abort_no_network <- function(x, name) {
  abort(
    "`", name, "` must be a network (an igraph graph, a data frame of edges, a statnet network ",
    "or a phylo tree), not ", describe(x), ".",
    hint = if (is_any_matrix(x)) "Say what the matrix holds: `as = \"adjacency\"` or `\"edges\"`."
  )
}

is_network <- function(x) {
  igraph::is_igraph(x) || inherits(x, c("network", "phylo"))
}

# Attributes are set as whole lists, because igraph's other ways strip their classes and units.
new_graph <- function(from, to, vertices, directed, vertex_data = list(), edge_data = list()) {
  graph <- igraph::make_graph(as.double(rbind(from, to)), n = vertices, directed = directed)
  # The edges come first: once the vertices have names, igraph pastes one for every edge.
  igraph::edge_attr(graph) <- as_attributes(edge_data)
  igraph::vertex_attr(graph) <- as_attributes(vertex_data)
  graph
}

as_attributes <- function(columns) {
  columns <- Filter(function(column) !is.null(column) && is.null(dim(column)), as.list(columns))
  columns <- columns[nzchar(names(columns)) & !is.na(names(columns))]
  stats::setNames(columns, make.unique(as.character(names(columns))))
}

# `edge_attr(graph, name)` would paste a name for every edge of a named graph, and would strip the
# class of numbers whose package is not loaded.
edge_attribute <- function(graph, name) {
  if (name %in% igraph::edge_attr_names(graph)) igraph::edge_attr(graph)[[name]]
}

# Vertices keep ape's numbers: the tips first, then the inner nodes.
graph_from_tree <- function(x, name, directed) {
  if (!is.list(x) || !is.matrix(x[["edge"]]) || !is.numeric(x[["Nnode"]])) {
    abort("`", name, "` is of class phylo, but lacks its `edge` matrix or `Nnode`.")
  }
  inner <- x[["node.label"]]
  # Inner labels often hold support values, which name nothing.
  if (length(inner) != x$Nnode || anyDuplicated(c(x$tip.label, inner[nzchar(inner)]))) {
    inner <- character(x$Nnode)
  }
  inner <- ifelse(is.na(inner) | inner == "", paste0("Node", seq_len(x$Nnode)), inner)
  ends <- rbind(x$edge, x[["reticulation"]])
  new_graph(
    ends[, 1], ends[, 2], length(x$tip.label) + x$Nnode, directed,
    list(name = c(x$tip.label, inner)), list(weight = x[["edge.length"]][seq_len(nrow(ends))])
  )
}
