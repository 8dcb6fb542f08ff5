# Raise it for a longer hunt.
random_cases <- as.integer(Sys.getenv("METRICDIM_CASES", if (is_on_cran()) 40 else 300))

test_that("proofs agree with brute force for every combination of a goal's arguments", {
  expect_for_seeds(seq_len(random_cases), function(seed) {
    case <- random_goal_case(sample(3:8, 1))
    truth <- least_cost(case)
    found <- with_case(metric_dimension, case, solver = "builtin")
    quick <- with_case(resolving_set, case)
    everything <- union(case$arguments$include, case$arguments$candidates %||% seq_len(found$n))
    is_needed <- function(landmark) !meets_goal(case, setdiff(quick$vertices, landmark))
    c(
      verdict = found$resolves == (truth < Inf) && quick$resolves == found$resolves,
      meets = found$resolves == meets_goal(case, found$vertices),
      bound = isTRUE(all.equal(found$cost_bound, truth)) && quick$cost_bound <= truth + 1e-9,
      cost = isTRUE(all.equal(found$cost, cost_in(case, found$vertices))),
      optimal = found$optimal == (truth < Inf) && (truth == Inf || found$cost <= truth + 1e-9),
      size_bound = truth == Inf || found$lower_bound <= found$size,
      within = all(found$vertices %in% everything, case$arguments$include %in% found$vertices),
      all_it_can = identical(found$unresolved, short_groups_of(case, everything)),
      no_spare = truth == Inf ||
        all(vapply(setdiff(quick$vertices, case$arguments$include), is_needed, NA))
    )
  })
})

test_that("any set is audited as the definition says, however little memory there is", {
  expect_for_seeds(seq_len(random_cases / 2), function(seed) {
    withr::local_options(metricdim.memory = pick_one(c(1e3, 2^30)))
    case <- random_goal_case(sample(c(4, 12, 40, 70), 1), constrained = FALSE)
    rows <- nrow(case$table)
    landmarks <- sample.int(rows, sample(0:min(rows, if (case$failures > 1) 9 else 36), 1))
    groups <- short_groups_of(case, landmarks)
    c(
      groups = identical(with_case(unresolved, case, landmarks = landmarks), groups),
      verdict = with_case(is_resolving, case, landmarks = landmarks) == (length(groups) == 0)
    )
  })
})

test_that("searches around the pairs find the same optimum as whole rows do", {
  expect_for_seeds(few_on_cran(1:12, 2), function(seed) {
    graph <- connected_graph(300, 15)
    unit <- pick_one(c(1, 0.1))
    weights <- unit * sample(1:9, igraph::ecount(graph), replace = TRUE)
    goal <- list(
      metric = if (seed %% 2 == 0) "difference" else "distance", weights = weights,
      tolerance = unit * pick_one(c(0, 0.5)), radius = 12 * unit, failures = seed %% 3 %/% 2
    )
    near <- withr::with_options(
      list(metricdim.memory = 1e5), with_view(resolving_set, graph, view = goal)
    )
    # A cutoff beyond every distance changes nothing, but rules those searches out.
    whole <- with_view(resolving_set, graph, cutoff = 1e6, view = goal)
    c(
      size = near$size == whole$size, verdict = near$resolves == whole$resolves,
      proved = near$optimal == near$resolves && whole$optimal == whole$resolves,
      meets = if (goal$failures > 0) {
        near$resolves == with_view(is_resolving, graph, near$vertices, cutoff = 1e6, view = goal)
      } else {
        near$resolves == meets_goal(goal_case(graph, goal), near$vertices)
      }
    )
  })
})

