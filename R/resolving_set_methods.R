#' Print and summarise a resolving set
#'
#' The line `Read:` of the print says how the input was understood: the vertices and edges, the
#' columns that were their ends, and where the lengths came from. Where edges count as steps, it
#' lists the numeric columns that were not used. The line `Route:` of the summary says how the set
#' was found and bounded.
#'
#' @param x,object A [resolving_set].
#' @param communities A membership vector, an igraph `communities` object or an [sbm_model()].
#'   `NULL` takes the communities that the set was found with. Failing those, they are detected in
#'   a small graph, and a large one counts as one community.
#' @param row.names `NULL`, or a character vector of row names.
#' @param optional Logical, ignored.
#' @param ... Ignored.
#' @return `summary()` gives a data frame with a row for each `community`, and its `vertices`,
#'   `landmarks` and `unresolved` vertices. `as.data.frame()` gives a row for each landmark: its
#'   `order`, `vertex`, `name` and `community`, and the share `identified` once it is added (`NA`
#'   where it was not worked out), and its `cost` if there are any.
#' @export
#' @examples
#' club <- igraph::make_graph("Zachary")
#' found <- resolving_set(club)
#' summary(found, communities = igraph::cluster_louvain(club))
#' as.data.frame(found)
summary.resolving_set <- function(object, communities = NULL, ...) {
  membership <- set_membership(object, communities) %||% factor(rep("all", object$n), "all")
  count <- function(ids) tabulate(membership[ids], nlevels(membership))
  table <- data.frame(
    community = levels(membership), vertices = count(TRUE), landmarks = count(object$vertices),
    unresolved = count(unlist(object$unresolved))
  )
  if (is_table_set(object) && nlevels(membership) == 1) {
    table$landmarks <- object$size
  }
  structure(
    table, headline = set_headline(object), route = object[["route"]],
    class = c("summary.resolving_set", "data.frame")
  )
}

#' @export
print.summary.resolving_set <- function(x, ...) {
  say(attr(x, "headline"))
  if (isTRUE(nzchar(attr(x, "route")))) {
    say("Route: ", attr(x, "route"))
  }
  print(as.data.frame(x), row.names = FALSE)
  invisible(x)
}

set_membership <- function(set, communities) {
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
    if (is_matrix) count_of(set$n, "row") else count_of(set$n, "vertex", "vertices"),
    " (", if (set$metric != "matrix") paste0(set$metric, ", "),
    if (set$mode != "all") paste0("mode ", set$mode, ", "),
    if (set$cutoff < Inf) paste0("cutoff ", format_length(set$cutoff, set[["unit"]]), ", "),
    "method ", set$method, ")"
  )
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
  if (!is_plain_goal(goal_of(set))) {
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

print_set_details <- function(set) {
  if (set$size > 0) {
    say("Landmarks: ", list_some(name_or_id(set$vertices), 12))
  }
  if (!set$resolves) {
    say(
      "Identified: ", format_share(set$identified),
      if (is_plain_goal(goal_of(set))) "; still alike: " else "; short of the goal: ",
      count_of(length(set$unresolved), "group")
    )
  }
  if (set$lower_bound == Inf && length(describe_remedies(set)) > 0) {
    say(describe_remedies(set))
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
  print_bound(x, if (is_plain_goal(goal_of(x))) "Metric dimension: " else "Smallest possible: ")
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
  table
}
