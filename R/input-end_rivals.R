# The search for two columns that are much likelier to be the ends than those that were chosen.

# The columns that are searched for a likelier pair, since the pairs grow as their square.
max_rival_columns <- 16

# How many times the evidence of the chosen pair makes another one much likelier.
likelier_ratio <- 3

# The least evidence for another pair. Numbers often coincide by chance, and text seldom.
least_evidence <- c(text = 0.05, number = 0.2)

# Rows, and evidence. Numbered rows beside sorted starts form a tree by accident. In a table this
# long, a pair with this evidence is likelier than that tree.
min_counted_rows <- 50
counted_tree_evidence <- 0.3

# Of the larger span. Parents are fewer than their children, but hardly by more.
min_span_ratio <- 0.02

# The pair of columns that is much likelier to be the ends than `at`, or NULL.
likelier_ends <- function(columns, at) {
  pairs <- if (length(columns) > 2) rival_pairs(columns, at)
  kinds <- vapply(pairs, function(pair) pair_kind(columns[pair]), "")
  needed <- if (length(pairs) > 0) evidence_to_beat(columns[at])[kinds]
  evidence <- vapply(seq_along(pairs), function(i) {
    rival <- columns[pairs[[i]]]
    if (needed[i] < 1 && ranges_meet(rival)) rival_evidence(rival) else 0
  }, 0)
  is_better <- evidence > needed
  if (!any(is_better)) {
    return(NULL)
  }
  # Of equals, neighbours and then the later ones win, since ids come before what they name.
  best <- order(!is_better, -evidence, vapply(pairs, diff, 0), -vapply(pairs, min, 0))[1]
  if (wins_on_all_rows(columns[pairs[[best]]], columns[at])) pairs[[best]]
}

wins_on_all_rows <- function(rival, chosen) {
  kind <- pair_kind(rival)
  evidence <- rival_evidence(rival, Inf)
  # A tree stays one when a column of ids stands in for its children.
  is_relabelled <- standing_evidence(chosen) == 1 && any(end_shape(rival)$is_unique)
  evidence > least_evidence[[kind]] && !is_relabelled &&
    evidence > evidence_to_beat(chosen, Inf)[[kind]]
}

# The same for columns that their headers name as the ends, which takes more.
rival_of_headers <- function(columns, at) {
  if (min(at) == 1 && !hold_times(columns[at])) {
    return(NULL)
  }
  likelier <- likelier_ends(columns, at)
  # Numbers that coincide are no match for a header, unless they stand first.
  if (identical(likelier, 1:2) || pair_kind(columns[likelier]) == "text") {
    return(likelier)
  }
  if (min(at) > 2 && is_other_network(columns[1:2], columns[at])) 1:2
}

# Years "from" and "to" overlap as ends do. Names before them then give another network, whereas the
# names of numbered ends give the same one.
is_other_network <- function(leading, named) {
  is_text <- vapply(c(leading, named), column_kind, "") == "text"
  identical(unname(is_text), c(TRUE, TRUE, FALSE, FALSE)) &&
    rival_evidence(leading) > least_evidence[["number"]] &&
    !identical(end_shape(leading)[c("from", "to")], end_shape(named)[c("from", "to")])
}

# A quick way to rule out numbers of different sizes, such as ids and counts.
ranges_meet <- function(columns) {
  if (!all(vapply(columns, is_plain_number, NA))) {
    return(TRUE)
  }
  spans <- vapply(columns, function(column) {
    numbers <- utils::head(column, evidence_glance)
    diff(as.double(range(numbers[is.finite(numbers)], 0))) + 1
  }, 0)
  min(spans) >= min_span_ratio * max(spans)
}

pair_kind <- function(columns) {
  if (any(vapply(columns, column_kind, "") == "text")) "text" else "number"
}

# What a pair of text, and a pair of numbers, must pass to be much likelier than `columns`.
evidence_to_beat <- function(columns, rows = evidence_glance) {
  own <- standing_evidence(columns, rows)
  needed <- c(text = likelier_ratio * own, number = likelier_ratio * own)
  if (own == 0 || pair_kind(columns) == "text") {
    return(needed)
  }
  shape <- end_shape(columns, rows)
  starts <- shape$vertices[shape$from]
  if (length(starts) >= min_counted_rows && starts[1] %in% 0:1 && all(diff(starts) == 1)) {
    pmin(needed, counted_tree_evidence)
  } else if (has_chance_loops(shape) && shape$loops * length(starts) > 1) {
    c(text = 0, number = own)
  } else {
    needed
  }
}

# The pairs of columns, other than `at`, that could be the ends.
rival_pairs <- function(columns, at) {
  kinds <- vapply(columns, column_kind, "")
  is_measure <- is_measure_header(names(columns)) | has_word(names(columns), edge_nouns)
  able <- utils::head(which(kinds == "text" | (kinds == "number" & !is_measure)), max_rival_columns)
  pairs <- if (length(able) > 1) utils::combn(unname(able), 2, simplify = FALSE)
  pairs <- Filter(function(pair) !setequal(pair, at), pairs)
  is_text <- vapply(pairs, function(pair) any(kinds[pair] == "text"), NA)
  overlaps <- vapply(pairs, function(pair) any(pair %in% at), NA)
  # Numbers coincide too easily to be trusted far apart, or against a two-mode table. But its first
  # mode may be a mere label, and then its second starts the true pair.
  is_trusted <- overlaps | vapply(pairs, diff, 0) == 1
  if (any(is_trusted & !is_text) && is_two_mode(columns[at])) {
    is_trusted <- overlaps & !shares_out_ids(columns[at])
  }
  pairs[is_text | is_trusted]
}
