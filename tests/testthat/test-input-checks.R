hostile_values <- list(
  NULL, NA, NA_integer_, NA_character_, NaN, Inf, -Inf, -1, 0, 0.5, 1, 3, 2^31, 1e15, 1e300, 1e-300,
  TRUE, "", "text", character(), numeric(), list(), list(1, "a"), c(1, NA), c(2, 1), 1i, as.raw(1),
  factor("a"), Sys.Date(), matrix(0, 0, 0), matrix(0, 2, 0), matrix(NA, 2, 2), matrix("a", 2, 2),
  matrix(c(Inf, -Inf, 0, 1e300), 2), array(0.5, c(2, 2, 2)), data.frame(a = 1:2), sum, quote(name),
  new.env(), igraph::make_empty_graph(0), structure(list(), class = "sbm_model"),
  structure(list(), class = "spread_scenarios"), structure(list(), class = "sensor_placement"),
  structure(list(), class = "resolving_set"), structure(list(), class = "sbm_allocation"),
  sbm_model(matrix(0, 0, 0), numeric()), sbm_model(diag(2), c(0, 0)), sbm_example("karate", 1e15)
)

valid_calls <- function() {
  graph <- igraph::make_graph("Petersen")
  model <- sbm_example("karate")
  query <- list(x = graph, landmarks = 1:2)
  path <- path_graph(4)
  times <- cbind(a = 1:4, b = c(9, 8, Inf, 1))
  on_events <- list(x = spread_scenarios(times, c(1, 1, 2, 2)), landmarks = 1)
  list(
    resolving_set = list(x = graph), resolving_set = list(x = graph, method = "mine"),
    resolving_set = list(x = graph, method = "preorder"), metric_dimension = list(x = graph),
    edge_table = list(x = pipe_table()), trait_table = list(x = pipe_table(), id = 1, na = 2),
    is_resolving = query, unresolved = query, embed_landmarks = query,
    locate_vertex = c(query, list(observed = 1:2)),
    locate_vertex = c(query, list(observed = 1:2, variation = 0.25)),
    assess_landmarks = c(query, list(variation = 0.25, reps = 3)),
    resolving_set = list(x = graph, max_size = 3, variation = 0.25),
    metric_bases = list(x = path), metric_census = list(graphs = "Cl"),
    tell_apart = list(x = graph), tell_apart = list(x = graph, what = "points", spacing = 0.5),
    spread_scenarios = list(times = times, source = c(1, 1, 2, 2)),
    simulate_spread = list(x = path), next_landmark = c(query, list(observed = 1:2)),
    next_landmark = list(x = path, landmarks = 1, observed = 1, variation = 0.25),
    next_landmark = c(on_events, list(observed = 1)),
    locate_vertex = c(on_events, list(observed = 1)), assess_landmarks = on_events,
    locate_vertex = list(x = path, landmarks = 1:2, observed = 1:2, transmission = 0.5),
    place_sensors = list(x = path, size = 2, transmission = 0.5),
    place_sensors = list(x = on_events$x, size = 1),
    landmark_embedding = list(x = igraph::make_ring(5), size = 2),
    landmark_distances = list(
      embedding = landmark_embedding(igraph::make_ring(5), 2), from = 1, to = 3
    ),
    network_family = list(graphs = list(graph, graph)),
    sequence_space = list(alphabet = "dna", length = 2),
    sbm_model = list(pref.matrix = diag(2), block.sizes = 1:2), sbm_fit = list(graph = graph),
    sbm_rescale = list(model = model, n = 10), sbm_example = list(name = "karate"),
    sbm_sample = list(model = model), sbm_collision_bound = list(model = model, counts = 1:2),
    sbm_mine = list(model = model), sbm_landmarks = list(allocation = sbm_mine(model)),
    sbm_landmarks = list(allocation = c(1, 1), communities = c(1, 1, 2)),
    sbm_diameter = list(model = model), gnp_bounds = list(n = 10, p = 0.5),
    sbm_simulate = list(model = model, counts = 1:2, reps = 5)
  )
}

# The table of a call that was accepted. No hostile value is a valid metric or mode.
table_of <- function(given) {
  if (is.matrix(given$x)) given$x + 0 else full_table(given$x, cutoff = given$cutoff %||% Inf)
}

groups_left <- function(given, landmarks) {
  goal <- Filter(Negate(is.null), given[intersect(names(given), names(plain_goal))])
  if (length(goal) == 0) {
    return(groups_of(table_of(given), landmarks))
  }
  goal$radius <- goal$radius %||% (2 * (goal$tolerance %||% 0))
  short_groups_of(goal_case(given$x, c(goal, metric = "distance")), landmarks)
}

groups_seen <- function(given) groups_left(given, as.integer(given$landmarks))

is_right_set <- function(set, given) {
  set$resolves == (length(groups_left(given, set$vertices)) == 0) &&
    all(given$include %in% set$vertices) && set$size <= (given$max_size %||% Inf)
}

is_right_model <- function(model, given) {
  all(model$pref.matrix >= 0, model$pref.matrix <= 1, model$block.sizes %% 1 == 0)
}

