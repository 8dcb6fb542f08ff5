# Spreads that the package's model did not produce, and where to read next.
# Parts: water, outbreaks, unknown, two, observed, exact, next, cost, placing, locating
source("bench/common.R")

horizon <- 720

read_spreads <- function(name) {
  file <- shared_file("spreads", paste0(name, ".csv.gz"))
  table <- read.csv(file, check.names = FALSE)
  labels <- grepl("^source", names(table))
  table[labels] <- lapply(table[labels], as.character)
  table
}

# For each observation: whether its source is first, among five and among those that hold 90%, with
# ties split, whether the answer is sure, and its fit.
score_each <- function(matches, sources) {
  rows <- split(seq_len(nrow(matches)), matches$observation)
  t(mapply(function(at, source) {
    odds <- matches$probability[at]
    own <- c(odds[matches$name[at] == source], 0)[1]
    among <- function(size) {
      if (own > 0) min(max((size - sum(odds > own)) / sum(odds == own), 0), 1) else 0
    }
    shortlist <- match(TRUE, cumsum(odds) >= 0.9 - 1e-9, nomatch = length(odds))
    c(
      first = among(1), five = among(5), covered = among(shortlist), sure = odds[1] > 0.9,
      fit = matches$fit[at[1]]
    )
  }, rows, sources))
}

# `count` includes the events that raised no alarm.
shares_of <- function(scores, count = nrow(scores)) {
  is_sure <- scores[, "sure"] == 1
  list(
    first = 100 * sum(scores[, "first"]) / count, `top five` = 100 * sum(scores[, "five"]) / count,
    covered = 100 * mean(scores[, "covered"]),
    `sure, wrong` = paste0(sum(is_sure), ", ", sum(scores[is_sure, "first"] < 1)),
    `fit < 0.01` = 100 * mean(scores[, "fit"] < 0.01)
  )
}

locate_all <- function(...) suppressWarnings(locate_vertex(..., top = Inf))

water <- function(name, part) {
  spread_scenarios(read_spreads(paste0(name, "-", part)), "source", "hour")
}

# The logs of the detected events, on a clock that starts at their first alarms.
water_logs <- function(events, sensors) {
  times <- events$times[, names(sensors$vertices)]
  first <- apply(times, 1, min)
  logs <- (times - first)[first <= horizon, ]
  list(readings = replace(logs, logs > horizon, Inf), sources = events$source[first <= horizon])
}

water_row <- function(name, seed = 1) {
  set.seed(seed)
  train <- water(name, "train")
  test <- water(name, "test")
  placed <- timed(place_sensors(train, c(net3 = 10, ky4 = 48)[[name]], horizon = horizon))
  logs <- water_logs(test, placed$value)
  located <- timed(locate_all(train, placed$value, logs$readings, until = horizon))
  promised <- assess_landmarks(train, placed$value)
  c(
    list(case = name), shares_of(score_each(located$value, logs$sources), nrow(test$times)),
    assessed = toString(round(100 * unlist(promised[c("found", "top_five", "covered")]), 1)),
    `placing, s` = placed$seconds, `locating, s` = located$seconds
  )
}

outbreak_models <- list(
  `school-outbreaks` = list(transmission = 0.06, speed = 0.35, variation = 1),
  `netscience-outbreaks` = list(transmission = 0.6, speed = 2.5, variation = 1),
  `netscience-snapshots` = list(transmission = 0.6, speed = 2.5, variation = 1)
)

read_outbreaks <- function(name) {
  is_school <- name == "school-outbreaks"
  table <- read_spreads(name)
  list(
    graph = if (is_school) read_network("school") else read_field("netscience", FALSE),
    table = table, readings = as.matrix(table[setdiff(names(table), c("source", "until"))])
  )
}

# The baseline ranks the vertices by their steps from the earliest sensor, or from the nearest of
# several that tie. Ties are split.
nearest_row <- function(name) {
  case <- read_outbreaks(name)
  steps <- distances(case$graph, colnames(case$readings))
  scores <- vapply(seq_len(nrow(case$table)), function(i) {
    away <- apply(steps[case$readings[i, ] == min(case$readings[i, ]), , drop = FALSE], 2, min)
    own <- away[[case$table$source[i]]]
    pmin(pmax((c(1, 5) - sum(away < own)) / sum(away == own), 0), 1)
  }, numeric(2))
  list(case = name, first = 100 * mean(scores[1, ]), `top five` = 100 * mean(scores[2, ]))
}

