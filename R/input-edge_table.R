# Networks from data frames with a row for each edge.

# Vertices come in the order of `igraph::graph_from_data_frame()`. The ends are guessed and doubted,
# unless they are `stated`.
read_edge_table <- function(table, name, directed, stated = NULL) {
  check_end_columns(table, name)
  columns <- table_columns(table, name)
  chosen <- if (is.null(stated)) end_columns(columns, name, directed)
  at <- stated %||% chosen$at
  is_parent <- is_parent_header(names(columns)[at]) & is.null(stated)
  columns[at] <- without_root_codes(columns[at], is_parent)
  ends <- index_ends(columns[at])
  blank <- blank_rows(columns, incomplete_rows(ends))
  if (!all(is.na(c(ends$from[blank], ends$to[blank])))) {
    ends <- index_ends(lapply(columns[at], replace, blank, NA))
  }
  dropped <- incomplete_rows(ends)
  if (is.null(stated)) {
    sign <- chosen$sign %||% sign_in_network(ends, columns, chosen)
    warn_other_ends(column_labels(columns, name), at, name, sign)
    check_roots(ends, setdiff(dropped, blank), is_parent, name)
    if (is.null(sign)) warn_if_odd_vertex(ends, at, name, is_parent | c(FALSE, !chosen$is_named))
    warn_if_respelled(ends, columns[at], name)
  }
  edge_data <- Filter(function(column) is.null(dim(column)), columns[-at])
  if (length(dropped) > 0) {
    ends[c("from", "to")] <- lapply(ends[c("from", "to")], `[`, -dropped)
    edge_data <- clean_table(edge_data, dropped)
  }
  graph <- new_graph(
    ends$from, ends$to, length(ends$vertices), directed, list(name = as_names(ends$vertices)),
    edge_data
  )
  ends <- column_labels(columns, name)[at]
  list(graph = graph, ends = ends, weight = weight_header(names(edge_data)))
}

check_end_columns <- function(table, name) {
  check_split(table, name)
  if (length(table) < 2) {
    abort(
      "`", name, "` must have a column for each end of an edge, but has ",
      count_of(length(table), "column"), ".",
      hint = "If it comes from a file, check the separator: `read.csv2()` reads semicolons."
    )
  }
  if (inherits(table, "sf") && length(sure_ends(names(table))) == 0) {
    abort(
      "`", name, "` holds geometries, but no columns `from` and `to`.",
      hint = "Make a network of its lines with `sfnetworks::as_sfnetwork()`."
    )
  }
}

# `scale()` and `tapply()` leave columns with a shape, which no attribute of a graph may have.
table_columns <- function(table, name) {
  columns <- lapply(as.list(table), function(column) {
    if (is.array(column) && length(column) == nrow(table)) {
      dim(column) <- NULL
    }
    column
  })
  names(columns) <- names(table) %||% character(length(columns))
  weight <- weight_header(names(columns))
  if (!is.null(weight) && !is.null(dim(columns[[weight]]))) {
    abort(
      "The column ", quoted(weight), " of `", name, "` holds several columns.",
      hint = "Keep the one with the lengths."
    )
  }
  columns
}

# Gephi and spreadsheets write "Weight", which would otherwise leave the network unweighted.
weight_header <- function(headers) {
  at <- c(which(headers == "weight"), which(plain_header(headers) == "weight"))
  if (length(at) > 0) headers[at[1]]
}

# Files of trees give their roots the parent -1.
without_root_codes <- function(ends, is_parent) {
  for (at in which(is_parent & vapply(ends, is_plain_number, NA))) {
    if (!-1 %in% ends[[3 - at]]) {
      ends[[at]][ends[[at]] %in% -1] <- NA
    }
  }
  ends
}

# Where a file may have split or merged the vertices of `ends`, which came from `columns`.
warn_if_respelled <- function(ends, columns, name) {
  if (is.numeric(ends$vertices)) {
    return(warn_if_rounded(ends$vertices, name))
  }
  warn_if_rounded(unlist(Filter(is_plain_double, lapply(columns, unwrap)), use.names = FALSE), name)
  warn_if_lookalikes(ends$vertices, name, "edge_table()")
}

# The distinct `vertices` of two columns, and the position among them of each `from` and `to`, which
# is NA for an empty cell. Plain numbers stay numbers, which match faster than text.
index_ends <- function(columns) {
  columns <- lapply(unname(columns), unwrap)
  are_numbers <- all(vapply(columns, is_plain_number, NA))
  columns <- lapply(columns, if (are_numbers) as_integer_if_whole else as_names)
  cells <- unique(c(columns[[1]], columns[[2]], use.names = FALSE))
  ids <- lapply(columns, match, cells)
  vertices <- if (is.character(cells)) trim(cells) else cells
  is_filled <- !is.na(vertices) & (if (is.character(cells)) nzchar(vertices) else TRUE)
  if (!all(is_filled) || !identical(vertices, cells)) {
    kept <- unique(vertices[is_filled])
    ids <- lapply(ids, function(id) match(vertices, kept)[id])
    vertices <- kept
  }
  list(from = ids[[1]], to = ids[[2]], vertices = vertices)
}

# Integers match faster than doubles, and are quicker to spell as names.
as_integer_if_whole <- function(numbers) {
  whole <- suppressWarnings(as.integer(numbers))
  if (is.integer(numbers) || isTRUE(all(whole == numbers))) whole else numbers
}

incomplete_rows <- function(ends) {
  if (anyNA(ends$from) || anyNA(ends$to)) which(is.na(ends$from + ends$to)) else integer()
}

# `rows` lack an end, as only the roots in a table of parents may. They give a vertex but no edge.
check_roots <- function(ends, rows, is_parent, name) {
  lacks <- cbind(is.na(ends$from[rows]), is.na(ends$to[rows]))
  bad <- rows[rowSums(lacks) == 2 | rowSums(lacks[, is_parent, drop = FALSE]) == 0][1]
  if (!is.na(bad)) {
    other <- as_names(ends$vertices[stats::na.omit(c(ends$from[bad], ends$to[bad]))])
    abort("Row ", bad, " of `", name, "` lacks an end of its edge.", hint = c(
      sprintf("If %s is a root or stands alone, use `edge_table()`.", spell_out(other)),
      "If an end was lost, fill it in. To read a vertex called NA, set `na.strings = \"\"`.",
      table_hint
    ))
  }
}
