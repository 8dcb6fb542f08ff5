test_that("included landmarks come first, and only candidates follow", {
  set.seed(1)
  table <- full_table(club())
  for (method in all_methods) {
    found <- resolving_set(club(), method, include = c(34, 1, 34), candidates = 3:32)
    expect_identical(found$vertices[1:2], c(34L, 1L))
    expect_true(all(found$vertices[-(1:2)] %in% 3:32))
    expect_true(resolves(table, found$vertices))
  }
})

test_that("too few candidates give a warning, and separate what they can", {
  for (method in all_methods) {
    expect_warning(found <- resolving_set(club(), method, candidates = 1:5), "`candidates`")
    expect_identical(found$unresolved, groups_of(full_table(club()), 1:5))
  }
})

test_that("a budget is kept without a warning, and the share identified is right", {
  set.seed(1)
  table <- full_table(club())
  for (metric in c("distance", "difference")) {
    for (budget in c(0L, 1L, 4L)) {
      shares <- vapply(all_methods, function(method) {
        found <- expect_silent(resolving_set(club(), method, metric = metric, max_size = budget))
        alike <- groups_of(table, found$vertices, metric == "difference")
        expect_identical(found$size, budget)
        expect_equal(found$identified, 1 - length(unlist(alike)) / 34)
        found$identified
      }, 0)
      expect_gte(shares[["auto"]], shares[["ich"]])
    }
  }
})

test_that("a small budget identifies as many vertices as brute force, without a warning", {
  expect_for_seeds(1:24, function(seed) {
    graph <- connected_graph(12, pick_one(c(3, 40)))
    shifts <- seed %% 2 == 0
    budget <- seed %% 3 + 1
    table <- full_table(graph)
    alike <- utils::combn(12, budget, function(set) length(unlist(groups_of(table, set, shifts))))
    metric <- if (shifts) "difference" else "distance"
    found <- expect_silent(resolving_set(graph, metric = metric, max_size = budget))
    c(most = length(unlist(found$unresolved)) == min(alike), spent = found$size > 0)
  })
})

test_that("a budget that the smallest set fits gives a resolving set", {
  smallest <- metric_dimension(club())$size
  expect_gt(resolving_set(club(), "ich")$size, smallest)
  expect_true(resolving_set(club(), max_size = smallest)$resolves)
})

test_that("a cutoff of 1 is the adjacency metric", {
  set.seed(1)
  graph <- messy_graph(60, edges = 150)
  expect_identical(
    resolving_set(graph, "ich", cutoff = 1)$vertices,
    resolving_set(graph, "ich", metric = "adjacency")$vertices
  )
})

test_that("constraints that contradict each other are refused", {
  expect_refusal(resolving_set(club(), include = 1:3, max_size = 2), "`max_size`")
  expect_refusal(resolving_set(club(), metric = "adjacency", cutoff = 2), "`cutoff`")
  apart <- igraph::make_empty_graph(3)
  expect_refusal(resolving_set(apart, "ich", metric = "difference"), "every vertex sees")
})
