#' All smallest sets, and the landmarks that they share
#'
#' @description
#' Lists the smallest resolving sets of a network, which are called its *metric bases*. Use it to
#' see which landmarks are *forced*, by being in every one, and where there is a choice. For an
#' igraph graph `g`:
#'
#' ```r
#' metric_bases(g, max_count = 100)
#' ```
#'
#' It takes any goal of [resolving_set()], and with `costs` it lists the cheapest sets.
#'
#' @details
#' A large network has far more such sets than any list holds. The list is then a walk through them
#' by swaps and symmetries, so its shares show where there is a choice, but are no exact odds. Each
#' set costs about one call of [is_resolving()].
#'
#' @inheritParams metric_dimension
#' @param max_count This whole number is how many sets to list at most, and may be `Inf`. The memory
#'   budget is a limit too (see [metricdim-package]).
#' @param time_limit The whole call may take this number of seconds.
#' @return A list of class `metric_bases`:
#' * `sets`: a matrix of ids with a row for each set. With `costs` their sizes may differ, and
#'   shorter rows end in `NA`. It has no row where no set meets the goal.
#' * `complete`: whether those are all.
#' * `forced`: the ids that are proved to be in every smallest set, even when the list is cut.
#'   `forced_complete` says that no other is, which only `time_limit` or `max_size` can leave open.
#' * `best`: one of the sets, as from [metric_dimension()]. Unless that is `optimal`, it is the only
#'   one listed, and may not be smallest.
#' * `replacements`: for each landmark of `best`, the ids that could take its place alone.
#'   `time_limit` can cut it short.
#' * `timed_out`: whether `time_limit` ended the call.
#'
#' `as.data.frame()` has a row for each `vertex` in any set, with its `name`, its `share` of the
#' sets and whether it is `forced`. `plot()` shades the vertices by that share, and takes `graph`
#' and `layout` like [plot.resolving_set()].
#' @concept metric basis
#' @concept basis forced vertex
#' @concept alternative sensor sites
#' @export
#' @examples
#' kite <- igraph::make_graph("Krackhardt_Kite")
#' bases <- metric_bases(kite)
#' bases
#' bases$replacements
#' plot(bases)
metric_bases <- function(x, ..., max_count = 10000, time_limit = 60,
                         metric = c("distance", "adjacency", "difference"), weights = NULL,
                         mode = c("all", "out", "in", "both"), communities = NULL,
                         threads = getOption("metricdim.threads", 2), progress = NULL,
                         include = NULL, candidates = NULL, max_size = Inf, cutoff = Inf,
                         as = NULL, tolerance = 0, radius = NULL, failures = 0, detect = FALSE,
                         costs = NULL, max_cost = Inf, solver = c("auto", "builtin", "highs")) {
  check_dots_empty(...)
  check_given(missing(x), "x")
  max_count <- check_limit(max_count, "max_count", 1)
  input <- as_input(x, as, mode)
  view <- check_view(input, metric, mode, weights, cutoff)
  settings <- proof_settings(input, view, environment())
  search <- function(input, settings) core_bases(input, settings, max_count)
  found <- find_set(input, x, view, settings, communities, check_control(threads, progress), search)
  width <- max(lengths(found$sets), 0)
  ids <- as.integer(unlist(lapply(found$sets, `length<-`, width)))
  found$sets <- matrix(ids, length(found$sets), width, byrow = TRUE)
  found$forced <- with_names(found$forced, input$column_names)
  found$replacements <- stats::setNames(
    lapply(found$replacements, with_names, input$column_names),
    name_or_id(found$best$vertices)[seq_along(found$replacements)]
  )
  found$best <- as_dimension(found$best)
  new_result(c(found, list(landmark_names = input$column_names)), "metric_bases")
}

bases_headline <- function(x) {
  best <- x$best
  kind <- if (is.null(best[["costs"]])) "smallest set" else "cheapest set"
  if (nrow(x$sets) == 0) {
    budget <- if (best$lower_bound < Inf) " within the budget"
    return(paste0(if (x$complete) "No set meets the goal" else "No set was found", budget))
  }
  if (!best$optimal) {
    return(paste0("No ", kind, " is proved: the best found has ", count_of(best$size, "landmark")))
  }
  paste0(
    if (!x$complete) "At least ", count_of(nrow(x$sets), kind),
    if (is.null(best[["costs"]])) " of " else ", at a cost of ",
    if (is.null(best[["costs"]])) count_of(best$size, "landmark") else format_count(best$cost)
  )
}

#' @rdname metric_bases
#' @usage NULL
#' @export
print.metric_bases <- function(x, ...) {
  say(bases_headline(x), " (", count_rows(x$best), ", ", x$best$metric, ")")
  print_account(x$best)
  print_goal(x$best)
  if (nrow(x$sets) > 0) {
    say(
      "Forced, in every one: ",
      if (length(x$forced) > 0) list_some(name_or_id(x$forced), 12) else "none",
      if (!x$forced_complete) " proved so far"
    )
    say("One of them: ", list_some(name_or_id(x$best$vertices), 12))
  }
  if (x$timed_out) {
    say("The time limit ended the run.")
  } else if (!x$complete && x$best$optimal) {
    say("The list is cut: raise `max_count`, or the memory budget, for more.")
  }
  invisible(x)
}

#' @rdname metric_bases
#' @usage NULL
#' @export
as.data.frame.metric_bases <- function(x, row.names = NULL, optional = FALSE, ...) {
  counts <- tabulate(x$sets)
  ids <- order(-counts)[seq_len(sum(counts > 0))]
  data.frame(
    vertex = ids, name = x$landmark_names[ids] %||% rep(NA_character_, length(ids)),
    share = counts[ids] / nrow(x$sets), forced = ids %in% x$forced, row.names = row.names
  )
}

#' @rdname metric_bases
#' @usage NULL
#' @export
plot.metric_bases <- function(x, graph = NULL, layout = NULL, ...) {
  drawing <- result_drawing(x$best, graph, layout)
  shares <- tabulate(x$sets, x$best$n) / max(nrow(x$sets), 1)
  highest <- max(shares, 0)
  key <- rbind(
    if (length(x$forced) > 0) key_entries("forced", 22, probability_shade(1, 1)),
    if (highest > 0) shade_key("Share of sets:", shares), key_entries("none", 21, "white", "grey65")
  )
  old <- open_drawing(drawing, bases_headline(x), key, ...)
  on.exit(graphics::par(old))
  is_forced <- seq_along(shares) %in% x$forced
  size <- vertex_size(x$best$n)
  at <- order(shares)
  graphics::points(
    drawing$x[at], drawing$y[at], pch = ifelse(is_forced, 22, 21)[at],
    bg = ifelse(shares > 0, probability_shade(shares, highest), "white")[at],
    col = ifelse(shares > 0, "grey25", "grey65")[at],
    cex = ifelse(shares > 0, max(size, 0.8) * (1 + 0.3 * is_forced), 0.6 * size)[at]
  )
  draw_labels(drawing, x$forced, name_or_id(x$forced))
  invisible(x)
}
