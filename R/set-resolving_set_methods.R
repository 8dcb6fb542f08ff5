#' Print and summarise a resolving set
#'
#' @description
#' Shows a set of landmarks. `summary()` counts them by community, and `as.data.frame()` lists them.
#' For an igraph graph `g`:
#'
#' ```r
#' summary(resolving_set(g))
#' ```
#'
#' @details
#' The line `Read:` of the print says how the input was understood: the vertices and edges, the
#' columns that were their ends, and where the lengths came from. Where edges count as steps, it
#' lists the numeric columns that were not used. The line `Route:` of the summary says how the set
#' was found and bounded.
#'
#' @param x,object This is a result of [resolving_set()] or [metric_dimension()].
#' @param communities These label the vertices, as a vector, an igraph `communities` object or an
#'   [sbm_model()]. `NULL` takes the communities that the set was found with. Failing those, they
#'   are detected in a small graph, and a large one counts as one community.
#' @param row.names This character vector names the rows, and `NULL` numbers them.
#' @param optional This logical is ignored.
#' @param ... These are ignored.
#' @return `summary()` gives a data frame with a row for each `community`, and its `vertices`,
#'   `landmarks` and `unresolved` vertices; after [tell_apart()], a row for each `group` that counts
#'   its edges or points. `as.data.frame()` gives a row for each landmark: its
#'   `order`, `vertex`, `name` and the `community` that the set was found with, if any,
#'   and the share `identified` once it is added (`NA`
#'   where it was not worked out), and its `cost` and `group` if there are any.
#' @export
#' @examples
#' club <- igraph::make_graph("Zachary")
#' found <- resolving_set(club)
#' summary(found, communities = igraph::cluster_louvain(club))
#' as.data.frame(found)
summary.resolving_set <- function(object, communities = NULL, ...) {
  if (has_places(object[["what"]]) || (!is.null(object[["groups"]]) && is.null(communities))) {
    return(new_summary(rows_by_group(object), object))
  }
  membership <- set_membership(object, communities)
  is_detected <- !is.null(membership) && is.null(communities) &&
    (is.null(object$membership) || isFALSE(origin_of(object, "has_communities")))
  membership <- membership %||% factor(rep("all", object$n), "all")
  count <- function(ids) tabulate(membership[ids], nlevels(membership))
  table <- data.frame(
    community = levels(membership), vertices = count(TRUE), landmarks = count(object$vertices),
    unresolved = count(unique(unlist(object$unresolved)))
  )
  if (is_table_set(object) && nlevels(membership) == 1) {
    table$landmarks <- object$size
  }
  structure(new_summary(table, object), is_detected = if (is_detected) TRUE)
}

new_summary <- function(table, set) {
  structure(
    table, headline = set_headline(set), route = set[["route"]],
    class = c("summary.resolving_set", "data.frame")
  )
}

# Landmarks belong to a group only where the rows are vertices.
rows_by_group <- function(set) {
  groups <- set[["groups"]] %||% factor(rep("all", set$rows), "all")
  count <- function(ids) tabulate(groups[ids], nlevels(groups))
  table <- data.frame(group = levels(groups), rows = count(TRUE))
  names(table)[2] <- if (set$what == "mixed") "rows" else set_noun(set)[2]
  table$landmarks <- if (has_vertex_groups(set)) {
    count(set$vertices)
  } else if (is.null(set[["groups"]])) {
    set$size
  }
  table$unresolved <- count(unique(unlist(set$unresolved)))
  table
}

has_vertex_groups <- function(set) {
  !is.null(set[["groups"]]) && !has_places(set$what) && !is_table_set(set)
}

#' @export
print.summary.resolving_set <- function(x, ...) {
  say(attr(x, "headline"))
  if (isTRUE(nzchar(attr(x, "route")))) {
    say("Route: ", attr(x, "route"))
  }
  if (isTRUE(attr(x, "is_detected"))) {
    say("Communities: detected by Louvain's method. Pass your own as `communities`.")
  }
  print(as.data.frame(x), row.names = FALSE)
  invisible(x)
}

set_membership <- function(set, communities) {
  if (is.character(communities) && length(communities) == 1 && set$n != 1) {
    abort(
      "`communities` names the vertex attribute ", describe(communities), ", but a set keeps none.",
      hint = "Pass its values, as from `igraph::vertex_attr()`."
    )
  }
  if (!is.null(communities) && !identical(communities, set$membership)) {
    return(as_membership(communities, stored_vertices(set)))
  }
  if (is.null(set$membership) && !is.null(set$edges)) {
    return(as_block_factor(detect_communities(list(rows = set$n, edges = set$edges))))
  }
  set$membership
}

