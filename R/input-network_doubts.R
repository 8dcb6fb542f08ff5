# Signs, in the network that a list of edges gave, that it was none or that a code became a vertex.
# `ends` is as from `index_ends()`.

# `chosen` is as from `end_columns()`. Ends that headers name may well give few vertices, or many.
sign_in_network <- function(ends, columns, chosen) {
  rows <- length(ends$from)
  n <- length(ends$vertices)
  # A matrix in long form has a row for each pair, and a column that says which are edges.
  modes <- c(sum(tabulate(ends$from, n) > 0), sum(tabulate(ends$to, n) > 0))
  is_full <- rows > 5 & min(modes) > 1 & rows %in% c(prod(modes), n^2 - n, choose(n + 0:1, 2))
  has_zeros <- function(column) {
    (is_plain_number(column) || is.logical(column)) && sum(column[ends$from != ends$to] %in% 0) > 1
  }
  zeros <- if (is_full) names(Filter(has_zeros, columns[-chosen$at]))
  if (length(zeros) > 0) {
    c(paste("it lists every pair, even with 0 in", quoted(zeros[1])), "Keep only its edges.")
  } else if (is.character(ends$vertices) && all(names(columns)[chosen$at] %in% ends$vertices)) {
    c("its header is among its rows too", "Drop that row.")
  } else if (!chosen$is_named) {
    found <- paste("its", count_of(rows, "row"), "give", count_of(n, "vertex", "vertices"))
    if (rows > max(n^2 - n, 2)) return(c(paste0(found, ", which are very few"), table_hint))
    if (rows >= min_trait_rows && n > 1.5 * rows) c(paste(found, "in pieces"), neighbours_hint)
  }
}

# A word for missing is odd by itself. A stray number, or a word that may well be a name, must also
# hold the network together. `may_point` says which of the columns `at` may be "next" or "parent".
warn_if_odd_vertex <- function(ends, at, name, may_point = c(FALSE, FALSE)) {
  vertices <- ends$vertices
  numbers <- if (is.character(vertices)) text_numbers(vertices) else vertices
  words <- if (is.character(vertices)) which(spells_missing(vertices, c("na", "none")))
  odd <- unique(c(words, which(is_stray(numbers)), rowless_zero(ends, numbers, may_point)))
  parts <- function(cut) {
    kept <- which(!ends$from %in% c(cut, NA) & !ends$to %in% c(cut, NA))
    graph <- new_graph(ends$from[kept], ends$to[kept], length(vertices), FALSE)
    igraph::components(graph)$no - length(cut)
  }
  joins <- length(odd) %in% 1:2 && parts(odd) > parts(NULL)
  shown <- spell_out(as_names(vertices[if (joins) odd else words[spells_missing(vertices[words])]]))
  if (length(shown) > 0) {
    warn(
      "In `", name, "`, ", list_some(shown, 3), " may stand for no vertex, but is read as one",
      if (joins) ", and holds the network together", ".",
      hint = sprintf("Use `edge_table(%s, %s, na = %s)`, or no `na`.", name, toString(at), shown[1])
    )
  }
}

# Where each row is a vertex and points to another, 0 has no row. If there is a 1, it may as well be
# the root of a tree that counts from 0.
rowless_zero <- function(ends, numbers, may_point) {
  zero <- match(0, numbers)
  side <- if (!is.na(zero)) which(c(zero %in% ends$from, zero %in% ends$to))
  is_odd <- length(side) == 1 && (may_point[side] || !1 %in% numbers)
  if (is_odd && !anyDuplicated(ends[[c("to", "from")[side]]], incomparables = NA)) zero
}
