#' The metric dimension of each of many graphs
#'
#' @description
#' Gives the metric dimension of each of many graphs, as a loop over [metric_dimension()] would, but
#' in a few microseconds for each small graph.
#'
#' ```r
#' metric_census(lapply(3:6, igraph::make_ring))
#' ```
#'
#' @details
#' That speed is for undirected graphs without weights and with up to 64 vertices, by distance or
#' adjacency, with any `cutoff`, `failures` and `detect`. Other graphs and goals take a fraction of
#' a millisecond or more. It uses all `threads`, or the workers of a [future::plan()] if the
#' future.apply package is installed. A connection is read in chunks, and the rows wait in
#' temporary files, so only the result takes memory: 20 bytes for each graph.
#'
#' @param graphs This is a list of networks, in any form that [resolving_set()] takes. It may also
#'   be a character vector of lines in nauty's graph6 format, or a connection to such lines, as from
#'   `file()` or `pipe("nauty-geng -cq 9")`. Headers and blank lines are skipped. A connection that
#'   is not open is closed afterwards. A stream must block, and a compressed file that was cut short
#'   is an error.
#' @param ... These are arguments of [metric_dimension()]. They apply to each graph, and so does a
#'   `time_limit`.
#' @param what This string says what is told apart, as in [tell_apart()].
#' @param spacing This number is the longest gap between points, for `what = "points"`.
#' @return A data frame with a row for each graph, in order: its number of vertices `n`, and the
#'   `size`, `lower_bound` and `optimal` of [metric_dimension()]. Where no set meets the goal,
#'   `lower_bound` is `Inf`, and a warning counts such graphs.
#' @concept graph6
#' @concept nauty
#' @concept enumeration
#' @export
#' @examples
#' metric_census(c("Ch", "Cl", "C~"))
#' rings <- lapply(3:6, igraph::make_ring)
#' metric_census(rings, what = "mixed")
metric_census <- function(graphs, ..., what = "vertices", spacing = NULL) {
  check_given(missing(graphs), "graphs")
  study <- census_study(list(...), what, spacing)
  read <- chunk_reader(graphs)
  on.exit(read$close())
  line <- if (study$control$progress) progress_line()
  on.exit(if (!is.null(line)) line$close(), add = TRUE)
  spool <- column_spool(empty_census)
  on.exit(spool$close(), add = TRUE)
  done <- 0
  repeat {
    chunk <- read$next_chunk(done)
    if (length(chunk) == 0) break
    study$control$progress <- if (is.null(line)) FALSE else census_progress(line, done, read$count)
    lapply(over_shares(census_shares(chunk, done), study, census_share), spool$add)
    done <- done + length(chunk)
  }
  read$check()
  columns <- spool$columns()
  warn_if_hopeless(columns$lower_bound)
  list2DF(columns)
}

empty_census <- list(n = integer(), size = integer(), lower_bound = double(), optimal = logical())

# The arguments that mean the same for every graph, so that the core can take many at once.
batched_arguments <- c(
  "metric", "cutoff", "tolerance", "radius", "failures", "detect", "time_limit", "threads",
  "progress"
)

census_study <- function(arguments, what, spacing) {
  known <- setdiff(names(formals(metric_dimension)), c("x", "..."))
  unknown <- setdiff(names(arguments) %||% character(length(arguments)), known)
  if (length(unknown) > 0) {
    abort(
      if (unknown[1] == "") "There is an argument without a name." else "Unknown argument `",
      if (unknown[1] != "") paste0(unknown[1], "`."),
      hint = paste0("The arguments are what, spacing, ", toString(known), ".")
    )
  }
  given <- function(name) {
    if (name %in% names(arguments)) arguments[[name]] else eval(formals(metric_dimension)[[name]])
  }
  empty <- tell_apart(igraph::make_empty_graph(0, directed = FALSE), what, spacing)
  input <- with_edges(as_input(empty))
  control <- check_control(given("threads"), given("progress"))
  study <- list(arguments = arguments, what = empty$what, spacing = spacing, control = control)
  study$seed <- draw_seed()
  has_classes <- any(vapply(c(arguments, list(spacing)), is.object, NA))
  if (has_classes || !all(names(arguments) %in% batched_arguments)) {
    return(study)
  }
  view <- check_view(input, given("metric"), "all", NULL, given("cutoff"))
  study$settings <- c(
    view_settings(view), target_settings(with_targets(input, empty, view, control)),
    check_limits(input, given("time_limit"), NULL, NULL, Inf), list(seed = study$seed),
    check_goal(input, view, given("tolerance"), given("radius"), given("failures"), given("detect"))
  )
  study
}

census_progress <- function(line, done, count) {
  stage <- paste("after", count_of(done, "graph"))
  chunk <- min(census_chunk, count - done)
  function(within, share) line$update(paste(within, stage), (done + share * chunk) / count)
}

census_shares <- function(chunk, done) {
  lapply(worker_ranges(length(chunk)), function(range) {
    list(graphs = chunk[(range[1] + 1):range[2]], first = done + range[1] + 1)
  })
}

census_share <- function(share, study) {
  graphs <- share$graphs
  is_batched <- !is.null(study[["settings"]]) &&
    (is.character(graphs) || all(vapply(graphs, is_bare_graph, NA)))
  if (!is_batched) {
    rows <- lapply(seq_along(graphs), function(i) {
      census_row(graphs[[i]], share$first + i - 1, study)
    })
    column <- function(name) unlist(lapply(rows, `[[`, name))
    return(lapply(stats::setNames(nm = names(empty_census)), column))
  }
  if (is.list(graphs)) {
    graphs <- lapply(graphs, function(graph) {
      list(
        rows = igraph::vcount(graph), edges = igraph::as_edgelist(graph, names = FALSE),
        directed = FALSE
      )
    })
  }
  run_core(study$settings, study$control, function(settings) {
    core_census(graphs, settings, share$first)
  })
}

is_bare_graph <- function(graph) {
  igraph::is_igraph(graph) && length(igraph::edge_attr_names(graph)) == 0
}

is_line <- function(graph) {
  is.character(graph) && !is.matrix(graph) && length(graph) == 1 && !is.na(graph)
}

# NULL for a line that holds no graph.
census_row <- function(graph, position, study) {
  if (is_line(graph)) {
    ends <- from_core(core_graph6(graph, position))
    if (is.null(ends)) {
      return(NULL)
    }
    graph <- new_graph(ends$from, ends$to, ends$n, FALSE)
  }
  if (is.function(study$control$progress)) {
    study$control$progress("counting graphs", 0)
  }
  arguments <- utils::modifyList(
    study$arguments, list(threads = study$control$threads, progress = FALSE)
  )
  solve <- function() {
    question <- tell_apart(graph, study$what, study$spacing)
    with_own_seed(study$seed, do.call(metric_dimension, c(list(question), arguments)))
  }
  tryCatch(
    suppressWarnings(solve(), classes = "metricdim_unresolved")[names(empty_census)],
    metricdim_error = function(error) {
      abort("Graph ", format_count(position), ": ", conditionMessage(error))
    }
  )
}

warn_if_hopeless <- function(bounds) {
  if (max(bounds, 0) == Inf) {
    at <- which(bounds == Inf)
    warn(
      "No set meets the goal in ", count_of(length(at), "graph"), " (", list_some(at, 5), ").",
      hint = "There `lower_bound` is Inf, and `size` is of a set that does all that can be done."
    )
  }
}
