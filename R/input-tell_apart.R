#' Tell apart edges, points along edges, neighbours or groups
#'
#' @description
#' Says what the landmarks must tell apart, where that is not all vertices: for instance the edges,
#' leaks along the pipes, or only the communities. For an igraph graph `g`:
#'
#' ```r
#' resolving_set(tell_apart(g, "edges"))
#' ```
#'
#' The result goes in as `x` wherever a set is found, checked, embedded or used to locate, and a set
#' remembers it. The things to tell apart are called its *rows*. Landmarks are always vertices.
#'
#' @section Rows:
#' | `what` | Rows, in their order | A landmark reads | Known as |
#' |---|---|---|---|
#' | `"vertices"` | The vertices | The distance | Metric dimension |
#' | `"edges"` | The edges | That of the nearer end | Edge dimension |
#' | `"mixed"` | The vertices, then the edges | The same | Mixed dimension |
#' | `"points"` | The vertices, then each edge's points | The distance along the edges | |
#' | `"neighbours"` | The vertices, but only the ends of an edge must differ | | Local dimension |
#'
#' The ids in [unresolved()], the rows of an embedding, a `prior` and the column `vertex` of
#' [locate_vertex()] go by these rows. An edge is called `a|b`, and the point 250 from `a` on it
#' `a|b+250`. For a `radius`, two edges are as far apart as their nearest ends. Parallel edges
#' cannot be told apart, nor can the points of equal ones, or of the two halves of a loop.
#'
#' Points take a spread, in which all pieces of an edge share its random speed. Whole edges take
#' none, and points take no adjacency metric.
#'
#' @section Leaks between the points:
#' A leak lies within half a `spacing` of a point, so **add half the `spacing` to the `tolerance` of
#' your sensors**, in finding the set and in locating. Every leak is then located to within the
#' `radius` plus the `spacing`. With one-way flow, add the whole `spacing`. A leak within a
#' `spacing` of a `cutoff` may be seen when its point is not, and has no such guarantee.
#'
#' @section Cost:
#' Searches run on the network itself, and no table of the rows is held on a sparse one. Each point
#' counts 400 bytes against the memory budget (see [metricdim-package]).
#'
#' @param x This is a network, a [network_family()] or a table, in any form that [resolving_set()]
#'   takes. A table takes only `groups`.
#' @param what This string says which rows are told apart. The section Rows describes each choice.
#' @param spacing Points cut each edge into equal pieces that are no longer than this number. It is
#'   in the unit of the weights, unless it has its own.
#' @param groups With these labels, only rows of different groups must be told apart, and rows
#'   labelled `NA` are left out. Give a vector with a label for each row, an igraph `communities`
#'   object, a fitted model, or a string that names a vertex attribute (for edges, an edge
#'   attribute). Labels that differ only by spelling or look like "unknown" get a warning, unless in
#'   [I()].
#' @return A list of class `told_apart`. `as.data.frame()`, which takes `weights` and `as` like
#'   [resolving_set()], lists its rows: `row`, `name`, and where they apply `edge`, `from`, `to`,
#'   `offset` (from `from`) and `group`.
#' @concept edge metric dimension
#' @concept mixed metric dimension
#' @concept local metric dimension
#' @concept leak on a pipe
#' @concept community identification
#' @export
#' @examples
#' club <- igraph::make_graph("Zachary")
#' club |> tell_apart("edges") |> metric_dimension()
#' club |> tell_apart(groups = igraph::cluster_fast_greedy(club)) |> resolving_set()
#'
#' data(town)
#' leaks <- tell_apart(town$pipes, "points", spacing = 50)
#' sensors <- resolving_set(leaks, weights = "length", tolerance = 10 + 25, radius = 300)
#' readings <- embed_landmarks(leaks, sensors)[200, ]
#' locate_vertex(leaks, sensors, readings, top = 2)
tell_apart <- function(x, what = c("vertices", "edges", "mixed", "points", "neighbours"),
                       spacing = NULL, groups = NULL) {
  check_given(missing(x), "x")
  what <- check_enum(what, "what")
  if (is_question(x)) {
    return(refined_question(x, what, spacing, groups))
  }
  if (!any(is_network(x), is_any_matrix(x), inherits(x, table_classes))) {
    abort("`x` must be a network or a table, not ", describe(x), ".")
  }
  if ((what == "points") == is.null(spacing)) {
    abort(
      if (what == "points") "Points need a `spacing`." else "`spacing` applies only to points.",
      hint = "Use `what = \"points\"` with the longest piece of an edge as `spacing`."
    )
  }
  if (what == "points") {
    check_spacing(spacing, unit_of(spacing, "spacing"))
  }
  if (!is.null(groups) && !inherits(groups, "sbm_model")) {
    as_labels(groups, "groups")
  }
  structure(list(x = x, what = what, spacing = spacing, groups = groups), class = "told_apart")
}

table_classes <- c("data.frame", "dist", "stated_table", "DNAbin", "network_family")

# A second call adds to the first. "vertices", the default, asks for no change.
refined_question <- function(question, what, spacing, groups) {
  if (!what %in% c("vertices", question$what) && question$what != "vertices") {
    abort("`x` tells apart ", question$what, " already, so it cannot take `what = \"", what, "\"`.")
  }
  tell_apart(
    question$x, if (what == "vertices") question$what else what, spacing %||% question[["spacing"]],
    groups %||% question[["groups"]]
  )
}

check_spacing <- function(spacing, unit) {
  check_number(spacing, "spacing", "a finite length above 0", function(x) x > 0 && x < Inf, unit)
}

is_question <- function(x) {
  inherits(x, "told_apart") && is.list(x)
}

# The network or table of `x`, which may come from `tell_apart()`.
subject_of <- function(x) {
  if (is_question(x)) x[["x"]] else x
}

#' @rdname tell_apart
#' @usage NULL
#' @export
print.told_apart <- function(x, ...) {
  rows <- if (is_table(x$x, NULL) && x$what == "vertices") "rows" else row_noun(x$what)[2]
  say(
    "To tell apart: ", if (x$what == "neighbours") "neighbouring ", rows,
    if (x$what == "points") {
      spacing <- as.double(magnitudes(x$spacing, "spacing"))
      paste(" at most", format_length(spacing, unit_of(x$spacing, "spacing")), "apart")
    },
    if (!is.null(x$groups)) " of different groups", "."
  )
  say("Pass it to `resolving_set()` or `metric_dimension()`.")
  invisible(x)
}

#' @rdname tell_apart
#' @usage NULL
#' @export
plot.told_apart <- function(x, ...) {
  abort("`x` is a question, with no answer to draw yet.", hint = "Use `plot(resolving_set(x))`.")
}

#' @rdname tell_apart
#' @usage NULL
#' @export
as.data.frame.told_apart <- function(x, row.names = NULL, optional = FALSE, ..., weights = NULL,
                                     as = NULL) {
  query <- new_query(x, NULL, NULL, weights, NULL, NULL, 1, FALSE, as)
  warn_if_query_in_steps(query)
  input <- query$input
  rows <- core_rows(input)
  names <- row_input(input)$row_names %||% rep(NA_character_, row_count(input))
  shown <- shown_rows(input, rows)
  with_row_columns(data.frame(row = shown, name = names[shown], row.names = row.names), input, rows)
}
