#' How often landmarks find the source of a spread
#'
#' @description
#' Tells what a set of sensors is worth before any is bought. It simulates spreads from known
#' sources, locates each as [locate_vertex()] would, and counts how often that is right. For an
#' igraph graph `g`:
#'
#' ```r
#' assess_landmarks(g, c(1, 17, 34), variation = 0.25)
#' ```
#'
#' @details
#' * On a network, the spreads are those of [simulate_spread()], with a Gaussian error in each
#'   reading. The figures then hold only if that model does.
#' * On scenarios, each event is located by those of the other runs.
#' * With `events`, those are located, by the network's model or by the scenarios in `x`.
#'
#' When the future.apply package is installed and [future::plan()] has several workers, they share
#' the replicates, on one thread each. Each replicate has its own random stream, so one seed gives
#' one answer under every plan. A replicate costs one search of the graph and one observation in
#' [locate_vertex()].
#'
#' @inheritParams locate_vertex
#' @param speed This number is the length that the spread covers in a unit of time, perhaps with a
#'   unit such as m/s. With `NA` the spreads move at speed 1, and are located without knowing that.
#' @param prior This numeric vector says how likely a source each vertex is, and a string names a
#'   vertex attribute. Sources are drawn, and located, by it. `NULL` makes all alike.
#' @param lost This number from 0 to 1 is the share of readings that go missing.
#' @param reps This whole number is how many spreads to simulate. Of scenarios and `events`, all are
#'   used.
#' @param events These are spreads to assess on, from [spread_scenarios()]. With `NULL` they are
#'   simulated, or taken from `x`.
#' @param horizon This number is a time. A spread that reaches no sensor so long after its start is
#'   missed, and the sensors are read so long after the first alarm. `NULL` takes a placement's own,
#'   and otherwise `Inf`.
#' @param conf_level This number between 0 and 1 is the level of the interval.
#' @return A list of class `landmark_assessment`, with `print()`, `plot()` and `as.data.frame()`
#'   methods:
#' * `found`, `top_five`: the shares of sources ranked first and among the first five, with ties
#'   split. A spread that raised no alarm counts as missed.
#' * `detected`, `covered`: the share that raised one, and the share of those whose source is on the
#'   shortlist.
#' * `conf_int`: a Clopper-Pearson interval for `found`, at `conf_level`.
#' * `mean_miss`: the mean distance from the source to the vertex ranked first, in the unit of the
#'   weights and ignoring direction. `Inf` if one lay in another component, and `NA` without a
#'   network.
#' * `trials`: a data frame with a row for each spread: its `source` and the vertex `located`, as
#'   ids; its `found` and `miss`; the `probability` given to the source; the `shortlist`, which is
#'   the fewest vertices that hold 90% of the probability; and whether the source was `shortlisted`.
#'   It also has `top_five`, `detected` and the event's `weight`.
#' * `reps`, `size`, `n`, `metric`, `variation`, `noise`, `transmission`, `lost`, `horizon`,
#'   `estimator`: as used. `unit` is that of the weights, and `time_unit` that of `noise`.
#' @seealso [place_sensors()] to choose them.
#' @concept sensor audit
#' @export
#' @examples
#' data(town)
#' sensors <- place_sensors(town$pipes, 6, weights = "travel", variation = 0.25)
#' worth <- assess_landmarks(town$pipes, sensors, lost = 0.1, reps = 300)
#' worth
#' plot(worth)
assess_landmarks <- function(x, landmarks, ..., variation = NULL, noise = NULL, transmission = NULL,
                             lost = 0, reps = 1000, speed = NULL, prior = NULL, events = NULL,
                             horizon = NULL, conf_level = 0.95, metric = NULL, weights = NULL,
                             mode = NULL, cutoff = NULL, as = NULL, estimator = "auto",
                             threads = getOption("metricdim.threads", 2), progress = NULL) {
  check_dots_empty(...)
  query <- new_query(
    x, landmarks, metric, weights, mode, cutoff, threads, progress, as, takes_scenarios = TRUE
  )
  clock <- check_clock(query, speed)
  spread <- query_spread(query, variation, noise, transmission, clock, prior, estimator)
  limits <- list(
    lost = check_number(lost, "lost", "a number from 0 to 1", function(x) x >= 0 && x <= 1),
    horizon = check_horizon(horizon %||% own_time(query, "horizon", clock, Inf), clock)
  )
  query$settings <- c(query$settings, spread, limits)
  warn_if_query_in_steps(query, noise = noise, cutoff = cutoff, horizon = horizon)
  reps <- check_number(reps, "reps", "a whole number from 1 to 1e7", is_whole(1, 1e7))
  conf_level <- check_fraction(conf_level, "conf_level")
  study <- list(
    input = query$input[names(query$input) != "graph"], ids = query$ids, control = query$control,
    settings = c(query$settings, list(seed = draw_seed())),
    events = if (!is.null(events)) events_for(events, query, clock$unit)
  )
  is_simulated <- is.null(events) && !is_scenario_input(query$input)
  trials <- if (is_simulated) {
    do.call(rbind, over_replicates(study, reps, assess_range))
  } else {
    assess_range(c(0, 1), study)
  }
  estimator <- trials$estimator[1]
  trials$estimator <- NULL
  warn_if_untestable(query$input)
  new_result(c(
    trial_shares(trials, conf_level),
    list(
      trials = trials, conf_level = conf_level, reps = as.double(nrow(trials)),
      size = length(query$ids), metric = query$view$metric,
      n = if (is_scenario_input(query$input)) length(unique(x$source)) else row_count(query$input),
      basis = if (is_simulated) "model" else if (is.null(events)) "runs" else "events",
      has_model = !is_scenario_input(query$input), estimator = estimator
    ),
    spread[c("variation", "noise", "transmission")], limits,
    list(unit = query$view$unit, time_unit = clock$unit, what = query$input$targets$what)
  ), "landmark_assessment")
}

