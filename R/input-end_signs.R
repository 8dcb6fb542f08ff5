# Signs that a table was misread: that other columns are its ends, or that it lists no edges.

table_hint <- "If its rows are what is to be told apart, use `as = \"table\"`."
neighbours_hint <- "If it lists the neighbours of each vertex, give each neighbour a row."
turn_hint <- "If each column is an edge, turn it with `t()`."
header_hint <- "Read the file with `header = TRUE`, and `skip` the lines above the header."

# A `sign` is what speaks against the columns, followed by what to do about it. It may be empty.
warn_other_ends <- function(labels, at, name, sign) {
  if (length(sign) > 0) {
    warn(
      "The columns `", labels[at[1]], "` and `", labels[at[2]], "` of `", name,
      "` are read as the ends of its edges, but ", sign[1], ".",
      hint = c(sign[-1], paste0("To state the ends, use `edge_table(", name, ", from, to)`."))
    )
  }
}

likelier_problem <- function(labels, at) {
  sprintf("`%s` and `%s` are likelier, by the values that they share", labels[at[1]], labels[at[2]])
}

# The header of each column, or its position where it has none.
column_labels <- function(columns, name) {
  headers <- names(columns)
  ifelse(headers %in% c(NA, ""), sprintf("%s[, %d]", name, seq_along(headers)), headers)
}

sign_of_other_ends <- function(columns, chosen, name) {
  sign <- if (!chosen$is_sure) sign_of_header_row(columns, name)
  if (!chosen$is_sure || !is.null(chosen$roles)) {
    sign <- sign %||% sign_of_matrix(columns, chosen) %||% sign_of_lost_edge(columns, chosen$at)
  }
  sign %||% sign_of_wrong_columns(columns, chosen, name)
}

sign_of_wrong_columns <- function(columns, chosen, name) {
  find_rival <- if (chosen$is_sure) rival_of_headers else likelier_ends
  likelier <- find_rival(columns, chosen$at)
  kinds <- vapply(columns[chosen$at], column_kind, "")
  is_doubted <- !chosen$is_sure | !identical(chosen$at, 1:2) | !is.null(likelier)
  is_other <- kinds == "other" & !vapply(columns[chosen$at], is_blank, NA)
  signs <- c(
    "times are seldom vertices" = is_doubted & length(columns) > 2 & any(kinds == "time"),
    "fractions and flags are seldom vertices" =
      (!chosen$is_sure | !is.null(chosen$roles)) & any(is_other),
    "the first seems to number the rows" =
      !chosen$is_sure && length(columns) > 2 && numbers_rows(columns[chosen$at[1]])
  )
  problems <- c(names(which(signs)), likelier_problem(column_labels(columns, name), likelier))
  if (length(problems) > 0) c(paste(problems, collapse = ", and "), table_hint[is.null(likelier)])
}

numbers_rows <- function(column) {
  is_row_id_header(names(column)) && !anyDuplicated(column[[1]]) &&
    (names(column) != "x" || identical(as_names(column[[1]]), as_names(seq_along(column[[1]]))))
}

# Rows. A title and a few notes may stand above a header.
title_rows <- 5

# Rows. Respelling names is slow, and a wrong header shows among the first of them.
header_glance <- 1e4

sign_of_header_row <- function(columns, name) {
  text <- Filter(function(column) is.character(column) || is.factor(column), columns)
  text <- lapply(text, function(column) as.character(utils::head(column, header_glance)))
  rows <- if (length(text) > 1) min(lengths(text)) else 0
  for (row in seq_len(min(title_rows, rows))) {
    cells <- vapply(text, `[`, "", row)
    if (!is.null(standard_ends(cells))) {
      abort("`", name, "` holds its header among its rows.", hint = header_hint)
    }
    # Vertices may be called "node1" and "node2" too, but would hardly have just this one edge.
    headers <- cells[Find(length, sure_ends(cells))$at]
    if (sum(unlist(text) %in% headers) == 2 && row < rows) {
      return(c(paste("row", row, "looks like a header"), header_hint))
    }
  }
}

sign_of_lost_edge <- function(columns, at) {
  ends <- columns[at]
  cannot_match <- all(vapply(ends, is.numeric, NA)) && !any(grepl("[0-9]", as_utf8(names(ends))))
  if (cannot_match || is_numbering(names(columns)[seq_len(max(at))], c("V", "X"))) {
    return(NULL)
  }
  vertices <- index_ends(lapply(ends, utils::head, header_glance))$vertices
  if (any(!is.na(find_names(names(ends), vertices)))) {
    c("its header names a vertex, so it may be a lost edge", "If so, use `header = FALSE`.")
  }
}

# An adjacency matrix or a table of distances, perhaps after a column of names, has zeros.
is_square <- function(columns, chosen) {
  rows <- length(columns[[1]])
  if (length(columns) < 3 || !rows %in% (length(columns) - 0:1)) {
    return(FALSE)
  }
  is_zero <- function(values) is.atomic(values) && any(as_names(values) %in% c("0", "FALSE"))
  if (is.null(chosen$roles)) {
    return(is_zero(columns[[chosen$at[2]]]))
  }
  all(mapply(function(column, row) is_zero(column[row]), utils::tail(columns, rows), seq_len(rows)))
}

# Whether the first column lists vertices, and the others their neighbours, who list them in turn.
lists_neighbours <- function(columns) {
  is_able <- length(columns) > 2 && length(columns[[1]]) <= header_glance && are_vectors(columns)
  cells <- if (is_able && !anyDuplicated(columns[[1]])) lapply(columns, as_cells)
  to <- match(unlist(cells[-1]), sub(":$", "", cells[[1]]), incomparables = NA)
  from <- rep_len(seq_along(cells[[1]]), length(to))[!is.na(to)]
  to <- to[!is.na(to)]
  length(to) > length(columns[[1]]) && setequal(paste(from, to), paste(to, from))
}

sign_of_matrix <- function(columns, chosen) {
  is_flat <- length(columns[[1]]) %in% 2:3 && all(vapply(columns, is_plain_number, NA))
  if (is_square(columns, chosen)) {
    c("it is square, like a matrix", "For one, use `as = \"adjacency\"` or `as = \"table\"`.")
  } else if (!chosen$is_sure && is_flat && has_ends_in_rows(do.call(cbind, unname(columns)))) {
    c("its rows look more like ends", turn_hint)
  } else if (!chosen$is_sure && lists_neighbours(columns)) {
    c("the other columns hold vertices too", neighbours_hint)
  }
}
