# What the values of two columns say about whether they are the ends of edges. Ends share values,
# and yet are seldom equal within a row.

# Rows. Every pair of columns is weighed on these, and only the likeliest on all.
evidence_glance <- 2e4

# Rows. The kind of a column shows in these.
kind_glance <- 100

# Rows. In fewer, a column of ends is often without repeats.
min_id_rows <- 10

# Of the numbers in their range. Ids fill at least this, since few vertices lack an edge.
min_filled_share <- 0.8

# Of the rows of a two-mode table. Two columns of categories repeat far more.
rare_repeats <- 0.2

vertex_kinds <- c("text", "number")

are_vectors <- function(columns) {
  all(vapply(columns, function(column) is.atomic(column) && is.null(dim(column)), NA))
}

# "text" or "number" for a column that could hold vertices, "time", or "other".
column_kind <- function(column) {
  if (!are_vectors(list(column)) || is.logical(column)) {
    return("other")
  }
  if (is_temporal(column)) {
    return("time")
  }
  text <- setdiff(as_names(utils::head(column, kind_glance)), c(NA, ""))
  if (is.numeric(column)) {
    is_whole_number <- !inherits(column, "units") & all(grepl("^-?[0-9e+]+$", text))
    return(if (is_whole_number) "number" else "other")
  }
  if (length(text) > 0 && all(spells_time(text))) "time" else "text"
}

hold_times <- function(columns) {
  all(vapply(columns, column_kind, "") == "time")
}

can_be_ends <- function(columns) {
  all(vapply(columns, column_kind, "") %in% vertex_kinds)
}

# The shape of the network that two columns would give.
end_shape <- function(columns, rows = evidence_glance) {
  ends <- index_ends(lapply(columns, function(column) {
    if (length(column) > rows) column[seq_len(rows)] else column
  }))
  is_whole_row <- !is.na(ends$from) & !is.na(ends$to)
  from <- ends$from[is_whole_row]
  to <- ends$to[is_whole_row]
  vertices <- length(ends$vertices)
  degrees <- cbind(tabulate(from, vertices), tabulate(to, vertices))
  is_unique <- colSums(degrees > 1) == 0
  # With a column that never repeats, the edges are few enough for a search.
  parts <- if (any(is_unique)) {
    igraph::components(new_graph(from, to, vertices, FALSE))$no
  }
  list(
    from = from, to = to, vertices = ends$vertices, is_unique = is_unique,
    shared = sum(degrees[, 1] > 0 & degrees[, 2] > 0) / max(vertices, 1),
    loops = sum(from == to) / max(length(from), 1),
    chance_loops = sum(as.double(degrees[, 1]) * degrees[, 2]) / max(length(from), 1)^2,
    is_forest = isTRUE(length(from) + parts == vertices), is_connected = isTRUE(parts == 1)
  )
}

# From 0 to 1: the share of the vertices that are in both columns, or 1 for a tree.
end_evidence <- function(shape) {
  if (shape$shared == 0 || shape$loops > rare_loops || holds_edge_ids(shape)) {
    return(0)
  }
  if (shape$is_forest && shape$is_connected) 1 else shape$shared
}

# Numbered edges share values with numbered vertices. Taken for children they close cycles, which
# parents and children never do.
holds_edge_ids <- function(shape) {
  is_numbered <- is.numeric(shape$vertices) && sum(shape$is_unique) == 1 && !shape$is_forest
  is_numbered && (length(shape$from) >= min_id_rows ||
    !is.unsorted(shape$vertices[if (shape$is_unique[1]) shape$from else shape$to]))
}

# The evidence for columns that stand where the ends are expected, unless their headers deny it.
standing_evidence <- function(columns, rows = evidence_glance) {
  if (!can_be_ends(columns)) {
    return(0)
  }
  shape <- end_shape(columns, rows)
  headers <- names(columns)
  # "x" and "y" are fair names for ends, though they also head coordinates and row names.
  is_denied <- !headers %in% c("x", "y") & (
    (is_measure_header(headers) & vapply(columns, is.numeric, NA)) |
      (is_row_id_header(headers) & shape$is_unique)
  )
  if (any(is_denied)) 0 else end_evidence(shape)
}

# Two measurements that merely share a range are equal about as often as chance has it.
has_chance_loops <- function(shape) {
  shape$loops > shape$chance_loops / 2
}

# Columns that nothing else speaks for must also avoid loops.
rival_evidence <- function(columns, rows = evidence_glance) {
  shape <- end_shape(columns, rows)
  if (has_chance_loops(shape)) 0 else end_evidence(shape)
}

fills_range <- function(numbers) {
  length(unique(numbers)) >= min_filled_share * (diff(as.double(range(numbers))) + 1)
}

# The columns of a two-mode table, or of a star, share no values and are the ends all the same. Its
# rows seldom repeat, and if it is numbered, each mode has a run of numbers.
is_two_mode <- function(columns) {
  if (!can_be_ends(columns) || any(is_row_id_header(names(columns)) & names(columns) != "x")) {
    return(FALSE)
  }
  shape <- end_shape(columns)
  if (shape$shared > 0 || length(shape$from) == 0) {
    return(FALSE)
  }
  shares_out_ids(columns) || has_two_modes(shape)
}

has_two_modes <- function(shape) {
  repeats <- duplicated(edge_keys(shape$from, shape$to, length(shape$vertices), TRUE))
  has_runs <- !is.numeric(shape$vertices) ||
    (fills_range(shape$vertices[shape$from]) && fills_range(shape$vertices[shape$to]))
  has_runs && mean(repeats) <= rare_repeats && (!any(shape$is_unique) || shape$is_connected)
}

# Whether two columns without a common value hold one run of numbers between them.
shares_out_ids <- function(columns) {
  vertices <- end_shape(columns)$vertices
  is.numeric(vertices) && fills_range(vertices)
}
