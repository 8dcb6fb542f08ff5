test_that("a set is feasible, or infeasible with a witness that no landmark helps", {
  expect_for_seeds(few_on_cran(1:200, 20), function(seed) {
    case <- random_goal_case(sample(3:8, 1))
    found <- with_case(resolving_set, case)
    everything <- union(case$arguments$include, case$arguments$candidates %||% seq_len(found$n))
    if (meets_goal(case, everything)) {
      return(c(status = found$status == "feasible", none = length(found$witness) == 0))
    }
    hopeless <- c(asplit(short_pairs_of(case, everything), 1), undetected_of(case, everything))
    c(
      status = found$status == "infeasible",
      witness = any(vapply(hopeless, setequal, NA, found$witness))
    )
  })
})

test_that("a budget is infeasible only where a bound rules it out", {
  expect_identical(metric_dimension(club(), max_size = 10)$status, "infeasible")
  expect_identical(metric_dimension(club(), max_size = 11)$status, "feasible")
  set.seed(1)
  drawn <- resolving_set(club(), "random", max_size = 11)
  expect_identical(drawn[c("resolves", "status")], list(resolves = FALSE, status = "unknown"))
})

test_that("with costs, the cheapest set within `max_size` is found", {
  six <- igraph::make_graph(
    c(1, 3, 2, 4, 3, 4, 1, 5, 2, 5, 4, 5, 1, 6, 3, 6, 4, 6), directed = FALSE
  )
  found <- metric_dimension(six, costs = c(5, 1, 5, 1, 5, 5), max_size = 2)
  expect_true(found$size == 2 && resolves(full_table(six), found$vertices))
  expect_for_seeds(few_on_cran(1:150, 10), function(seed) {
    case <- random_goal_case(7, constrained = FALSE)
    case$arguments$costs <- sample(c(1, 1, 1, 6, 7, 8, 9))
    sets <- Filter(function(set) meets_goal(case, set), sets_by_cost(case))
    size <- max(min(lengths(sets), 7) - (seed %% 5 == 0), 0)
    fitting <- sets[lengths(sets) <= size]
    found <- with_case(pick_one(c(resolving_set, metric_dimension)), case, max_size = size)
    c(
      size = found$size <= size, verdict = found$resolves == (length(fitting) > 0),
      cost = !found$resolves || found$cost == cost_in(case, fitting[[1]]),
      status = found$status != "infeasible" || length(fitting) == 0
    )
  })
})
