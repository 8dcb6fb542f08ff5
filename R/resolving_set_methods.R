#' Print and summarise a resolving set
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
#'   for the later landmarks of a large graph).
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
    table, headline = set_headline(object), class = c("summary.resolving_set", "data.frame")
  )
}

#' @export
print.summary.resolving_set <- function(x, ...) {
  say(attr(x, "headline"))
  print(as.data.frame(x), row.names = FALSE)
  invisible(x)
}

set_membership <- function(set, communities) {
  if (!is.null(communities)) {
    vertices <- list(rows = set$n, row_names = set$vertex_names, labels = origin_of(set, "labels"))
    return(as_membership(communities, vertices))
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

format_dimension <- function(set) {
  if (set$optimal) {
    paste(format_count(set$size), "(proved)")
  } else if (set$lower_bound == Inf) {
    "infinite (no set resolves)"
  } else if (set$resolves) {
    paste("between", format_count(set$lower_bound), "and", format_count(set$size))
  } else {
    paste("at least", format_count(set$lower_bound))
  }
}

print_set_details <- function(set) {
  if (set$size > 0) {
    say("Landmarks: ", list_some(names(set$vertices) %||% set$vertices, 12))
  }
  if (!set$resolves) {
    say(
      "Identified: ", format_share(set$identified), "; still alike: ",
      count_of(length(set$unresolved), "group")
    )
  }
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
  say("Smallest possible: ", format_dimension(x))
  print_set_details(x)
}

#' @export
print.metric_dimension <- function(x, ...) {
  say("Metric dimension: ", format_dimension(x))
  say(set_headline(x))
  print_set_details(x)
}

#' @rdname summary.resolving_set
#' @export
as.data.frame.resolving_set <- function(x, row.names = NULL, optional = FALSE, ...) {
  order <- seq_len(x$size)
  unknown <- rep(NA_character_, x$size)
  data.frame(
    order = order, vertex = unname(x$vertices), name = names(x$vertices) %||% unknown,
    community = if (is.null(x$membership)) unknown else as.character(x$membership[x$vertices]),
    identified = x$curve$identified[match(order, x$curve$landmarks)], row.names = row.names
  )
}
