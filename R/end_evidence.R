# What the values of two columns say about whether they are the ends of edges. Ends share values,
# and yet are seldom equal within a row.

# Rows. Every pair of columns is weighed on these, and only the likeliest on all.
evidence_glance <- 2e4

# Rows. The kind of a column shows in these.
kind_glance <- 100

# The columns that are searched for a likelier pair, since the pairs grow as their square.
max_rival_columns <- 16

# How many times the evidence of the chosen pair makes another one much likelier.
likelier_ratio <- 3

# The least evidence for another pair. Numbers often coincide by chance, and text seldom.
least_evidence <- c(text = 0.05, number = 0.2)

# Rows. In fewer, a column of ends is often without repeats.
min_id_rows <- 10

# "text" or "number" for a column that could hold vertices, "time", or "other".
column_kind <- function(column) {
  if (!is.atomic(column) || !is.null(dim(column)) || is.logical(column)) {
    return("other")
  }
  if (is_instant(column) || is_duration(column) || inherits(column, c("yearmon", "yearqtr"))) {
    return("time")
  }
  text <- as_names(utils::head(column, kind_glance))
  text <- text[!text %in% c(NA, "")]
  if (is.numeric(column)) {
    if (inherits(column, "units") || !all(grepl("^-?[0-9e+]+$", text))) "other" else "number"
  } else {
    if (length(text) > 0 && all(spells_time(text))) "time" else "text"
  }
}

can_be_ends <- function(columns) {
  all(vapply(columns, column_kind, "") %in% names(least_evidence))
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
  is_denied <- has_word(headers, length_words) | (is_row_id_header(headers) & shape$is_unique)
  # "x" is how `read.csv()` heads row names, but also a fair name for an end.
  if (any(is_denied & headers != "x")) 0 else end_evidence(shape)
}

# Other columns must also avoid loops, as two measurements that merely share a range do not.
rival_evidence <- function(columns, rows = evidence_glance) {
  shape <- end_shape(columns, rows)
  if (shape$loops > shape$chance_loops / 2) 0 else end_evidence(shape)
}

# The columns of a two-mode table, or of a star, share no values and are the ends all the same. Its
# rows seldom repeat, and if it is numbered, its columns share out one run of numbers.
is_two_mode <- function(columns) {
  if (!can_be_ends(columns) || any(is_row_id_header(names(columns)) & names(columns) != "x")) {
    return(FALSE)
  }
  shape <- end_shape(columns)
  if (shape$shared > 0 || length(shape$from) == 0) {
    return(FALSE)
  }
  if (is.numeric(shape$vertices)) {
    return(diff(as.double(range(shape$vertices))) < length(shape$vertices))
  }
  repeats <- duplicated(edge_keys(shape$from, shape$to, length(shape$vertices), TRUE))
  mean(repeats) <= rare_loops && (!any(shape$is_unique) || shape$is_connected)
}

# The pairs of columns, other than `at`, that could be the ends.
rival_pairs <- function(columns, at) {
  kinds <- vapply(columns, column_kind, "")
  is_measure <- has_word(names(columns), any_of(length_words, measure_words, "time", "day")) |
    is_row_id_header(names(columns)) & !has_word(names(columns), "id")
  able <- utils::head(which(kinds == "text" | (kinds == "number" & !is_measure)), max_rival_columns)
  if (length(able) < 2) {
    return(list())
  }
  ignores_numbers <- is_two_mode(columns[at])
  Filter(function(pair) {
    is_near <- diff(pair) == 1 || any(pair %in% at)
    # A column of text beside a column of numbers may be a label, and not the first mode.
    is_excused <- ignores_numbers && !(any(pair %in% at) && any(kinds[at] == "text"))
    !setequal(pair, at) && (any(kinds[pair] == "text") || (is_near && !is_excused))
  }, utils::combn(unname(able), 2, simplify = FALSE))
}

# The pair of columns that is much likelier to be the ends than `at`, or NULL.
likelier_ends <- function(columns, at) {
  pairs <- if (length(columns) > 2) rival_pairs(columns, at)
  needed <- if (length(pairs) > 0) likelier_ratio * standing_evidence(columns[at]) else Inf
  if (needed > 1) {
    return(NULL)
  }
  evidence <- vapply(pairs, function(pair) rival_evidence(columns[pair]), 0)
  # Of equals, neighbours and then the later ones win, since ids come before what they name.
  best <- order(-evidence, vapply(pairs, diff, 0), -vapply(pairs, min, 0))[1]
  pair <- pairs[[best]]
  if (evidence[best] <= needed) {
    return(NULL)
  }
  kind <- if (any(vapply(columns[pair], column_kind, "") == "text")) "text" else "number"
  needed <- max(least_evidence[[kind]], likelier_ratio * standing_evidence(columns[at], Inf))
  if (rival_evidence(columns[pair], Inf) >= needed) pair
}
