# Which two columns of a table are the ends of its edges.

# Their positions `at`, the start first, whether headers name them (`is_named`), and any `sign`
# against them. `directed` is whether their order matters.
end_columns <- function(columns, name, directed) {
  standard <- standard_ends(names(columns))
  if (identical(standard, 1:2) && !hold_times(columns[standard])) {
    check_end_types(columns[standard], name)
    return(list(at = standard, is_named = TRUE))
  }
  chosen <- choose_ends(columns, leading_columns(columns), standard)
  check_end_types(columns[chosen$at], name)
  list(
    sign = if (length(columns[[chosen$at[1]]]) > 0) sign_of_other_ends(columns, chosen, name),
    at = ordered_ends(chosen, names(columns), name, directed), is_named = chosen$is_sure
  )
}

# The first two, after the empty ones that an indented file starts with.
leading_columns <- function(columns) {
  are_empty <- function(cells) is.atomic(cells) && all(trim(as.character(cells)) %in% c(NA, ""))
  is_empty <- function(column) are_empty(utils::head(column, 1)) && are_empty(column)
  skipped <- 0L
  while (skipped + 2 < length(columns) && is_empty(columns[[skipped + 1]])) {
    skipped <- skipped + 1L
  }
  skipped + 1:2
}

# A pair as `named_ends()` gives them. Headers decide, unless the values speak against them.
choose_ends <- function(columns, leading, standard) {
  by_standard <- list(at = standard, is_sure = TRUE)
  if (!is.null(standard) && !hold_times(columns[standard])) {
    return(by_standard)
  }
  named <- Filter(function(pair) could_be_meant(columns[pair$at], pair), named_ends(names(columns)))
  chosen <- Find(function(pair) pair$is_sure && outweighs(columns, pair$at, leading), named) %||%
    Find(function(pair) !pair$is_sure && is_borne_out(columns, pair, leading), named)
  if (!is.null(chosen)) {
    return(chosen)
  }
  # "From" and "to" also head the dates between which a tie held, but dates can be vertices too.
  if (!is.null(standard) && standing_evidence(columns[leading]) == 0) {
    return(by_standard)
  }
  list(at = leading, is_sure = any(is_parent_header(names(columns)[leading])))
}

# A plain name such as "node2" is believed even over fractions or gaps, which then get a message.
could_be_meant <- function(ends, pair) {
  is_plain <- pair$is_sure && min(nchar(names(ends), "bytes")) > 1 && are_vectors(ends)
  can_be_ends(ends) || (is_plain && !hold_times(ends))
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
  # Leading numbers that are the ends as well give the same network, and so the same evidence.
  is_text <- pair_kind(columns[leading]) == "text"
  is_weaker <- if (is_text) likelier_ratio * other < own else other != own
  other == 0 || is_weaker || rival_evidence(columns[leading]) == 0
}

# "Start" and "end" may be vertices, but numbers behind two other columns may as well be years.
is_borne_out <- function(columns, pair, leading) {
  if (setequal(pair$at, leading)) {
    return(TRUE)
  }
  # A single letter says little, unless the column before it is known to hold the ids of the edges.
  is_telling <- nchar(pair$roles[1]) > 1 || numbers_rows(columns[leading[1]])
  if (is_telling && min(pair$at) == leading[2]) {
    return(TRUE)
  }
  (pair_kind(columns[pair$at]) == "text" || any(pair$at %in% leading)) &&
    setequal(likelier_ends(columns, leading), pair$at)
}

# The first two columns keep their order, as in igraph, unless a direction is needed. Edges may be
# meant to go from parent to child or back, so those keep theirs too.
ordered_ends <- function(pair, headers, name, directed) {
  start <- pair$roles[1] %||% ""
  keeps_order <- !directed & max(pair$at) == 2
  if (start != "" && (keeps_order || start == "parent")) {
    return(sort(pair$at))
  }
  if (directed && start == "tail" && is.unsorted(pair$at)) {
    warn(
      "The edges of `", name, "` are read as going from ", quoted(headers[pair$at[1]]), " to ",
      quoted(headers[pair$at[2]]), ", but some sources mean the reverse.",
      hint = "Say where they start and end with `edge_table(x, from, to)`."
    )
  }
  pair$at
}

check_end_types <- function(columns, name) {
  if (!are_vectors(columns)) {
    abort("The ends of the edges in `", name, "` must be names or numbers, not lists or matrices.")
  }
}
