#' Resolve several networks with one set
#'
#' @description
#' Joins networks on the same vertices, such as days of contacts or states of valves, so that one
#' set of landmarks must meet its goal in each of them. A set that is smallest for one network
#' seldom survives a few changed edges, and a set for the family is far smaller than the union of
#' their own sets. Its least size is the *simultaneous metric dimension*. For an igraph graph `g`:
#'
#' ```r
#' resolving_set(network_family(list(before = g, after = igraph::delete_edges(g, 1))))
#' ```
#'
#' @section Vertices and edges:
#' For a table with a column `day`, `network_family(split(table, table$day))` makes a network of
#' each day.
#'
#' Vertices are matched by name. A network may lack some: it need not tell those apart, and a
#' landmark among them reads nothing there. Networks without names must be equally large, and are
#' matched by position. The family numbers its vertices in the order in which they first appear.
#'
#' The family's edges are those of each network in turn, which is also the order of a vector of
#' `weights`. A vertex attribute, as for `costs`, can be named if all networks agree on it.
#'
#' @section What takes a family:
#' [resolving_set()], [metric_dimension()], [metric_bases()], [is_resolving()] and [tell_apart()]
#' take it as `x`, with every goal, cost and constraint. So do these:
#'
#' * [unresolved()] names each group by its network, so `table(names(groups))` counts them.
#' * [embed_landmarks()] has the rows of each network in turn, with names such as `before:Ann`.
#' * [locate_vertex()] ranks the vertices of all networks by their residuals, and adds the column
#'   `network`. If you know which network was read, pass that one instead.
#'
#' A set that was found for a family also serves any one network, old or new. The landmarks that
#' this network lacks are then left out. A set's `identified` counts each vertex once for every
#' network that has it, and its plot shows the edges of all networks together.
#'
#' A spread with random times, the paper's methods and [landmark_embedding()] take one network.
#'
#' @param graphs This is a list of networks, each in any form that [resolving_set()] takes. Results
#'   call them by their names in the list, and otherwise by their positions. All must be directed,
#'   or none.
#' @param as This string says what any matrices among them hold: `"adjacency"` or `"edges"`.
#' @return A list of class `network_family`. `as.data.frame()` counts the vertices and edges of each
#'   network.
#' @references
#' Ramírez-Cruz, Y., Oellermann, O. R. and Rodríguez-Velázquez, J. A. (2016). The simultaneous
#' metric dimension of graph families. *Discrete Applied Mathematics*, 198, 241-250.
#' @concept temporal network
#' @concept simultaneous metric dimension
#' @concept robust sensor placement
#' @export
#' @examples
#' club <- igraph::make_graph("Zachary")
#' days <- network_family(list(before = club, after = igraph::delete_edges(club, c(1, 20, 44))))
#' unresolved(days, resolving_set(club))
#' resolving_set(days)
network_family <- function(graphs, as = NULL) {
  check_given(missing(graphs), "graphs")
  if (!inherits(graphs, "list") || length(graphs) == 0) {
    abort(
      "`graphs` must be a list of one or more networks, not ", describe(graphs), ".",
      hint = "Use `list(g1, g2)`, or `split()` on a table of edges."
    )
  }
  labels <- name_or_id(seq_along(graphs), names(graphs))
  if (anyDuplicated(labels)) {
    abort("`graphs` has two networks called ", describe(labels[anyDuplicated(labels)]), ".")
  }
  as <- if (!is.null(as)) check_choice(as, "as", c("adjacency", "edges"))
  family <- new_result(list(graphs = stats::setNames(graphs, labels), as = as), "network_family")
  # Whatever there is to warn of is said when the family is used.
  input <- suppressWarnings(family_input(family, "all"), classes = "metricdim_warning")
  family$n <- input$rows
  family
}

is_family <- function(x) {
  inherits(x, "network_family") && is.list(x)
}

#' @rdname network_family
#' @usage NULL
#' @export
print.network_family <- function(x, ...) {
  say(
    "Family of ", count_of(length(x$graphs), "network"), " on ",
    count_of(x$n, "vertex", "vertices"), ": ", list_some(names(x$graphs), 8), "."
  )
  say("Pass it to `resolving_set()` or `metric_dimension()`.")
  invisible(x)
}

#' @rdname network_family
#' @usage NULL
#' @export
as.data.frame.network_family <- function(x, row.names = NULL, optional = FALSE, ...) {
  family <- family_input(x, "all")$family
  data.frame(
    network = family$names, vertices = family$vertex_counts, edges = family$edge_counts,
    row.names = row.names
  )
}

