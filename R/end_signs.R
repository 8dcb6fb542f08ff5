# Signs that a table was misread: that other columns are its ends, or that it lists no edges.

rename_hint <- "Put the two ends first, and call them `from` and `to`."

# A `sign` is what speaks against the columns, followed by what to do about it.
warn_other_ends <- function(columns, at, name, sign) {
  warn(
    "The columns ", column_pair(columns, at), " of `", name,
    "` are read as the ends of its edges, but ", sign[1], ".",
    hint = sign[-1]
  )
}

likelier_problem <- function(columns, likelier) {
  paste(column_pair(columns, likelier), "are likelier, by the values that they share")
}

column_pair <- function(columns, at) {
  headers <- names(columns)[at]
  paste(ifelse(headers %in% c(NA, ""), at, quoted(headers)), collapse = " and ")
}

sign_of_other_ends <- function(columns, chosen, name) {
  is_standard <- chosen$is_sure && is.null(chosen$roles)
  sign <- if (!is_standard) sign_of_lost_header(columns, chosen, name) %||% sign_of_matrix(columns, chosen)
  if (!is.null(sign)) {
    return(sign)
  }
  likelier <- if (!chosen$is_sure || min(chosen$at) > 1) likelier_ends(columns, chosen$at)
  # Numbers that coincide are no match for a header, unless they stand first.
  if (chosen$is_sure && !identical(likelier, 1:2) && all(vapply(columns[likelier], is.numeric, NA))) {
    likelier <- NULL
  }
  kinds <- vapply(columns, column_kind, "")
  problems <- c(
    if (any(kinds[chosen$at] == "time") && sum(kinds %in% names(least_evidence)) >= 2) {
      "they hold times"
    },
    if (!chosen$is_sure && length(columns) > 2 && numbers_rows(columns[chosen$at[1]])) {
      "the first seems to number the rows"
    },
    if (!is.null(likelier)) likelier_problem(columns, likelier)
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

sign_of_lost_header <- function(columns, chosen, name) {
  text <- Filter(function(column) is.character(column) || is.factor(column), columns)
  for (row in seq_len(if (length(text) > 1) min(title_rows, length(text[[1]])) else 0)) {
    cells <- vapply(text, function(column) as.character(column[row]), "")
    hint <- "Read the file with `header = TRUE`, and `skip` the lines above the header."
    if (!chosen$is_sure && !is.null(standard_ends(cells))) {
      abort("`", name, "` holds its header among its rows.", hint = hint)
    }
    # Short ones, such as "u" and "v", are as likely to be vertices.
    if (!chosen$is_sure && length(sure_ends(cells[nchar(cells, "bytes") > 2])) > 0) {
      return(c(paste("row", row, "looks like a header"), hint))
    }
  }
  headers <- names(columns)[chosen$at]
  vertices <- index_ends(lapply(columns[chosen$at], utils::head, header_glance))$vertices
  is_vertex <- !is.na(find_names(headers, vertices))
  if (any(is_vertex) && !is_numbering(names(columns), c("V", "X")) && !is_square(columns, chosen) &&
    !is_numbering(headers, c("V", "X"))) {
    c(
      "its header names a vertex, so it may be a lost edge",
      "If the file has no header, read it with `header = FALSE`. Else call the ends `from` and `to`."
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
    c(
      "it is square, like an adjacency matrix or a table",
      "Say which with `as = \"adjacency\"` or `as = \"table\"`. Else call the ends `from` and `to`."
    )
  } else if (all(vapply(columns[chosen$at], is.numeric, NA)) &&
    any(vapply(columns[chosen$at], has_fractions, NA)) && is.null(likelier_ends(columns, chosen$at))) {
    c("they hold fractions, like a table", "For a table, use `as = \"table\"`.", rename_hint)
  }
}