test_that("where a goal cannot be met, the advice is the least change that works", {
  expect_for_seeds(1:150, function(seed) {
    case <- random_goal_case(sample(4:8, 1))
    found <- with_case(resolving_set, case)
    everything <- union(case$arguments$include, case$arguments$candidates %||% seq_len(found$n))
    works <- function(...) {
      meets_goal(goal_case(case$x, utils::modifyList(case$arguments, list(...))), everything)
    }
    radius <- found$workable$radius
    failures <- found$workable$failures
    if (found$resolves) {
      return(c(no_advice = is.na(radius) && is.na(failures)))
    }
    c(
      radius = if (is.na(radius)) !works(radius = 1e9) else works(radius = radius + 1e-6),
      least = is.na(radius) || !works(radius = radius - 1e-6),
      failures = if (is.na(failures)) !works(failures = 0) else works(failures = failures),
      most = is.na(failures) || !works(failures = failures + 1)
    )
  })
  ends <- c(1, 6)
  expect_warning(
    resolving_set(path_graph(6), candidates = ends, failures = 2),
    "pairs fall short: \\{.*`radius = 5` or with `failures = 1`",
    class = "metricdim_warning"
  )
  expect_warning(
    resolving_set(path_graph(6), candidates = ends, cutoff = 1, detect = TRUE, radius = 1),
    "Too few landmarks can see 3, 4"
  )
})

test_that("a budget identifies about as many vertices as brute force, within its limits", {
  gaps <- vapply(1:40, function(seed) {
    set.seed(seed)
    case <- random_goal_case(7)
    limits <- list(max_size = sample(2:4, 1), max_cost = 4 + stats::runif(1, 0, 2))
    found <- do.call(with_case, c(list(resolving_set, case), limits))
    fits <- function(set) length(set) <= limits$max_size && cost_in(case, set) <= limits$max_cost
    short <- function(set) length(unlist(short_groups_of(case, set)))
    stopifnot(fits(found$vertices), abs(found$identified - 1 + short(found$vertices) / 7) < 1e-9)
    short(found$vertices) - min(vapply(Filter(fits, sets_by_cost(case)), short, 0))
  }, 0)
  expect_lte(sum(gaps > 0), 2)
})

test_that("the margin is the tolerance at which a set stops doing its job", {
  expect_for_seeds(1:40, function(seed) {
    graph <- connected_graph(25, 6)
    goal <- list(
      metric = pick_one(c("distance", "difference")), failures = pick_one(c(0, 0, 1)),
      weights = stats::runif(igraph::ecount(graph), 1, 9), radius = pick_one(c(0, 10))
    )
    found <- with_view(resolving_set, graph, view = goal)
    at <- function(share) {
      meets_goal(goal_case(graph, c(goal, tolerance = share * found$margin)), found$vertices)
    }
    if (found$resolves) c(below = at(0.999), above = !at(1.001)) else c(hopeless = !at(0))
  })
  expect_identical(resolving_set(club())$margin, NA_real_)
  star <- igraph::make_star(3, mode = "undirected")
  tiny <- resolving_set(star, weights = c(100, 100.002), include = 1)
  expect_output(print(tiny), "less than 0.001\\. That is tiny.*`tolerance`")
})

test_that("the reference optima are reached and proved", {
  expect_identical(metric_dimension(club(), failures = 1)$cost_bound, 17)
  expect_identical(metric_dimension(club(), radius = 2)$cost_bound, 2)
  expect_identical(metric_dimension(club(), costs = igraph::degree(club()))$cost_bound, 28)
  goals <- reference("goals")
  for (row in which(goals$network != "bus1138")) {
    goal <- goals[row, ]
    found <- do.call(
      metric_dimension, c(list(field_network(goal$network), solver = "builtin"), goal[2:6])
    )
    expect_equal(c(found$size, found$lower_bound), rep(goal$optimum, 2), info = toString(goal))
  }
  costs <- 1 + seq_len(964) %% 5
  found <- resolving_set(field_network("ky4"), tolerance = 25, radius = 300, costs = costs)
  expect_identical(c(found$cost, found$cost_bound), c(32, 32))
})

