# Locating the source of a spread. Every spread here is simulated with igraph::distances(),
# but for those that compare the estimators.
# Parts: found, robust, speed, large, estimators, sewer
source("bench/common.R")

spreads <- 1000
variation <- 0.25

gamma_delays <- function(count) rgamma(count, 1 / variation^2, 1 / variation^2)

lognormal_delays <- function(count) {
  log_variance <- log1p(variation^2)
  rlnorm(count, -log_variance / 2, sqrt(log_variance))
}

# Random sources, and when each spread reaches the vertices `to`, from an unknown start.
simulate <- function(graph, delays = gamma_delays, to = seq_len(vcount(graph)), count = spreads) {
  lengths <- edge_attr(graph)[["weight"]]
  lengths <- if (is.null(lengths)) rep(1, ecount(graph)) else lengths
  bare <- make_graph(t(as_edgelist(graph, names = FALSE)), n = vcount(graph), directed = FALSE)
  sources <- sample(vcount(graph), count, replace = TRUE)
  times <- vapply(sources, function(source) {
    runif(1, 0, 100) + c(distances(bare, source, to, weights = lengths * delays(length(lengths))))
  }, numeric(length(to)))
  list(sources = sources, times = t(times))
}

place <- function(graph, size = round(0.05 * vcount(graph)), ...) {
  resolving_set(graph, metric = "difference", max_size = size, ...)
}

# For each spread: whether its source came first, the size of the smallest set of vertices with 90%
# of the probability, and whether that holds the source. Ties are split.
score <- function(graph, set, study, ..., pace = 1) {
  matches <- locate_vertex(graph, set, pace * study$times[, set$vertices], ...)
  scores <- vapply(split(as.data.frame(matches), matches$observation), function(rows) {
    merit <- if (is.null(rows[["probability"]])) -rows$error else rows$probability
    own <- c(merit[rows$vertex == study$sources[rows$observation[1]]], -Inf)[1]
    among_first <- function(size) min(max((size - sum(merit > own)) / sum(merit == own), 0), 1)
    size <- match(TRUE, cumsum(merit) >= 0.9 - 1e-9, nomatch = nrow(rows) + 1)
    if (own == -Inf) c(0, size, 0) else c(among_first(1), size, among_first(size))
  }, numeric(3))
  list(found = 100 * mean(scores[1, ]), size = median(scores[2, ]), held = 100 * mean(scores[3, ]))
}

found <- function(...) score(..., top = 1)$found

if (wants("found")) {
  targets <- list(california = c(42, 55), ky4 = c(33, 45), facebook = c(72, 82))
  report("Sources ranked first, in percent, by sensors on 5%", names(targets), function(name) {
    set.seed(1)
    graph <- read_field(name)
    study <- simulate(graph, count = 2 * spreads)
    plain <- place(graph)
    placed <- timed(place(graph, variation = variation))
    best <- score(graph, placed$value, study, top = 30)
    unknown <- found(graph, placed$value, study, pace = 1.5, speed = NA)
    list(
      Network = name, "Resolving set, least squares" = found(graph, plain, study),
      "Resolving set, likelihood" = found(graph, plain, study, variation = variation),
      "Placed, likelihood" = best$found, "Target, aim" = toString(targets[[name]]),
      "Placing, s" = placed$seconds, "90% set holds it (85)" = best$held,
      "Its median size" = best$size, "Unknown speed over known (0.85)" = unknown / best$found
    )
  })
}

if (wants("robust")) {
  small_world <- function() sample_smallworld(1, 1000, 3, 0.05)
  cases <- c(
    lapply(c("california", "ky4", "facebook"), function(name) {
      list(paste0(name, ", lognormal"), function() read_field(name), lognormal_delays)
    }),
    list(list("small world, gamma", small_world, gamma_delays)),
    list(list("small world, lognormal", small_world, lognormal_delays))
  )
  report("Other spreads, in percent (target: at most 2 behind)", cases, function(case) {
    set.seed(1)
    graph <- case[[2]]()
    study <- simulate(graph, case[[3]])
    set <- place(graph, variation = variation)
    list(
      Case = case[[1]], "Least squares" = found(graph, set, study, variation = 0),
      Likelihood = found(graph, set, study)
    )
  })
}

