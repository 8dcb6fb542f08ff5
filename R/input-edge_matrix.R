# Networks from matrices with a row for each edge.

# Of the ids. Where more have no edge, the numbers were probably meant as names.
max_unused_share <- 0.5

# As `igraph::graph_from_edgelist()`: numbers are ids, and text is names. A third column is weights.
read_edge_matrix <- function(x, name, directed) {
  if (!is_any_matrix(x) || !ncol(x) %in% 2:3) {
    abort(
      "With `as = \"edges\"`, `", name, "` must be a matrix with a row for each edge: its two ",
      "ends and perhaps its weight.",
      hint = if (is_any_matrix(x) && ncol(x) > 3) {
        c(turn_hint[nrow(x) %in% 2:3], "If each row is one, name its ends with `edge_table()`.")
      }
    )
  }
  x <- as.matrix(x)
  values <- if (is.character(x)) x else magnitudes(x, name)
  columns <- lapply(seq_len(ncol(x)), function(j) as.vector(values[, j]))
  names(columns) <- colnames(x) %||% character(ncol(x))
  blank <- blank_rows(columns, which(columns[[2]] %in% c(NA, if (is.character(x)) "")))
  columns <- if (length(blank) > 0) clean_table(columns, blank) else columns
  chosen <- choose_ends(columns, 1:2, standard_ends(names(columns)))
  at <- ordered_ends(chosen, names(columns), name, directed)
  likelier <- if (!chosen$is_sure) likelier_ends(columns, at)
  labels <- column_labels(columns, name)
  warn_other_ends(labels, at, name, likelier_problem(labels, likelier))
  weight <- weight_column(names(columns), at)
  edge_data <- if (length(weight) > 0) list(weight = with_unit(columns[[weight]], unit_of(x, name)))
  graph <- if (is.character(x)) {
    graph_from_named_ends(columns[at], at, name, directed, edge_data)
  } else {
    hint <- as_frame_hint(names(columns), likelier %||% at, name)
    graph_from_ids(columns[at], name, directed, edge_data, hint)
  }
  list(graph = graph, ends = labels[at], weight_source = quoted(labels[weight]))
}

# The column that is no end, unless there is none or it is headed as the ids of the edges.
weight_column <- function(headers, ends) {
  setdiff(which(!is_row_id_header(headers) | nchar(headers) <= 1), ends)
}

as_frame_hint <- function(headers, ends, name) {
  at <- c(ends, weight_column(headers, ends))
  columns <- sprintf("%s = %s[, %d]", c("from", "to", "weight")[seq_along(at)], name, at)
  paste0("To take the numbers for names, use `data.frame(", toString(columns), ")`.")
}

# Vertices come in the order in which the rows meet them. `at` is where the `columns` stand.
graph_from_named_ends <- function(columns, at, name, directed, edge_data) {
  ends <- index_ends(columns)
  check_roots(ends, incomplete_rows(ends), c(FALSE, FALSE), name)
  warn_if_odd_vertex(ends, at, name)
  warn_if_respelled(ends, columns, name)
  met <- unique(c(rbind(ends$from, ends$to)))
  ids <- order(met)
  new_graph(
    ids[ends$from], ids[ends$to], length(met), directed, list(name = ends$vertices[met]), edge_data
  )
}

graph_from_ids <- function(columns, name, directed, edge_data, hint) {
  ids <- unlist(columns, use.names = FALSE)
  # Every id up to the largest becomes a vertex, so serial numbers would fill the memory.
  highest <- max(1e6, 10 * length(ids))
  is_id <- is_whole(1, highest)
  if (anyNA(ids) || !all(is_id(ids))) {
    abort(
      "The ends of the edges in `", name, "` must be ids from 1 to ", format_count(highest),
      ", but one is ", describe(ids[is.na(ids) | !is_id(ids)][1]), ".",
      hint = if (!anyNA(ids)) hint
    )
  }
  warn_if_ids_unused(ids, name, hint)
  new_graph(columns[[1]], columns[[2]], max(ids, 0), directed, list(), edge_data)
}

# A few vertices may well stand alone, but hardly most of them, nor just the first several.
warn_if_ids_unused <- function(ids, name, hint) {
  vertices <- max(ids, 0)
  unused <- which(tabulate(ids, vertices) == 0)
  starts_late <- length(unused) > 1 && min(ids) - 1 > max(1, max_unused_share * length(unused))
  if (starts_late || length(unused) > max_unused_share * vertices) {
    warn(
      "The numbers in `", name, "` (", list_some(as_names(sort(unique(ids))), 4), ") are read as ",
      "ids, which adds ", count_of(length(unused), "vertex", "vertices"), " without an edge: ",
      list_some(unused, 4), ".",
      hint = c(hint, "If those vertices exist, pass the network as an igraph graph.")
    )
  }
}
