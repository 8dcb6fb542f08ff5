target_cases <- as.integer(Sys.getenv("METRICDIM_CASES", if (is_on_cran()) 15 else 400))

test_that("every kind of row and rule agrees with brute force, with every goal", {
  expect_for_seeds(seq_len(target_cases), function(seed) {
    case <- random_target_case(sample(3:7, 1))
    truth <- least_cost(case)
    found <- with_case(metric_dimension, case, solver = "builtin")
    quick <- with_case(resolving_set, case, method = pick_one(c("auto", "search")), effort = 0.01)
    everything <- union(case$arguments$include, case$arguments$candidates %||% seq_len(found$n))
    best_groups <- short_groups_of(case, everything)
    does_all <- function(set) identical(short_pairs_of(case, set), short_pairs_of(case, everything))
    is_needed <- function(landmark) !meets_goal(case, setdiff(quick$vertices, landmark))
    c(
      verdict = found$resolves == (truth < Inf) && quick$resolves == found$resolves,
      meets = found$resolves == meets_goal(case, found$vertices),
      quick_meets = quick$resolves == meets_goal(case, quick$vertices),
      bound = isTRUE(all.equal(found$cost_bound, truth)) && quick$cost_bound <= truth + 1e-9,
      optimal = found$optimal == (truth < Inf) && (truth == Inf || found$cost <= truth + 1e-9),
      all_it_can = identical(bare_groups(found$unresolved), best_groups),
      attainable = truth < Inf || case$failures > 0 || case$detect ||
        found$attainable_bound <= cost_in(case, Find(does_all, sets_by_cost(case))) + 1e-9,
      no_spare = truth == Inf ||
        all(vapply(setdiff(quick$vertices, case$arguments$include), is_needed, NA))
    )
  })
})

test_that("any set is audited and embedded as the definitions say, in any memory", {
  expect_for_seeds(seq_len(target_cases / 2), function(seed) {
    case <- random_target_case(sample(c(4, 12, 40), 1), constrained = FALSE)
    columns <- ncol(case$table)
    landmarks <- sample.int(columns, sample(0:min(columns, if (case$failures > 1) 9 else 30), 1))
    embedded <- with_case(embed_landmarks, case, landmarks = landmarks)
    expected <- case$table[, landmarks, drop = FALSE]
    if (case$arguments$metric == "adjacency") {
      expected[] <- pmax(2 - expected, 0)
    }
    least_memory <- if (case$x$what == "points") 400 * nrow(case$table) else 1e3
    withr::local_options(metricdim.memory = pick_one(c(least_memory, 2^30)))
    c(
      groups = identical(
        bare_groups(with_case(unresolved, case, landmarks = landmarks)),
        short_groups_of(case, landmarks)
      ),
      embedding = case$shifts || isTRUE(all.equal(c(embedded), c(expected)))
    )
  })
})

test_that("searches around the rows find the optimum of their whole table", {
  expect_for_seeds(few_on_cran(seq_len(target_cases / 8), 1), function(seed) {
    what <- pick_one(c("edges", "mixed", "points"))
    graph <- igraph::simplify(connected_graph(pick_one(c(150, 700)), pick_one(c(10, 40))))
    lengths <- pick_one(list(NULL, 1:4, c(0.1, 0.2, 0.7), sqrt(2:5)))
    view <- list(
      metric = pick_one(c("distance", "distance", "difference")),
      weights = if (!is.null(lengths)) sample(lengths, igraph::ecount(graph), replace = TRUE)
    )
    spacing <- if (what == "points") 0.4 * max(lengths, 1 - length(lengths))
    question <- tell_apart(graph, what, spacing)
    table <- rows_by_hand(graph, view, what, spacing)$table
    shifts <- view$metric == "difference"
    found <- with_view(resolving_set, question, view = view)
    whole <- with_view(resolving_set, round(table * 1e6), as = "table", view = view["metric"])
    some <- sample(found$vertices, 0.9 * found$size)
    c(
      verdict = found$resolves == resolves(round(table, 6), found$vertices, shifts),
      bounds = shifts || (found$lower_bound <= whole$size && whole$lower_bound <= found$size) ||
        !found$resolves,
      groups = identical(
        bare_groups(with_view(unresolved, question, some, view = view)),
        groups_of(table, some, shifts)
      ) || (shifts && is.double(lengths))
    )
  })
})