set_headline <- function(set) {
  is_matrix <- is_table_set(set)
  paste0(
    if (set$resolves) "Resolving set: " else "Not resolving: ",
    count_of(set$size, if (is_matrix) "column" else "landmark"), " for ",
    count_rows(set),
    if (!is.null(set[["groups"]])) paste(" in", count_of(group_count(set), "group")),
    if (!is.null(set[["networks"]])) paste(", across", count_of(length(set$networks), "network")),
    " (",
    if (!is.null(set[["spacing"]])) paste0("spacing ", format_length(set$spacing, set$unit), ", "),
    if (set$metric != "matrix") paste0(set$metric, ", "),
    if (set$mode != "all") paste0("mode ", set$mode, ", "),
    if (set$cutoff < Inf) paste0("cutoff ", format_length(set$cutoff, set[["unit"]]), ", "),
    "method ", set$method, ")"
  )
}

group_count <- function(set) {
  sum(tabulate(set$groups, nlevels(set$groups)) > 0)
}

# The least that any set can have: its size, or with costs its cost.
format_dimension <- function(set) {
  has_costs <- !is.null(set[["costs"]])
  best <- format_count(if (has_costs) set$cost else set$size)
  bound <- if (has_costs) round_towards(set$cost_bound, floor, 7) else set$lower_bound
  if (set$optimal) {
    paste(best, "(proved)")
  } else if (bound == Inf) {
    "infinite (no set resolves)"
  } else if (set$resolves) {
    paste("between", format_count(bound), "and", best)
  } else {
    paste("at least", format_count(bound))
  }
}

print_goal <- function(set) {
  if (!is_plain_goal(goal_of(set)) || has_rule(set)) {
    say(describe_goal(set))
  }
}

print_bound <- function(set, size_label) {
  if (is.null(set[["costs"]])) {
    say(size_label, format_dimension(set))
  } else {
    say("Cost: ", format_count(set$cost), "; least possible: ", format_dimension(set))
  }
}

print_hopeless <- function(set) {
  groups <- lapply(utils::head(set$unresolved, 3), name_or_id)
  if (length(groups) > 0) {
    say("Not told apart: ", list_groups(groups, length(set$unresolved), group_networks(set)))
  }
  bound <- set[["attainable_bound"]] %||% 0
  if (bound > 0 && bound <= set$cost) {
    say(
      if (is.null(set[["costs"]])) "Fewest that do" else "Least cost to do",
      " all that can be done: ",
      if (bound < set$cost) "at least ", format_count(round_towards(bound, floor, 7)),
      if (bound == set$cost) " (proved)"
    )
  }
  if (length(describe_remedies(set)) > 0) {
    say(describe_remedies(set))
  }
}

print_set_details <- function(set) {
  if (set$size > 0) {
    say("Landmarks: ", list_some(name_or_id(set$vertices), 12))
  }
  if (!set$resolves) {
    say(
      "Identified: ", format_share(set$identified),
      if (!is.null(set[["networks"]])) " over all networks",
      if (is_plain_goal(goal_of(set))) "; still alike: " else "; short of the goal: ",
      count_of(length(set$unresolved), if (is.null(set[["groups"]])) "group" else "cluster")
    )
  }
  if (set$lower_bound == Inf) {
    print_hopeless(set)
  }
  print_margin(set)
  if (set$added > 0) {
    say(
      "The planned draw did not resolve, and was completed with ", count_of(set$added, "landmark"),
      ". Real networks have twins and uneven degrees, so a fitted model's alpha can be far too ",
      "hopeful: see ?sbm_mine."
    )
  }
  if (set$timed_out) {
    say("The time limit ended the run.")
  }
  invisible(set)
}

#' @rdname summary.resolving_set
#' @export
print.resolving_set <- function(x, ...) {
  if (is_spread(x)) {
    return(print_spread_set(x))
  }
  say(set_headline(x))
  print_account(x)
  print_goal(x)
  print_bound(x, "Smallest possible: ")
  print_set_details(x)
}

#' @export
print.metric_dimension <- function(x, ...) {
  name <- switch(x[["what"]] %||% "vertices",
    vertices = "Metric", edges = "Edge metric", mixed = "Mixed metric", neighbours = "Local metric"
  )
  is_named <- is_plain_goal(goal_of(x)) && !is.null(name) && is.null(x[["groups"]])
  print_bound(x, if (is_named) paste(name, "dimension: ") else "Smallest possible: ")
  say(set_headline(x))
  print_account(x)
  print_goal(x)
  print_set_details(x)
}

#' @rdname summary.resolving_set
#' @export
as.data.frame.resolving_set <- function(x, row.names = NULL, optional = FALSE, ...) {
  order <- seq_len(x$size)
  unknown <- rep(NA_character_, x$size)
  table <- data.frame(
    order = order, vertex = unname(x$vertices), name = names(x$vertices) %||% unknown,
    community = if (is.null(x$membership)) unknown else as.character(x$membership[x$vertices]),
    identified = x$curve$identified[match(order, x$curve$landmarks)], row.names = row.names
  )
  table$cost <- unname(x[["costs"]])
  table$group <- if (has_vertex_groups(x)) x$groups[x$vertices]
  table
}
