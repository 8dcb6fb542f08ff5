# Tables whose user has said what they hold. Their help page is in metricdim-inputs.R.

#' @export
edge_table <- function(x, from = "from", to = "to", na = NULL) {
  x <- check_stated(x, na, as_frame = TRUE)
  ends <- c(stated_columns(from, x, "from"), stated_columns(to, x, "to"))
  if (length(from) != 1 || length(to) != 1 || ends[1] == ends[2]) {
    abort("`from` and `to` must be one column each, and not the same.")
  }
  check_end_types(x[ends], "x")
  x[ends] <- lapply(x[ends], without_codes, na)
  structure(list(x = x, as = "edges", ends = ends), class = "stated_table")
}

#' @export
trait_table <- function(x, id = NULL, na = NULL) {
  x <- check_stated(x, na, as_frame = length(id) > 0)
  id <- stated_columns(id, x, "id")
  if (is.data.frame(x)) {
    blank <- if (!is.character(attr(x, "row.names"))) blank_rows(x)
    x <- if (length(blank) > 0) x[-blank, , drop = FALSE] else x
    traits <- setdiff(seq_along(x), id)
    x[traits] <- lapply(x[traits], without_codes, na)
  } else if (length(na) > 0) {
    x <- without_codes(as.matrix(x), na)
  }
  structure(list(x = x, as = "table", id = id, na = na), class = "stated_table")
}

is_stated <- function(x) {
  inherits(x, "stated_table") && is.list(x)
}

check_stated <- function(x, na, as_frame) {
  check_given(missing(x), "x")
  if (!(is.data.frame(x) || is_any_matrix(x)) || !(is.null(na) || is.atomic(na))) {
    abort("`x` must be a data frame or a matrix, and `na` a vector of its entries.")
  }
  check_split(x, "x")
  if (is.data.frame(x) || as_frame) as.data.frame(if (isS4(x)) as.matrix(x) else x) else x
}

stated_columns <- function(wanted, x, name) {
  wanted <- if (is.atomic(wanted) || is.null(wanted)) wanted else NA
  at <- if (is.numeric(wanted)) match(wanted, seq_len(ncol(x))) else find_names(wanted, colnames(x))
  if (anyNA(at)) {
    abort("`", name, "` must name or number one of the columns ", list_some(colnames(x)), ".")
  }
  at
}

# `x` as a stated table, or NULL. An alignment states that gaps and ambiguous bases are unknown.
as_stated <- function(x, as, name) {
  if (inherits(x, "DNAbin")) {
    need_package("ape", name)
    if (is.list(x) && length(unique(lengths(unclass(x)))) != 1) {
      abort("The sequences of `", name, "` differ in length.", hint = "Align them first.")
    }
    x <- trait_table(as.character(as.matrix(x)), na = c(ambiguous_bases, "-", "?"))
  }
  if (is_stated(x) && any(as != x$as)) {
    abort("`", name, "` says by itself what it holds.", hint = "Leave out `as`.")
  }
  if (is_stated(x)) x
}
