# Signs that a table was misread: that other columns are its ends, or that it lists no edges.

rename_hint <- "Put the two ends first, and call them `from` and `to`."
header_hint <- "Read the file with `header = TRUE`, and `skip` the lines above the header."

# A `sign` is what speaks against the columns, followed by what to do about it.
warn_other_ends <- function(labels, at, name, sign) {
  warn(
    "The columns ", column_pair(labels, at), " of `", name,
    "` are read as the ends of its edges, but ", sign[1], ".",
    hint = sign[-1]
  )
}

likelier_problem <- function(labels, likelier) {
  paste(column_pair(labels, likelier), "are likelier, by the values that they share")
}

column_pair <- function(labels, at) {
  paste(quoted(labels[at]), collapse = " and ")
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
  is_confirmed <- chosen$is_sure & identical(chosen$at, 1:2) & is.null(likelier)
  has_others <- sum(vapply(columns, column_kind, "") %in% vertex_kinds) >= 2
  signs <- c(
    "they hold times" = has_others & !is_confirmed & hold_times(columns[chosen$at]),
    "the first seems to number the rows" =
      !chosen$is_sure && length(columns) > 2 && numbers_rows(columns[chosen$at[1]])
  )
  problems <- c(
    names(which(signs)),
    if (!is.null(likelier)) likelier_problem(column_labels(columns, name), likelier)
  )
  if (length(problems) > 0) c(paste(problems, collapse = ", and "), rename_hint)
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
    c(
      "its header names a vertex, so it may be a lost edge",
      "If the file has no header, use `header = FALSE`. Else call the ends `from` and `to`."
    )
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

sign_of_matrix <- function(columns, chosen) {
  has_fractions <- function(column) {
    numbers <- utils::head(column, header_glance)
    is.double(numbers) && !is.object(numbers) && any(numbers != round(numbers), na.rm = TRUE)
  }
  if (is_square(columns, chosen)) {
    return(c(
      "it is square, like an adjacency matrix or a table",
      "Say which with `as = \"adjacency\"` or `as = \"table\"`. Else call the ends `from` and `to`."
    ))
  }
  ends <- columns[chosen$at]
  is_table <- all(vapply(ends, is.numeric, NA)) && any(vapply(ends, has_fractions, NA))
  if (is_table && is.null(likelier_ends(columns, chosen$at))) {
    c("they hold fractions, like a table", "For a table, use `as = \"table\"`.", rename_hint)
  }
}