outbreak_row <- function(name, model = outbreak_models[[name]]) {
  case <- read_outbreaks(name)
  table <- case$table
  readings <- case$readings
  is_snapshot <- is.null(table$until)
  run <- timed(do.call(locate_all, c(model, list(
    x = case$graph, landmarks = colnames(readings),
    observed = if (is_snapshot) readings == 1 else readings,
    metric = "difference", until = if (is_snapshot) Inf else table$until
  ))))
  c(list(case = name), shares_of(score_each(run$value, table$source)), seconds = run$seconds)
}

gamma_times <- function(graph, sources, variation) {
  lengths <- if (is_weighted(graph)) E(graph)$weight else rep(1, ecount(graph))
  t(vapply(sources, function(source) {
    delays <- rgamma(length(lengths), 1 / variation^2, 1 / variation^2)
    distances(graph, source, weights = lengths * delays)[1, ]
  }, numeric(vcount(graph))))
}

skewed_row <- function(name) {
  set.seed(1)
  graph <- read_network("school")
  sensors <- setdiff(names(read_spreads("school-outbreaks")), c("source", "until"))
  sources <- sample(V(graph)$name, 1000, TRUE)
  readings <- gamma_times(graph, sources, 1)[, sensors]
  run <- timed(locate_all(graph, sensors, readings, metric = "difference", variation = 1))
  c(list(case = name), shares_of(score_each(run$value, sources)), seconds = run$seconds)
}

two_row <- function(name) {
  set.seed(1)
  graph <- read_field("california")
  table <- read_spreads(name)
  readings <- as.matrix(table[-(1:2)])
  locate <- function(readings, ...) {
    suppressWarnings(
      locate_vertex(
        graph, colnames(readings), readings, metric = "difference", variation = 0.25, ...
      )
    )
  }
  run <- timed(locate(readings, sources = 2, top = 2))
  two <- run$value[ave(run$value$vertex, run$value$observation, FUN = seq_along) <= 2, ]
  is_right <- rowSums(table[two$observation, 1:2] == two$name) > 0
  is_sure <- two$probability > 0.9
  fit_of <- function(readings) {
    found <- locate(readings, top = 1)
    found$fit[!duplicated(found$observation)]
  }
  own <- fit_of(gamma_times(graph, sample(vcount(graph), 1000, TRUE), 0.25)[, colnames(readings)])
  list(
    `in the first two` = 100 * sum(is_right) / (2 * nrow(table)),
    `sure, wrong` = paste0(sum(is_sure), ", ", sum(is_sure & !is_right)),
    seconds = run$seconds, `fit < 0.01, taken as one` = 100 * mean(fit_of(readings) < 0.01),
    `one source: fit < 0.001, 0.01, 0.1, 0.5` = toString(100 * ecdf(own)(c(0.001, 0.01, 0.1, 0.5)))
  )
}

observed_row <- function(series) {
  routes <- read.csv(shared_file("spreads", "countries-routes.csv.gz"))
  arrivals <- read.csv(shared_file("spreads", "countries-arrivals.csv.gz"))
  origin <- c(covid = "China", sars = "Hong Kong", h1n1 = "Mexico")[[sub("_.*", "", series)]]
  days <- stats::setNames(arrivals[[series]], arrivals$country)[arrivals$country != origin]
  found <- locate_all(
    routes, names(days), days, metric = "difference", mode = "in", variation = NA,
    transmission = NA,
    speed = NA, until = max(days[days < Inf])
  )
  list(
    series = series, origin = origin, rank = match(origin, found$name), first = found$name[1],
    probability = found$probability[1], fit = found$fit[1]
  )
}