test_that("one-way flow is resolved by what is never reached too", {
  flow <- igraph::make_graph(c(1, 3, 2, 3, 3, 4, 3, 5, 5, 6))
  found <- metric_dimension(flow, metric = "difference", mode = "in")
  case <- goal_case(flow, list(metric = "difference", mode = "in"))
  expect_equal(c(found$cost, found$optimal), c(least_cost(case), TRUE))
  rows <- embed_landmarks(flow, found)
  expect_identical(anyDuplicated(rows), 0L)
  expect_identical(unname(rows == Inf), case$table[, found$vertices] == Inf)
})

test_that("a set remembers its goal, and prints it in plain words", {
  ring <- igraph::set_edge_attr(igraph::make_ring(12), "weight", value = 100)
  ring <- igraph::set_vertex_attr(ring, "price", value = rep(c(2.5, 1), 6))
  found <- resolving_set(ring, tolerance = 25, radius = 150, failures = 1, costs = "price")
  expect_identical(found[c("tolerance", "radius", "failures", "detect")],
                   list(tolerance = 25, radius = 150, failures = 1L, detect = FALSE))
  printed <- paste(trimws(capture.output(print(found))), collapse = " ")
  expect_match(printed, "more than 150 apart, with readings off by up to 25, even if any one")
  expect_match(printed, "Cost: 3; least possible: 3 (proved)", fixed = TRUE)
  expect_identical(as.data.frame(found)$cost, rep(1, 3))
  expect_true(is_resolving(ring, found))
  expect_false(is_resolving(ring, found, failures = 2))
  expect_false(is_resolving(ring, found, tolerance = 120))
  expect_identical(resolving_set(ring, tolerance = 25)$radius, 50)
})

test_that("lengths of a goal are converted to the unit of the weights", {
  skip_if_not_installed("units")
  metres <- units::set_units(rep(100, 12), "m")
  found <- resolving_set(
    igraph::make_ring(12),
    weights = metres, tolerance = units::set_units(0.025, "km")
  )
  expect_identical(c(found$tolerance, found$radius), c(25, 50))
  expect_output(print(found), "50 m apart")
})

test_that("a goal gives one result for any number of threads", {
  set.seed(1)
  graph <- connected_graph(3000, 600)
  weights <- stats::runif(igraph::ecount(graph), 1, 9)
  run <- function(threads) {
    withr::with_seed(2, resolving_set(
      graph, weights = weights, tolerance = 0.5, radius = 15, threads = threads, effort = 0.1
    ))
  }
  expect_identical(run(1), run(2))
})

test_that("bad goals and costs are refused", {
  for (bad in list(-1, NA, "far", c(1, 2))) {
    expect_refusal(resolving_set(club(), tolerance = bad), "`tolerance`")
    expect_refusal(resolving_set(club(), radius = bad), "`radius`")
    expect_refusal(is_resolving(club(), 1, failures = bad), "`failures`")
    expect_refusal(metric_dimension(club(), max_cost = bad), "`max_cost`")
    expect_refusal(unresolved(club(), 1, detect = bad), "`detect`")
    expect_refusal(resolving_set(club(), costs = bad), "`costs`")
  }
  expect_refusal(resolving_set(club(), failures = 0.5), "whole")
  expect_refusal(resolving_set(club(), costs = c(0, 2:34)), "positive")
  expect_refusal(resolving_set(club(), costs = c(NA, 2:34)), "positive")
  expect_refusal(resolving_set(club(), metric = "adjacency", tolerance = 1), "adjacency")
  expect_refusal(resolving_set(matrix(1:12, 3), radius = 1), "needs a graph")
  expect_refusal(resolving_set(club(), costs = 1:34, include = 9, max_cost = 8), "`max_cost`")
  for (method in setdiff(all_methods, c("auto", "search"))) {
    expect_refusal(resolving_set(club(), method, failures = 1), "paper's")
    expect_refusal(resolving_set(club(), method, costs = 1:34), "paper's")
  }
})

test_that("named costs that leave a vertex out are refused by its name", {
  path <- data.frame(from = c("a", "b"), to = c("b", "c"))
  expect_error(resolving_set(path, costs = c(c = 1, a = 2)), "It lacks \"b\"")
})