# As from `as_input()`, for one graph with the edges of all networks. Its field `family` has them
# side by side, as the core reads them: each on copies of its vertices, whose ids are its `columns`.
family_input <- function(family, mode) {
  members <- Map(read_member, family$graphs, names(family$graphs), list(family$as), list(mode))
  if (length(unique(lapply(members, `[[`, "directed"))) != 1) {
    abort("`graphs` must be all directed, or all undirected.")
  }
  matched <- match_members(members)
  counts <- vapply(members, `[[`, 0, "rows")
  ends <- Map(function(member, first) member$edges + first, members, cumsum(counts) - counts)
  copies <- list(
    names = names(members), rows = sum(counts), edges = do.call(rbind, unname(ends)),
    directed = members[[1]]$directed, columns = matched$columns, vertex_counts = unname(counts),
    edge_counts = vapply(ends, nrow, 0, USE.NAMES = FALSE)
  )
  graphs <- lapply(members, `[[`, "graph")
  vertex_data <- agreed_attributes(joined_attributes(graphs, igraph::vertex_attr, counts), copies)
  vertex_data$name <- matched$names
  graph <- new_graph(
    copies$columns[copies$edges[, 1]], copies$columns[copies$edges[, 2]], max(copies$columns, 0),
    copies$directed, vertex_data, joined_attributes(graphs, igraph::edge_attr, copies$edge_counts)
  )
  read <- list(family = copies, ends = members[[1]][["ends"]])
  c(graph_input(graph), shared_weight(members), read)
}

read_member <- function(graph, label, as, mode) {
  name <- paste0("graphs[[", if (grepl("^[0-9]+$", label)) label else describe(label), "]]")
  as <- if (!is_network(graph) && !is_stated(graph)) as
  if (is_family(graph) || is_question(graph) || is_table(graph, as)) {
    abort_no_network(graph, name)
  }
  with_edges(as_input(graph, as, mode, name))
}

# The family's `names`, if there are any, and its id for each vertex of each network.
match_members <- function(members) {
  names <- lapply(members, function(member) member$row_names %||% character())
  counts <- vapply(members, `[[`, 0, "rows")
  if (all(lengths(names) == 0)) {
    other <- which(counts != counts[1])[1]
    if (!is.na(other)) {
      abort(
        "The networks of `graphs` have no vertex names, and differ in size: ", names(counts)[1],
        " has ", count_of(counts[1], "vertex", "vertices"), ", and ", names(counts)[other], " has ",
        format_count(counts[other]), ".",
        hint = "Name the vertices, so that they can be matched."
      )
    }
    return(list(columns = sequence(counts)))
  }
  is_sound <- function(own) !anyDuplicated(own) && !any(own %in% c(NA, ""))
  unsound <- which(lengths(names) != counts | !vapply(names, is_sound, NA))[1]
  if (!is.na(unsound)) {
    abort(
      "Vertices are matched by name, but network ", names(counts)[unsound], " of `graphs` ",
      if (length(names[[unsound]]) == 0) "has no names." else "repeats or lacks one."
    )
  }
  all <- as_utf8(unlist(names, use.names = FALSE))
  if (length(members) > 1 && all(counts > 0) && !anyDuplicated(all)) {
    warn("The networks of `graphs` share no vertex.", hint = "Check that their names are alike.")
  }
  list(names = unique(all), columns = match(all, unique(all)))
}

# Each attribute of the graphs end to end, with NA for the `counts` of a graph that lacks it.
joined_attributes <- function(graphs, attributes_of, counts) {
  attributes <- lapply(unname(graphs), function(graph) Filter(is.atomic, attributes_of(graph)))
  lapply(stats::setNames(nm = unique(unlist(lapply(attributes, names)))), function(name) {
    parts <- lapply(attributes, `[[`, name)
    given <- Filter(Negate(is.null), parts)
    # Such as lengths with and without a unit, which would be mixed up.
    if (length(unique(lapply(given, oldClass))) > 1) {
      return(rep(NA, sum(counts)))
    }
    fill <- function(part, count) part %||% given[[1]][rep(NA_integer_, count)]
    unname(do.call(c, Map(fill, parts, counts)))
  })
}

agreed_attributes <- function(attributes, copies) {
  firsts <- match(seq_len(max(copies$columns, 0)), copies$columns)
  agreed <- Filter(function(values) identical(values[firsts][copies$columns], values), attributes)
  lapply(agreed, `[`, firsts)
}

# The column that the readers of the networks took for their weights.
shared_weight <- function(members) {
  found <- unique(lapply(members, `[[`, "weight"))
  if (length(found) > 1) {
    abort("The networks of `graphs` hold their weights under different names.", hint = "Use one.")
  }
  list(weight = found[[1]], weight_source = members[[1]][["weight_source"]])
}

# The core's rows are the copies of the vertices. Results give the vertices, and name the network.
shown_rows <- function(input, rows) {
  is_copy <- !is.null(input[["family"]]) && !has_places(input$targets$what)
  if (is_copy) input$family$columns[rows] else rows
}

core_rows <- function(input) {
  seq_along(for_core_rows(input, seq_len(row_count(input))))
}

# The value of each of the core's rows, from one for each that results give.
for_core_rows <- function(input, values) {
  if (length(values) == 0) values else values[shown_rows(input, TRUE)]
}

# NULL unless it is a family.
network_of_rows <- function(input, rows) {
  family <- input[["family"]]
  networks <- input$targets[["places"]][["network"]] %||%
    rep(seq_along(family$names), family$vertex_counts %||% integer())
  family$names[networks[rows]]
}