# For each function, whether a result is right for the arguments that it accepted.
oracles <- list(
  resolving_set = is_right_set, metric_dimension = is_right_set,
  network_family = function(result, given) resolving_set(result)$size == 3,
  sequence_space = function(result, given) result$n == length(result$letters)^given$length,
  is_resolving = function(result, given) result == (length(groups_seen(given)) == 0),
  unresolved = function(result, given) identical(result, groups_seen(given)),
  embed_landmarks = function(result, given) {
    identical(c(result), c(table_of(given)[, as.integer(given$landmarks)]))
  },
  locate_vertex = function(result, given) {
    scores <- if (is.null(result[["probability"]])) result$error else -result$probability
    !anyNA(c(if (is.null(result[["fit"]])) result$error, scores)) &&
      !any(tapply(scores, result$observation, is.unsorted))
  },
  assess_landmarks = function(result, given) {
    !is.unsorted(c(0, result$conf_int[1], result$found, result$conf_int[2], 1))
  },
  metric_bases = function(result, given) {
    is_right_set(result$best, given) && all(result$forced %in% result$best$vertices)
  },
  metric_census = function(result, given) {
    all(result$optimal == (result$lower_bound == result$size))
  },
  tell_apart = function(result, given) {
    rows <- nrow(as.data.frame(result))
    suppressWarnings(resolving_set(result, effort = 0), "metricdim_warning")$rows == rows
  },
  edge_table = function(result, given) is_graph_input(as_input(result)),
  trait_table = function(result, given) as_input(result)$rows <= NROW(given$x),
  spread_scenarios = function(result, given) all(result$times >= 0) && !anyNA(result$source),
  simulate_spread = function(result, given) all(apply(result$times, 1, min) == 0),
  next_landmark = function(result, given) !is.unsorted(-c(Inf, result$gain, 0)),
  place_sensors = function(result, given) {
    result$size <= given$size && !anyDuplicated(result$vertices)
  },
  landmark_embedding = function(result, given) {
    all(is.finite(as.matrix(result))) && length(unique(result$vertices)) == result$size
  },
  landmark_distances = function(result, given) {
    all(result$lower <= result$estimate, result$estimate <= result$upper)
  },
  sbm_model = is_right_model, sbm_fit = is_right_model, sbm_rescale = is_right_model,
  sbm_example = is_right_model,
  sbm_sample = function(result, given) igraph::vcount(result) == sum(given$model$block.sizes),
  sbm_collision_bound = function(result, given) {
    value <- if (isTRUE(given$log)) exp(result) else result
    isTRUE(all.equal(value, plain_bound(given$model, given$counts)))
  },
  sbm_mine = function(result, given) plain_bound(result$model, result$counts) <= result$alpha,
  sbm_landmarks = function(result, given) {
    counts <- if (is.list(given$allocation)) given$allocation$counts else given$allocation
    length(unique(result)) == sum(counts)
  },
  sbm_diameter = function(result, given) result$far_fraction >= 0 && result$far_fraction <= 1,
  gnp_bounds = function(result, given) {
    all(result$lower <= result$upper, result$any_set <= pmax(result$n - 1, 0))
  },
  sbm_simulate = function(result, given) {
    !is.unsorted(c(0, result$conf_int[1], result$rate, result$conf_int[2], 1))
  }
)

# NULL when the call gives a right answer or a metricdim_error, and otherwise what went wrong.
fault_of <- function(name, arguments, is_right) {
  tryCatch(
    {
      result <- suppressWarnings(do.call(name, arguments, quote = TRUE), "metricdim_warning")
      utils::capture.output(print(result))
      if (!is.null(attr(result, "format_version"))) {
        as.data.frame(result)
      }
      if (!is_right(result, arguments)) "a wrong answer"
    },
    metricdim_error = function(error) NULL,
    condition = conditionMessage
  )
}

faults_of <- function(name, valid, varied, is_right) {
  unlist(lapply(varied, function(argument) {
    lapply(seq_along(hostile_values), function(i) {
      fault <- fault_of(name, replace(valid, argument, hostile_values[i]), is_right)
      sprintf("%s(%s = value %d): %s", name, argument, i, fault)
    })
  }))
}

test_that("every argument of every function survives every hostile value", {
  skip_on_cran()
  set.seed(1)
  calls <- valid_calls()
  expect_setequal(names(calls), getNamespaceExports("metricdim"))
  for (i in seq_along(calls)) {
    name <- names(calls)[i]
    varied <- setdiff(names(formals(name)), "...")
    expect_identical(faults_of(name, calls[[i]], varied, oracles[[name]]), character())
    expect_refusal(do.call(name, list()), "missing")
  }
})

test_that("the plot and the summary of a set survive every hostile value", {
  skip_on_cran()
  set.seed(1)
  withr::local_pdf(NULL)
  set <- resolving_set(igraph::make_graph("Petersen"))
  varied <- c("graph", "type", "communities", "layout")
  is_set <- function(result, given) identical(result, set)
  expect_identical(faults_of("plot", list(x = set), varied, is_set), character())
  counts_all <- function(result, given) sum(result$landmarks) == set$size
  expect_identical(faults_of("summary", list(set), "communities", counts_all), character())
})

test_that("an error names the user's call", {
  error <- expect_refusal(sbm_example("karate", n = -1), "`n` must be .* not -1")
  expect_identical(conditionCall(error), quote(sbm_example()))
})
