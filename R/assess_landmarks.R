#' How often landmarks find the source of a spread
#'
#' Simulates spreads from random sources, and locates each as [locate_vertex()] would. This tells
#' what a set of sensors is worth before any is bought.
#'
#' Each edge takes an independent gamma time with mean `weight / speed`, each reading has a Gaussian
#' error, and a landmark that the spread cannot reach reads `Inf`. With `metric = "difference"` the
#' start is unknown.
#'
#' When the future.apply package is installed and [future::plan()] has several workers, they share
#' the replicates, on one thread each. Each replicate has its own random stream, so one seed gives
#' one answer under every plan. A replicate costs one search of the graph and one observation in
#' [locate_vertex()].
#'
#' @inheritParams locate_vertex
#' @param speed Number: the weight covered in a unit of time, perhaps with a unit such as m/s. With
#'   `NA` the spreads move at speed 1, and are located without knowing that.
#' @param prior Numeric vector with a weight for each vertex, or a string that names a vertex
#'   attribute. Sources are drawn, and located, by it. `NULL` makes all alike.
#' @param lost Number from 0 to 1: the rate at which readings are missing.
#' @param reps Whole number of spreads.
#' @param conf_level Number between 0 and 1: the level of the interval.
#' @return A list of class `landmark_assessment`, with `print()`, `plot()` and `as.data.frame()`
#'   methods:
#' * `found`: the share of sources ranked first, with ties split.
#' * `conf_int`: a Clopper-Pearson interval for it, at `conf_level`.
#' * `mean_miss`: the mean distance from the source to the vertex ranked first, in the unit of the
#'   weights and ignoring direction. `Inf` if one lay in another component, and `NA` for a matrix.
#' * `trials`: a data frame with a row for each spread: its `source` and the vertex `located`, as
#'   ids; its `found` and `miss`; the `probability` given to the source; the `shortlist`, which is
#'   the fewest vertices that hold 90% of the probability; and whether the source was `shortlisted`.
#' * `reps`, `size`, `n`, `metric`, `variation`, `noise`, `lost`: as used. `unit` is that of the
#'   weights, and `time_unit` that of `noise`.
#' @seealso [resolving_set()] with `variation` and `max_size` to place sensors for a spread.
#' @export
#' @examples
#' town <- igraph::make_lattice(dimvector = c(9, 6))
#' sensors <- resolving_set(town, metric = "difference", max_size = 6, variation = 0.25)
#' worth <- assess_landmarks(town, sensors, lost = 0.1, reps = 300)
#' worth
#' plot(worth)
assess_landmarks <- function(x, landmarks, ..., variation = NULL, noise = NULL, lost = 0,
                             reps = 1000, speed = 1, prior = NULL, conf_level = 0.95, metric = NULL,
                             weights = NULL, mode = NULL, cutoff = NULL, as = NULL,
                             threads = getOption("metricdim.threads", 2), progress = NULL) {
  check_dots_empty(...)
  query <- new_query(x, landmarks, metric, weights, mode, cutoff, threads, progress, as)
  clock <- check_clock(query, speed)
  spread <- query_spread(query, variation, noise, clock, prior)
  query$settings <- c(query$settings, spread)
  warn_if_query_in_steps(query, noise = noise, cutoff = cutoff)
  lost <- check_number(lost, "lost", "a number from 0 to 1", function(x) x >= 0 && x <= 1)
  reps <- check_number(reps, "reps", "a whole number from 1 to 1e7", is_whole(1, 1e7))
  conf_level <- check_fraction(conf_level, "conf_level")
  study <- list(
    input = query$input[names(query$input) != "graph"], ids = query$ids, control = query$control,
    settings = c(query$settings, list(lost = lost, seed = draw_seed()))
  )
  trials <- do.call(rbind, over_replicates(study, reps, assess_range))
  found <- sum(trials$found)
  new_result(c(
    list(
      found = found / reps, conf_int = c(
        core_interval(floor(found), reps, conf_level)[1],
        core_interval(ceiling(found), reps, conf_level)[2]
      ),
      mean_miss = mean(trials$miss), trials = trials, conf_level = conf_level, reps = reps,
      size = length(query$ids), n = query$input$rows, metric = query$view$metric
    ),
    spread_fields(spread), list(lost = lost, unit = query$view$unit, time_unit = clock$unit)
  ), "landmark_assessment")
}

