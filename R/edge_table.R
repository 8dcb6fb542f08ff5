# Networks from lists of edges: data frames, and matrices with a row for each edge.

# Headers that name the two ends of an edge, wherever their columns stand.
end_headers <- list(c("from", "to"), c("source", "target"))

# A header as it was typed. Outside UTF-8, `read.csv()` spells a byte-order mark with these letters.
plain_header <- function(headers) {
  headers <- trim(replace(headers, !validEnc(headers), ""))
  tolower(sub("^(X\\.U\\.FEFF\\.|X\\.\\.\\.|\u00ef\\.\\.)", "", headers))
}

named_ends <- function(headers) {
  Find(Negate(anyNA), lapply(end_headers, match, plain_header(as.character(headers))))
}

# Vertices come in the order of `igraph::graph_from_data_frame()`.
graph_from_edge_table <- function(table, name, directed) {
  columns <- as.list(table)
  at <- end_columns(table, name)
  ends <- lapply(columns[at], end_values, name)
  if (!all(vapply(ends, is.numeric, NA))) {
    ends <- lapply(ends, as_names)
  }
  edge_data <- columns[-at]
  rows <- filled_rows(ends, edge_data, name)
  if (!is.null(rows)) {
    ends <- lapply(ends, `[`, rows)
    edge_data <- as.list(table[rows, , drop = FALSE])[-at]
  }
  warn_odd_headers(names(columns)[at], ends, names(edge_data), name)
  edge_data$weight <- weight_column(edge_data)
  vertices <- unique(c(ends[[1]], ends[[2]]))
  new_graph(
    match(ends[[1]], vertices), match(ends[[2]], vertices), length(vertices), directed,
    list(name = as_names(vertices)), edge_data
  )
}

# Gephi and spreadsheets write "Weight", which would otherwise leave the network unweighted.
weight_column <- function(columns) {
  columns[["weight"]] %||% columns[match("weight", plain_header(names(columns)))][[1]]
}

end_columns <- function(table, name) {
  if (length(table) < 2) {
    abort(
      "`", name, "` must have a column for each end of an edge, but has ",
      count_of(length(table), "column"), ".",
      hint = "If it comes from a file, check the separator: `read.csv2()` reads semicolons."
    )
  }
  at <- named_ends(names(table))
  if (is.null(at) && inherits(table, "sf")) {
    abort(
      "`", name, "` holds geometries, but no columns `from` and `to`.",
      hint = "Make a network of its lines with `sfnetworks::as_sfnetwork()`."
    )
  }
  at %||% 1:2
}

# Plain numbers stay numbers, which match faster than text. An empty cell becomes NA.
end_values <- function(column, name) {
  if (!is.atomic(column) || !is.null(dim(column))) {
    abort("The ends of the edges in `", name, "` must be names or numbers, not lists or matrices.")
  }
  if (is.numeric(column) && !is.object(column)) {
    return(column)
  }
  text <- as_names(column)
  distinct <- unique(text)
  cleaned <- trim(distinct)
  replace(cleaned, cleaned == "", NA)[match(text, distinct)]
}

# The rows that are not blank, or NULL for all.
filled_rows <- function(ends, edge_data, name) {
  lacking <- which(is.na(ends[[1]]) | is.na(ends[[2]]))
  if (length(lacking) == 0) {
    return(NULL)
  }
  is_empty <- Reduce(`&`, lapply(Filter(is.atomic, c(ends, edge_data)), function(column) {
    is.na(column[lacking]) | trim(as.character(column[lacking])) == ""
  }))
  if (!all(is_empty)) {
    abort(
      "Row ", lacking[!is_empty][1], " of `", name, "` lacks an end of its edge.",
      hint = "Fill it in or drop the row. To read a vertex called NA, set `na.strings = \"\"`."
    )
  }
  -lacking
}

