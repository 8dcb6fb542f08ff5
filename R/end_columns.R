# Which two columns of a table are the ends of its edges.

# Their positions, the start first. `directed` is whether that order matters.
end_columns <- function(columns, name, directed) {
  standard <- standard_ends(names(columns))
  if (identical(standard, 1:2)) {
    check_end_types(columns[standard], name)
    return(standard)
  }
  leading <- leading_columns(columns)
  chosen <- choose_ends(columns, leading, standard)
  check_end_types(columns[chosen$at], name)
  sign <- if (length(columns[[chosen$at[1]]]) > 0) sign_of_other_ends(columns, chosen, name)
  if (!is.null(sign)) {
    warn_other_ends(columns, chosen$at, name, sign)
  }
  ordered_ends(chosen, names(columns), name, directed)
}

# The first two, after the empty ones that an indented file starts with.
leading_columns <- function(columns) {
  is_empty <- function(column) all(is_blank_cell(utils::head(column, 1))) && all(is_blank_cell(column))
  skipped <- 0L
  while (skipped + 2 < length(columns) && is_empty(columns[[skipped + 1]])) {
    skipped <- skipped + 1L
  }
  skipped + 1:2
}

# A pair as `named_ends()` gives them. Headers decide, unless the values speak against them.
choose_ends <- function(columns, leading, standard) {
  named <- Filter(function(pair) can_be_ends(columns[pair$at]), named_ends(names(columns)))
  sure <- Find(function(pair) pair$is_sure, named)
  if (!is.null(standard)) {
    # "From" and "to" also head the dates between which a tie held.
    is_period <- all(vapply(columns[standard], column_kind, "") == "time")
    if (!is_period || (is.null(sure) && standing_evidence(columns[leading]) == 0)) {
      return(list(at = standard, is_sure = TRUE))
    }
  }
  if (!is.null(sure) && (setequal(sure$at, leading) || outweighs(columns, sure$at, leading))) {
    return(sure)
  }
  likely <- Find(function(pair) !pair$is_sure && is_borne_out(columns, pair$at, leading), named)
  likely %||% list(at = leading, is_sure = any(is_parent_header(names(columns)[leading])))
}

# Whether columns that are named as ends go before the `leading` ones, which may be ends as well.
outweighs <- function(columns, named, leading) {
  if (any(named %in% leading)) {
    return(TRUE)
  }
  own <- end_evidence(end_shape(columns[named]))
  if (own == 0 && is_two_mode(columns[leading])) {
    return(FALSE)
  }
  other <- standing_evidence(columns[leading])
  is_text <- all(vapply(columns[leading], column_kind, "") == "text")
  other == 0 || other * (if (is_text) likelier_ratio else 1) < own ||
    rival_evidence(columns[leading]) == 0
}

# "Start" and "end" may be vertices, but numbers behind two other columns may as well be years.
is_borne_out <- function(columns, named, leading) {
  if (setequal(named, leading)) {
    return(TRUE)
  }
  is_text <- any(vapply(columns[named], column_kind, "") == "text")
  follows_id <- min(named) == leading[2] && is_row_id_header(names(columns)[leading[1]]) &&
    !anyDuplicated(columns[[leading[1]]])
  follows_id || ((is_text || any(named %in% leading)) &&
    setequal(likelier_ends(columns, leading), named))
}

# Where the headers give no direction, or none is needed, the columns keep their order.
ordered_ends <- function(pair, headers, name, directed) {
  if (is.null(pair$roles)) {
    return(pair$at)
  }
  if (!directed || pair$roles[1] == "parent") {
    return(sort(pair$at))
  }
  if (pair$roles[1] == "tail" && is.unsorted(pair$at)) {
    warn(
      "The edges of `", name, "` are read as going from ", quoted(headers[pair$at[1]]), " to ",
      quoted(headers[pair$at[2]]), ", but some sources mean the reverse.",
      hint = "Call the start of an edge `from`, and its end `to`."
    )
  }
  pair$at
}

check_end_types <- function(columns, name) {
  if (!all(vapply(columns, function(column) is.atomic(column) && is.null(dim(column)), NA))) {
    abort("The ends of the edges in `", name, "` must be names or numbers, not lists or matrices.")
  }
}