# The trials after `range[1]` up to `range[2]`.
assess_range <- function(range, study) {
  study$settings[c("first_rep", "reps")] <- list(range[1], range[2] - range[1])
  trials <- as.data.frame(run_query(study, core_assess))
  trials$miss[is.nan(trials$miss)] <- NA
  trials
}

#' @rdname assess_landmarks
#' @usage NULL
#' @export
print.landmark_assessment <- function(x, ...) {
  say(
    "Assessment: ", count_of(x$size, "landmark"), " for ", count_of(x$n, "vertex", "vertices"),
    ", in ", count_of(x$reps, "simulated spread")
  )
  say(
    "Model: ", describe_spread(x, x$time_unit), "; the start is ",
    if (x$metric == "difference") "unknown" else "known",
    if (x$lost > 0) paste0("; ", format_percent(x$lost), " of readings are lost")
  )
  say(
    "Source ranked first: ", format_share(x$found), " (", 100 * x$conf_level, "% interval ",
    format_share(x$conf_int[1]), " to ", format_share(ceiling(1000 * x$conf_int[2]) / 1000), ")"
  )
  if (!is.na(x$mean_miss)) {
    miss <- signif(c(x$mean_miss, stats::quantile(x$trials$miss, 0.9, names = FALSE, type = 1)), 3)
    say(
      "Miss: ", format_length(miss[1], x$unit), " on average, and at most ",
      format_length(miss[2], x$unit), " in 90% of spreads"
    )
  }
  say(
    "Shortlist for 90% of the probability: typically ",
    count_of(ceiling(stats::median(x$trials$shortlist)), "vertex", "vertices"),
    ", with the source in ", format_share(mean(x$trials$shortlisted)), " of spreads"
  )
  invisible(x)
}

#' @rdname assess_landmarks
#' @usage NULL
#' @export
as.data.frame.landmark_assessment <- function(x, row.names = NULL, optional = FALSE, ...) {
  data.frame(
    x[c("size", "variation", "noise", "lost", "reps", "found")],
    conf_low = x$conf_int[1], conf_high = x$conf_int[2], mean_miss = x$mean_miss,
    row.names = row.names
  )
}

#' @rdname assess_landmarks
#' @usage NULL
#' @export
plot.landmark_assessment <- function(x, ...) {
  has_miss <- !is.na(x$mean_miss)
  old <- graphics::par(mfrow = c(1, 1 + has_miss), mar = c(4.2, 4.2, 2.5, 1))
  on.exit(graphics::par(old))
  if (has_miss) {
    label <- paste0("Distance from the source", if (!is.null(x$unit)) paste0(" (", x$unit, ")"))
    plot_share_within(x$trials$miss, 0, paste(format_share(x$found), "found"), label, ...)
  }
  title <- if (has_miss) "Where to look" else paste(format_share(x$found), "found")
  plot_share_within(x$trials$shortlist, 1, title, "Vertices that hold 90%", ...)
  invisible(x)
}

# The share of `values` up to each one. The largest few would squeeze the rest into a corner.
plot_share_within <- function(values, lowest, title, label, ...) {
  finite <- values[values < Inf]
  highest <- max(stats::quantile(c(lowest, finite), 0.98, names = FALSE), lowest)
  highest <- if (highest > lowest) highest else max(finite, lowest + 1)
  open_plot(list(
    xlim = c(lowest, highest), ylim = c(0, 100), las = 1, bty = "l", xlab = label,
    ylab = "Spreads with at most this (%)", main = title
  ), ...)
  graphics::abline(h = c(90, 100), col = colours[["grey"]], lty = 2:1)
  steps <- sort(unique(c(lowest, finite, highest)))
  shares <- 100 * findInterval(steps, sort(finite)) / length(values)
  graphics::lines(steps, shares, type = "s", col = colours[["blue"]], lwd = 2)
  graphics::points(steps[1], shares[1], pch = 19, col = colours[["blue"]])
}