# Signs that the first two columns are not the ends, or that the header was not where it was sought.
warn_odd_headers <- function(headers, ends, other_headers, name) {
  if (!is.null(named_ends(headers)) || length(ends[[1]]) == 0) {
    return(invisible())
  }
  first_rows <- lapply(ends, function(end) plain_header(as_names(utils::head(end, 5))))
  is_header_row <- function(pair) any(first_rows[[1]] == pair[1] & first_rows[[2]] == pair[2])
  if (any(vapply(end_headers, is_header_row, NA))) {
    abort(
      "`", name, "` holds its header among its rows.",
      hint = "Read the file with `header = TRUE`, and `skip` the lines above the header."
    )
  }
  problem <- sign_of_misreading(headers, ends, length(other_headers) + 2)
  if (!is.null(problem)) {
    warn(
      "The first two columns of `", name, "` are read as the ends of its edges, but ", problem, ".",
      hint = "Call the ends `from` and `to`. See also `as`, and `header` in `read.csv()`."
    )
  }
}

# Rows. Respelling names is slow, and a wrong header shows among the first of them.
header_glance <- 1e4

sign_of_misreading <- function(headers, ends, columns) {
  vertices <- unique(unlist(lapply(ends, utils::head, header_glance)))
  # The second column of an adjacency matrix or of a table of distances holds a zero.
  is_square <- length(ends[[1]]) %in% (columns - 0:1) && any(ends[[2]] == 0)
  signs <- c(
    "it is square, like an adjacency matrix or a table" = columns > 2 & is_square,
    "its first column seems to number the rows" = columns > 2 & counts_rows(headers[1], ends[[1]]),
    "they hold fractions, like a table" = is.numeric(vertices) && any(vertices != round(vertices)),
    "its header names a vertex, so it may be a lost edge" =
      !is_numbering(headers, c("V", "X")) && any(!is.na(find_names(headers, vertices)))
  )
  if (any(signs)) names(which(signs))[1]
}

counts_rows <- function(header, column) {
  plain_header(header) %in% c("", "x", "...1", "id") && !anyDuplicated(column)
}

# As `igraph::graph_from_edgelist()`: numbers are ids, and text is names. A third column is weights.
graph_from_edge_matrix <- function(x, name, directed) {
  if (!is_any_matrix(x) || !ncol(x) %in% 2:3) {
    abort(
      "With `as = \"edges\"`, `", name, "` must be a matrix with a row for each edge: its two ",
      "ends and perhaps its weight."
    )
  }
  x <- as.matrix(x)
  edge_data <- if (ncol(x) == 3) stats::setNames(list(x[, 3]), "weight")
  if (is.character(x)) {
    ends <- lapply(1:2, function(j) end_values(x[, j], name))
    if (anyNA(ends, recursive = TRUE)) {
      abort("Row ", which(is.na(ends[[1]]) | is.na(ends[[2]]))[1], " of `", name, "` lacks an end.")
    }
    names <- unique(c(rbind(ends[[1]], ends[[2]])))
    ids <- lapply(ends, match, names)
    return(new_graph(ids[[1]], ids[[2]], length(names), directed, list(name = names), edge_data))
  }
  ids <- matrix(check_edge_ids(magnitudes(x, name)[, 1:2], name), ncol = 2)
  new_graph(ids[, 1], ids[, 2], max(ids, 0), directed, list(), edge_data)
}

check_edge_ids <- function(ids, name) {
  # Every id up to the largest becomes a vertex, so serial numbers would fill the memory.
  highest <- max(1e6, 10 * length(ids))
  is_id <- is_whole(1, highest)
  if (anyNA(ids) || !all(is_id(ids))) {
    abort(
      "The ends of the edges in `", name, "` must be ids from 1 to ", format_count(highest),
      ", but one is ", describe(ids[is.na(ids) | !is_id(ids)][1]), ".",
      hint = "To take the numbers for names, use `as.data.frame()`."
    )
  }
  ids
}
