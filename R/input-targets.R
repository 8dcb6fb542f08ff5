# The rows that a call tells apart. `input$targets` holds their kind `what`, the `spacing`, the
# `groups` as a factor and, unless they are the vertices, their `places`.

row_noun <- function(what) {
  switch(what,
    edges = c("edge", "edges"), mixed = c("vertex or edge", "vertices and edges"),
    points = c("point", "points"), c("vertex", "vertices")
  )
}

has_places <- function(what) {
  isTRUE(what %in% c("edges", "mixed", "points"))
}

# `input` has its edges. `question` is a result of `tell_apart()`, a list like it, or NULL.
with_targets <- function(input, question, view, control) {
  what <- check_enum(question[["what"]] %||% "vertices", "what")
  if (what != "vertices" && !is_graph_input(input)) {
    abort(
      "`x` is a table, which has no ", if (what == "neighbours") what else "edges", ".",
      hint = "If it is a network, say so with `as = \"adjacency\"` or `\"edges\"`."
    )
  }
  input$targets <- list(what = what)
  if (what == "points") {
    input$targets$spacing <- check_spacing(question[["spacing"]], view$unit)
  }
  if (has_places(what)) {
    control$progress <- FALSE
    settings <- c(view_settings(view), target_settings(input))
    input$targets$places <- run_core(settings, control, function(all) core_places(input, all))
  }
  if (!is.null(question[["ends"]]) && !identical(question$ends, row_ends(input))) {
    abort_moved_groups()
  }
  if (!is.null(question[["groups"]])) {
    input$targets$groups <- as_groups(question$groups, input)
  }
  input
}

target_settings <- function(input) {
  targets <- input[["targets"]]
  groups <- for_core_rows(input, as.integer(targets[["groups"]]))
  list(
    what = targets$what, spacing = targets[["spacing"]], groups = replace(groups, is.na(groups), 0L)
  )
}

as_groups <- function(groups, input) {
  labels <- if (has_places(input$targets$what)) {
    place_labels(groups, input)
  } else if (inherits(groups, "sbm_model")) {
    as_membership(groups, input)
  } else {
    vertex_groups(groups, input, "groups")
  }
  if (length(labels) != row_count(input)) {
    noun <- if (is_graph_input(input)) row_noun(input$targets$what) else c("row", "rows")
    abort(
      "`groups` must have a label for each of the ", count_of(row_count(input), noun[1], noun[2]),
      ", but has length ", length(labels), ".",
      hint = "`as.data.frame(tell_apart(x, ...))` lists the rows. Write NA for those to leave out."
    )
  }
  is_plain <- inherits(groups, "AsIs") || is.numeric(labels)
  groups <- as_block_factor(labels)
  if (!is_plain) {
    warn_if_labels_doubtful(levels(groups)[tabulate(groups, nlevels(groups)) > 0], "groups")
  }
  if (length(groups) > 0 && all(is.na(groups))) {
    abort("`groups` is NA for every row, which leaves nothing to tell apart.")
  }
  groups
}

place_labels <- function(groups, input) {
  what <- input$targets$what
  check_place_labels(groups, what)
  if (what == "edges" && is.character(groups) && length(groups) == 1 && row_count(input) != 1) {
    attribute <- find_attribute(groups, igraph::edge_attr_names(input$graph), "groups", "edge")
    groups <- edge_attribute(input$graph, attribute)
  }
  labels <- as_labels(groups, "groups")
  if (length(labels) != row_count(input) || is.null(names(labels))) {
    return(labels)
  }
  labels[order_by_name(names(labels), row_labels(input), "groups", "row") %||% TRUE]
}

# Communities and models label vertices.
check_place_labels <- function(groups, what) {
  if (is.object(clean_cells(groups)) && !inherits(groups, c("factor", "data.frame", "AsIs"))) {
    abort(
      "`groups` must label the ", row_noun(what)[2], ", but is ", describe(groups), ".",
      hint = "`as.data.frame(tell_apart(x, ...))` lists the rows with their ends."
    )
  }
}

row_count <- function(input) {
  places <- input[["targets"]][["places"]]
  if (is.null(places)) input$rows else length(places$edge)
}

# The names of some rows, or NULL where they are vertices without names.
row_labels <- function(input, rows = seq_len(row_count(input))) {
  places <- input[["targets"]][["places"]]
  if (is.null(places)) {
    return(input$row_names[rows])
  }
  end <- function(ids) name_or_id(ids[rows], input$row_names[ids[rows]])
  labels <- end(places$from)
  others <- paste0(labels, "|", end(places$to))
  if (input$targets$what == "points") {
    # Enough digits for the points of the longest edge to differ.
    digits <- 3 + ceiling(log10(max(tabulate(places$edge), 2)))
    others <- paste0(others, "+", as_names(signif(places$offset[rows], digits)))
  }
  replace(labels, places$edge[rows] > 0, others[places$edge[rows] > 0])
}