# Reads where the answer would say most, until one source is sure or nothing can be gained.
pursue <- function(x, times, start, is_done, limit = 30, ...) {
  read <- start
  repeat {
    found <- if (length(read) > 0) suppressWarnings(
      locate_vertex(x, read, times[read], top = 1, ...)
    )
    step <- if (length(read) < limit && !is_done(found)) next_landmark(x, read, times[read], ...)
    if (NROW(step) == 0) {
      return(list(name = found$name[1], readings = length(read)))
    }
    read <- c(read, step$name)
  }
}

next_row <- function(name) {
  set.seed(1)
  is_exact <- name == "netscience"
  graph <- read_field(name, weighted = !is_exact)
  sources <- if (is_exact) V(graph)$name else sample(V(graph)$name, 200)
  times <- if (is_exact) distances(graph) else gamma_times(graph, sources, 0.25)
  start <- if (!is_exact) names(place_sensors(graph, 5, variation = 0.25)$vertices)
  runs <- lapply(seq_along(sources), function(i) {
    if (is_exact) {
      return(pursue(graph, times[i, ], character(), function(found) NROW(found) == 1))
    }
    is_sure <- function(found) found$probability[1] > 0.95
    pursue(graph, times[i, ], start, is_sure, metric = "difference", variation = 0.25)
  })
  readings <- vapply(runs, `[[`, 0, "readings")
  list(
    network = name, found = 100 * mean(vapply(runs, `[[`, "", "name") == sources),
    `median readings` = median(readings), mean = mean(readings)
  )
}

cost_cases <- function() {
  set.seed(1)
  net3 <- water("net3", "train")
  sensors <- place_sensors(net3, 10, horizon = horizon)
  logs <- water_logs(water("net3", "test"), sensors)$readings
  logs <- logs[rep_len(seq_len(nrow(logs)), 1000), ]
  rows <- net3$times
  roads <- read_field("california")
  sites <- names(read_spreads("california-two"))[-(1:2)]
  times <- gamma_times(roads, 1, 0.25)[1, ]
  on_roads <- function(f, sites, ...) {
    function() f(roads, sites, times[sites], metric = "difference", variation = 0.25, ...)
  }
  list(
    `1,000 logs on net3, over the same rows as a matrix` = list(
      function() locate_vertex(net3, sensors, logs, until = horizon),
      function() locate_vertex(rows, colnames(logs), logs, metric = "difference", until = horizon)
    ),
    `An outbreak on california, over no transmission` = list(
      on_roads(locate_vertex, sites, transmission = 0.9), on_roads(locate_vertex, sites)
    ),
    `next_landmark() over locate_vertex(), 5 sensors` = list(
      on_roads(next_landmark, sites[1:5]), on_roads(locate_vertex, sites[1:5])
    ),
    `The same with 63` = list(on_roads(next_landmark, sites), on_roads(locate_vertex, sites))
  )
}

large_row <- function(code) {
  ky4 <- water("ky4", "train")
  rows <- rep(seq_along(ky4$source), 10)
  times <- ky4$times[rows, ] * runif(length(rows), 0.8, 1.25)
  large <- spread_scenarios(times, ky4$source[rows], ky4$run[rows])
  seconds <- timed(eval(str2lang(code), list(graph = large)))$seconds
  list(call = code, seconds = seconds, MiB = round(peak_mib(large, code)))
}

# Both sides of a comparison with the last release: `summarise(run)` for `code` under each.
beside_release <- function(x, code, summarise) {
  ours <- dirname(find.package("metricdim"))
  lapply(list(release = release_library(), now = ours), function(library) {
    vapply(code, function(one) summarise(run_apart(x, one, library)), numeric(3))
  })
}

comparison_row <- function(name, sides, target) {
  means <- lapply(sides, rowMeans)
  shares <- function(side) toString(round(side[2:3], 1))
  list(
    case = name, `release, s` = means$release[1], `now, s` = means$now[1],
    ratio = means$now[1] / means$release[1], target = target,
    `release: first, top five` = shares(means$release), now = shares(means$now)
  )
}