# The trials after `range[1]` up to `range[2]`, or those of all events.
assess_range <- function(range, study) {
  study$settings[c("first_rep", "reps")] <- list(range[1], range[2] - range[1])
  trials <- as.data.frame(run_query(study, core_assess, study$events))
  trials$miss <- nan_as_na(trials$miss)
  trials[!trials$detected, c("located", "shortlist", "shortlisted")] <- NA
  trials
}

# Weighted means over all trials or, where a source must have been located, over the detected.
trial_shares <- function(trials, conf_level) {
  weight <- trials$weight / max(trials$weight)
  share <- function(values, among = TRUE) stats::weighted.mean(values[among], weight[among])
  count <- round(sum(weight)^2 / sum(weight^2))
  found <- min(sum(weight * trials$found) * (count / sum(weight)), count)
  list(
    found = found / count, conf_int = c(
      core_interval(floor(found), count, conf_level)[1],
      core_interval(ceiling(found), count, conf_level)[2]
    ),
    mean_miss = nan_as_na(share(trials$miss, trials$detected)), top_five = share(trials$top_five),
    detected = share(trials$detected),
    covered = nan_as_na(share(trials$shortlisted, trials$detected))
  )
}

#' @rdname assess_landmarks
#' @usage NULL
#' @export
print.landmark_assessment <- function(x, ...) {
  basis <- x[["basis"]] %||% "model"
  has_model <- x[["has_model"]] %||% TRUE
  say(
    "Assessment: ", count_of(x$size, "landmark"), " for ",
    if (has_model) count_rows(x["what"], x$n) else count_of(x$n, "source"), ", in ",
    count_of(x$reps, if (basis == "model") "simulated spread" else "event"),
    if (basis == "runs") ", each located without its run"
  )
  lost <- if (x$lost > 0) paste(format_percent(x$lost), "of readings are lost")
  if (has_model || x$lost > 0) {
    say("Model: ", paste(c(if (has_model) describe_model(x), lost), collapse = "; "))
  }
  print_estimator(x)
  print_horizon(x)
  if (isTRUE(x[["detected"]] < 1)) {
    say("Detected: ", format_share(x$detected), "; the others count as not found")
  }
  say(
    "Source ranked first: ", format_share(x$found), " (", 100 * x$conf_level, "% interval ",
    format_share(x$conf_int[1]), " to ", format_share(ceiling(1000 * x$conf_int[2]) / 1000), ")",
    if (!is.null(x[["top_five"]])) paste0("; among the first five: ", format_share(x$top_five))
  )
  print_misses(x)
  if (basis == "model") {
    say("These figures hold only if the model does. Test them on a simulator's `events`.")
  }
  invisible(x)
}

located_trials <- function(x) {
  x$trials[!is.na(x$trials$shortlist), ]
}

print_misses <- function(x) {
  trials <- located_trials(x)
  if (!is.na(x$mean_miss)) {
    miss <- signif(c(x$mean_miss, stats::quantile(trials$miss, 0.9, names = FALSE, type = 1)), 3)
    say(
      "Miss: ", format_length(miss[1], x$unit), " on average, and at most ",
      format_length(miss[2], x$unit), " in 90% of spreads"
    )
  }
  if (nrow(trials) > 0) {
    say(
      "Shortlist for 90% of the probability: typically ",
      count_rows(x["what"], ceiling(stats::median(trials$shortlist))),
      ", with the source in ", format_share(x[["covered"]] %||% mean(trials$shortlisted)),
      " of ", if (nrow(trials) < x$reps) "detected ", "spreads"
    )
  }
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
  old <- graphics::par(mfrow = c(1, 1 + has_miss), mar = c(4.2, 4.2, 3, 1))
  on.exit(graphics::par(old))
  if (has_miss) {
    label <- paste0("Distance from the source", if (!is.null(x$unit)) paste0(" (", x$unit, ")"))
    plot_share_within(
      never_if_missed(x$trials$miss), 0, paste(format_share(x$found), "found"), label, ...
    )
  }
  title <- if (has_miss) "Where to look" else paste(format_share(x$found), "found")
  label <- paste(capitalise(set_noun(x["what"])[2]), "that hold 90%")
  plot_share_within(never_if_missed(x$trials$shortlist), 1, title, label, ...)
  invisible(x)
}

never_if_missed <- function(values) {
  replace(values, is.na(values), Inf)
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
