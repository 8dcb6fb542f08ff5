cost_case <- function(n) {
  case <- random_goal_case(n)
  case$arguments$costs <- NULL
  case
}

# Checks both calls against the least cost in two parts.
matches_parts <- function(case, costs, high, low) {
  truth <- least_in_parts(case, high, low)
  case$arguments$costs <- costs
  found <- with_case(metric_dimension, case, solver = "builtin")
  quick <- with_case(resolving_set, case)
  is_least <- function(set) identical(c(sum(high[set$vertices]), sum(low[set$vertices])), truth)
  if (is.null(truth)) {
    return(c(hopeless = !found$resolves && !quick$optimal))
  }
  c(
    proved = found$optimal && is_least(found), quick = !quick$optimal || is_least(quick),
    bound = quick$cost_bound <= found$cost * (1 + 1e-15) && quick$lower_bound <= found$size,
    meets = meets_goal(case, found$vertices)
  )
}

test_that("prohibitive costs, in any unit, leave the small ones their say", {
  expect_for_seeds(scaled_seeds(300), function(seed) {
    n <- sample(4:8, 1)
    high <- sample(0:2, n, TRUE, c(stats::runif(1, 0.5, 5), 1, 0.3)) + 0
    low <- sample(9, n, TRUE) * (high == 0) + 0
    unit <- pick_one(c(1, 1, 0.01, 1 / 3, 1e-100))
    step <- pick_one(c(1e3, 1e8, 1e9, 1e12, 1e15, 1e18, 1e30, 1e300))
    matches_parts(cost_case(n), unit * low + step * high, high, low)
  })
})

test_that("large costs that differ in their last digits are told apart", {
  expect_for_seeds(scaled_seeds(200), function(seed) {
    n <- sample(4:8, 1)
    high <- sample(pick_one(list(c(1, 1), 0:1, 1:2)), n, TRUE) + 0
    low <- sample(9, n, TRUE) + 0
    form <- pick_one(list(c(1e9, 1), c(1e14, 1), c(2^52 - 9, 1), c(2^53, 4), c(1, 2^-51)))
    matches_parts(cost_case(n), form[1] * high + form[2] * low, high, low)
  })
})

test_that("costs with no common unit are proved as the doubles that they are", {
  expect_for_seeds(scaled_seeds(100), function(seed) {
    case <- cost_case(7)
    span <- pick_one(c(0.3, 3, 12, 100))
    case$arguments$costs <- pick_one(
      list(sqrt(sample(6, 7, TRUE)), 10^stats::runif(7, -span, span))
    )
    truth <- least_cost(case)
    found <- with_case(metric_dimension, case, solver = "builtin")
    c(
      bound = found$cost_bound <= truth * (1 + 1e-15),
      proof = !found$optimal || found$cost <= truth * (1 + 1e-15),
      proved = span > 3 || found$optimal == (truth < Inf)
    )
  })
})

test_that("costs that span too many digits leave a bracket that holds", {
  ring <- igraph::make_ring(120)
  costs <- 3^(0:119)
  expect_true(resolving_set(ring, costs = costs)$cost == 4)
  found <- resolving_set(ring, costs = costs, metric = "adjacency")
  expect_true(found$resolves && !found$optimal && found$cost_bound < found$cost)
  expect_lte(found$lower_bound, 48)
})

test_that("one dear vertex neither spoils a proof nor keeps the search from ending", {
  graph <- igraph::make_graph(c(1, 2, 1, 3, 3, 5, 4, 6, 5, 6), directed = FALSE)
  for (dear in c(1e8, 1e12, 1e300, Inf)) {
    found <- resolving_set(graph, metric = "adjacency", costs = c(2, 1, 9, 3, 9, dear))
    expect_identical(sort(found$vertices), c(1L, 2L, 4L))
    expect_identical(found[c("cost", "optimal")], list(cost = 6, optimal = TRUE))
  }
  expect_for_seeds(scaled_seeds(60), function(seed) {
    graph <- connected_graph(18, 8)
    costs <- sample(9, 18, TRUE)
    dear <- sample.int(18, 1)
    cheap_part <- function(cost) {
      found <- resolving_set(graph, metric = "adjacency", costs = replace(costs, dear, cost))
      c(sum(costs[setdiff(found$vertices, dear)]), found$optimal)
    }
    c(same = identical(cheap_part(1e9), cheap_part(200)))
  })
})

test_that("included landmarks count in the bounds, whatever they cost", {
  costs <- c(1e9 * c(0.17, 0.81, 0.38) / 7, 1 + sqrt(1:7) / 3)
  found <- resolving_set(igraph::make_ring(10), costs = costs, include = 1:3)
  expect_identical(found[c("size", "lower_bound")], list(size = 3L, lower_bound = 3))
  expect_true(found$optimal)
  short <- resolving_set(club(), costs = c(50, rep(2, 33)), include = 1, max_cost = 57)
  expect_identical(c(short$size, short$cost), c(4, 56))
  expect_true(short$cost_bound > 57 && short$cost_bound <= 50 + 2 * 11)
})

test_that("a budget of whole numbers is kept to the last unit", {
  costs <- 1e14 + c(1, 1, 2, 2, 3)
  found <- resolving_set(igraph::make_ring(5), costs = costs, max_cost = 2e14 + 1)
  expect_identical(found$size, 1L)
  expect_true(resolving_set(path_graph(2), costs = c(0.1 + 0.2, 1), max_cost = 0.3)$resolves)
})

test_that("a cost of Inf is no candidate", {
  expect_for_seeds(scaled_seeds(40), function(seed) {
    case <- cost_case(7)
    case$arguments$include <- NULL
    case$arguments$candidates <- sample.int(7, sample(0:6, 1))
    case$arguments$costs <- sample(pick_one(list(c(2, 2), 1:4)), 7, TRUE)
    truth <- least_cost(case)
    case$arguments$costs[!1:7 %in% case$arguments$candidates] <- Inf
    case$arguments$candidates <- NULL
    found <- with_case(metric_dimension, case, solver = "builtin")
    c(bound = found$cost_bound == truth, finite = found$cost < Inf)
  })
  costs <- rep(c(1, Inf), 17)
  placed <- resolving_set(club(), costs = costs, max_size = 6, variation = 0.2)
  expect_identical(placed$cost, 6)
  expect_refusal(resolving_set(club(), costs = costs, include = 2), "cost is Inf")
})