placing_cases <- function() {
  grid <- function(side) {
    list(x = make_lattice(c(side, side)), arguments = "10, transmission = 0.8", target = "0.2")
  }
  town <- function(name, size) {
    list(
      x = water(name, "train"), arguments = paste0(size, ", horizon = ", horizon), target = "1",
      events = water(name, "test")
    )
  }
  list(
    `grid, 10 x 10` = grid(10), `grid, 20 x 20` = grid(20), `grid, 32 x 32` = grid(32),
    netscience = list(
      x = read_field("netscience", FALSE), arguments = "19, transmission = 0.6, variation = 1",
      target = "0.2"
    ),
    net3 = town("net3", 10), ky4 = town("ky4", 48)
  )
}

# Both placements are assessed by this version, on the same spreads that neither has seen.
placing_row <- function(name, case, seeds = 1:4) {
  code <- sprintf("{set.seed(%d); place_sensors(graph, %s, threads = 1)}", seeds, case$arguments)
  sides <- beside_release(case$x, code, function(run) {
    set.seed(0)
    worth <- if (is.null(case$events)) {
      assess_landmarks(case$x, run$value, reps = 5000)
    } else {
      assess_landmarks(case$x, run$value, events = case$events)
    }
    c(run$seconds, 100 * worth$found, 100 * worth$top_five)
  })
  comparison_row(name, sides, case$target)
}

# The time is that of the first outbreak alone, and the shares are those of all.
locating_row <- function(name) {
  case <- c(read_outbreaks(name), list(model = outbreak_models[[name]]))
  code <- function(rows) {
    paste0(
      "with(graph, suppressWarnings(do.call(locate_vertex, c(model, list(x = graph, ",
      "landmarks = colnames(readings), observed = readings[", rows, ", ], until = table$until[",
      rows, "], metric = 'difference', top = Inf, threads = 1)))))"
    )
  }
  one <- beside_release(case, code("1"), function(run) c(run$seconds, 0, 0))
  every <- beside_release(case, code(""), function(run) {
    c(0, 100 * colMeans(score_each(run$value, case$table$source))[c("first", "five")])
  })
  comparison_row(name, Map(`+`, one, every), if (name == "netscience-outbreaks") "0.33" else "1")
}

if (wants("water")) {
  report("Water, in percent", c("net3", "ky4"), water_row)
  report("net3, placed with other seeds", 2:5, function(seed) water_row("net3", seed))
}
if (wants("outbreaks")) {
  report("Outbreaks, in percent", names(outbreak_models), outbreak_row)
  report("Nearest to the earliest sensor", names(outbreak_models)[1:2], nearest_row)
  report("Our own model at variation = 1", "school", skewed_row)
}
if (wants("unknown")) {
  report("Nothing known", names(outbreak_models), function(name) {
    outbreak_row(name, list(transmission = NA, speed = NA, variation = NA))
  })
}
if (wants("two")) {
  report("Two sources, in percent", "california-two", two_row)
}
if (wants("observed")) {
  series <- c("covid_1_case", "covid_10_cases", "sars_1_case", "h1n1_1_case", "h1n1_100_cases")
  report("Observed arrivals, without the origin's and with nothing known", series, observed_row)
}
if (wants("exact")) {
  report("Reading where it says most, with exact distances", "netscience", next_row)
}
if (wants("next")) {
  report("Reading where it says most", "california", next_row)
}
if (wants("cost")) {
  cases <- cost_cases()
  report("Time", names(cases), function(name) {
    seconds <- suppressWarnings(do.call(median_seconds, c(cases[[name]], runs = 3)))
    list(case = name, seconds = seconds[1], ratio = seconds[1] / seconds[2])
  })
  report("Ten times ky4's events", c(
    "place_sensors(graph, 48, horizon = 720)",
    "locate_vertex(graph, 20 * 1:47, graph$times[1:100, 20 * 1:47])",
    "next_landmark(graph, 20 * 1:47, graph$times[1, 20 * 1:47])"
  ), function(code) suppressWarnings(large_row(code)))
}
if (wants("placing")) {
  cases <- placing_cases()
  report("Placing on one thread, beside the last release", names(cases), function(name) {
    placing_row(name, cases[[name]])
  })
}
if (wants("locating")) {
  title <- "Locating one outbreak on one thread, beside the last release"
  report(title, names(outbreak_models)[1:2], locating_row)
}