if (wants("large")) {
  cases <- list(
    usgrid = function() read_field("usgrid"),
    "grid, 100 x 100" = function() make_lattice(c(100, 100)),
    "small world, 8,000" = function() sample_smallworld(1, 8000, 3, 0.05)
  )
  report("Larger graphs, 300 spreads, in percent", names(cases), function(name) {
    set.seed(1)
    graph <- cases[[name]]()
    study <- simulate(graph, count = 300)
    placed <- timed(place(graph, variation = variation))
    random <- place(graph, method = "random")
    best <- score(graph, placed$value, study, top = 50)
    list(
      Network = name, "Placed, least squares" = found(graph, placed$value, study, variation = 0),
      "Random, likelihood" = found(graph, random, study, variation = variation),
      "Placed, likelihood" = best$found, "Placing, s" = placed$seconds,
      "90% set holds it" = best$held
    )
  })
}

if (wants("speed")) {
  set.seed(1)
  roads <- read_field("california")
  set <- place(roads, variation = variation)
  times <- simulate(roads, to = set$vertices)$times
  seconds <- median_seconds(
    function() locate_vertex(roads, set, times),
    function() locate_vertex(roads, set, times, variation = 0)
  )
  cases <- list(list("1,000 observations on california", "least squares", 10, seconds, NA))

  roads <- read_field("luxembourg")
  sensors <- V(roads)[sample(vcount(roads), 100)]
  roads$sensors <- names(sensors)
  roads$times <- simulate(roads, to = as.vector(sensors), count = 1)$times
  code <- "locate_vertex(graph, graph$sensors, graph$times, metric = 'diff', variation = 0.25)"
  seconds <- median_seconds(
    function() eval(str2lang(code), list(graph = roads)), function() distances(roads, sensors),
    runs = 3
  )
  cases[[2]] <- list(
    "One on luxembourg, 100 sensors", "`igraph::distances()`", 2, seconds, peak_mib(roads, code)
  )
  report("Time", cases, function(case) {
    list(
      Case = case[[1]], Seconds = case[[4]][1], Baseline = case[[2]],
      Ratio = case[[4]][1] / case[[4]][2], Target = case[[3]], MiB = case[[5]]
    )
  })
}

if (wants("estimators")) {
  networks <- list(
    karate = function() read_network("karate"), football = function() read_network("football"),
    `Grid of 15 x 15` = function() make_lattice(c(15, 15)),
    california = function() read_field("california")
  )
  title <- "First and among five, in percent: by Gaussian arrivals / by examples"
  report(title, names(networks), function(name) {
    set.seed(1)
    graph <- networks[[name]]()
    sensors <- place(graph, max(5, round(0.05 * vcount(graph))), variation = variation)
    shares <- function(estimator, variation) {
      set.seed(1)
      worth <- assess_landmarks(graph, sensors, variation = variation, estimator = estimator)
      toString(round(100 * c(worth$found, worth$top_five)))
    }
    c(list(Network = name), lapply(c(`0.5` = 0.5, `0.75` = 0.75, `1` = 1), function(variation) {
      paste(shares("gaussian", variation), "/", shares("examples", variation))
    }))
  })
}

if (wants("sewer")) {
  set.seed(1)
  sewer <- make_graph(rbind(2:1000, pmax(1:999 - rgeom(999, 0.2), 1)))
  people <- rlnorm(1000)
  report("Ten sensors on a one-way tree, in percent", c(FALSE, TRUE), function(has_prior) {
    sensors <- place_sensors(sewer, 10, mode = "in", prior = if (has_prior) people)
    worth <- assess_landmarks(sewer, sensors, prior = people, reps = 10 * spreads)
    c(list(prior = has_prior), as.list(100 * unlist(worth[c("detected", "found", "top_five")])))
  })
}