# The rows as the functions that match names take them. Parallel edges get names of their own.
row_input <- function(input) {
  if (!has_places(input[["targets"]]$what)) {
    return(input)
  }
  list(rows = row_count(input), row_names = make.unique(row_labels(input), sep = "#"))
}

# The core's groups of rows with their names. Each is named by its network in a family, and with
# `groups` by the labels that it mixes.
named_groups <- function(groups, input) {
  if (length(groups) == 0) {
    return(list())
  }
  networks <- network_of_rows(input, vapply(groups, `[`, 0L, 1))
  rows <- shown_rows(input, unlist(groups))
  names(rows) <- row_labels(input, rows)
  groups <- unname(split(rows, rep.int(seq_along(groups), lengths(groups))))
  labels <- input[["targets"]][["groups"]]
  if (!is.null(labels)) {
    names(groups) <- vapply(groups, function(ids) {
      paste(levels(labels)[sort(unique(as.integer(labels[ids])))], collapse = " / ")
    }, "")
  }
  if (!is.null(networks)) {
    names(groups) <- if (is.null(labels)) networks else paste0(networks, ": ", names(groups))
  }
  groups
}

# Adds the columns that say where `rows` lie, and their groups. Ends go by name if they have one.
with_row_columns <- function(table, input, rows) {
  targets <- input[["targets"]]
  if (has_places(targets$what)) {
    places <- lapply(targets$places, `[`, rows)
    end <- function(ids) if (is.null(input$row_names)) ids else input$row_names[ids]
    table[c("edge", "from", "to")] <- list(
      replace(places$edge, places$edge == 0, NA), end(places$from), end(places$to)
    )
    table$offset <- if (targets$what == "points") places$offset
  }
  table$group <- targets[["groups"]][shown_rows(input, rows)]
  table$network <- network_of_rows(input, rows)
  table
}

# What a drawing needs of some rows that are no vertices: the `share` of the way from `from` to
# `to`, which is NA for a whole edge.
drawn_places <- function(input, view, rows) {
  targets <- input[["targets"]]
  if (!has_places(targets$what)) {
    return(NULL)
  }
  places <- lapply(targets$places, `[`, rows)
  is_vertex <- places$edge == 0
  lengths <- view$lengths[pmax(places$edge, 1)] %||% 1
  share <- if (targets$what == "points") places$offset / lengths else rep(NA_real_, length(rows))
  data.frame(row = rows, from = places$from, to = places$to, share = replace(share, is_vertex, 0))
}

# The fields by which a result remembers its targets.
target_fields <- function(input) {
  targets <- input[["targets"]]
  list(
    what = targets$what, spacing = targets[["spacing"]], groups = targets[["groups"]],
    rows = row_count(input)
  )
}

# What a set was found to tell apart, as a question about `input`. Older sets tell vertices apart.
own_question <- function(set, input, view) {
  groups <- set[["groups"]]
  if (!is.null(groups) && !has_places(set$what)) {
    names(groups) <- set[["vertex_names"]] %||% origin_of(set, "labels")
  } else if (!is.null(groups) && !is.null(vertex_order(set, input))) {
    abort_moved_groups()
  }
  spacing <- if (!is.null(set[["spacing"]])) own_length(set, "spacing", view$unit, NULL)
  # Its labels were doubted when it was found.
  groups <- if (!is.null(groups)) I(groups)
  list(what = set[["what"]], spacing = spacing, groups = groups, ends = origin_of(set, "grouped"))
}

# Of edges and points. Their groups go by position, so a set keeps these to know them again.
row_ends <- function(input) {
  input$targets[["places"]][c("from", "to")]
}

abort_moved_groups <- function() {
  abort(
    "The set holds its `groups` by position, but the edges of `x` are not those that it was ",
    "found on.",
    hint = "Give them again with `tell_apart()`."
  )
}

# Of a result: how many rows it is about, and what they are called.
set_rows <- function(set) {
  set[["rows"]] %||% set$n
}

# Those that are not left out by a group of NA.
counted_rows <- function(set) {
  set_rows(set) - sum(is.na(set[["groups"]]))
}

set_noun <- function(set) {
  if (is_table_set(set)) c("row", "rows") else row_noun(set[["what"]] %||% "vertices")
}

count_rows <- function(set, count = set_rows(set)) {
  count_of(count, set_noun(set)[1], set_noun(set)[2])
}

has_rule <- function(set) {
  !is.null(set[["groups"]]) || identical(set[["what"]], "neighbours")
}
