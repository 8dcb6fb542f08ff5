# A network with a share of its edges rewired, several times.
snapshots <- function(graph, count, share = 0.02) {
  lapply(seq_len(count), function(i) igraph::rewire(graph, igraph::each_edge(share)))
}

two_days <- function() {
  network_family(list(
    mon = igraph::make_graph(c("a", "b", "b", "c", "c", "d"), directed = FALSE),
    tue = igraph::make_graph(c("c", "a", "a", "e", "a", "b"), directed = FALSE)
  ))
}

test_that("families are solved, proved and checked as brute force does", {
  set.seed(1)
  for (trial in few_on_cran(1:120, 8)) {
    drawn <- random_family(sample(4:6, 1), sample(1:3, 1))
    expect_solved(network_family(drawn$graphs), drawn$case)
  }
})

test_that("each network may leave one vertex unseen", {
  set.seed(5)
  for (trial in few_on_cran(1:25, 2)) {
    graphs <- lapply(1:2, function(i) {
      igraph::set_vertex_attr(connected_graph(8, 1), "name", value = letters[1:8])
    })
    goal <- list(metric = "distance", mode = "all", cutoff = 1, radius = pick_one(c(0, 0, 1)))
    expect_solved(network_family(graphs), family_case(graphs, goal))
  }
})

test_that("a set for larger networks meets the goal in each, and beats the union of their own", {
  set.seed(2)
  kinds <- list(
    igraph::sample_gnm(600, 6000), igraph::sample_pa(500, m = 2, directed = FALSE),
    igraph::sample_grg(300, 0.1)
  )
  goals <- list(list(), list(failures = 1), list(radius = 1), list(cutoff = 2, detect = TRUE))
  for (graph in few_on_cran(kinds, 1)) {
    days <- snapshots(graph, 3)
    for (goal in few_on_cran(goals, 1)) {
      solve <- function(x) suppressWarnings(do.call(resolving_set, c(list(x), goal)))
      found <- solve(network_family(days))
      own <- lapply(days, solve)
      expect_identical(vapply(days, is_resolving, NA, found), vapply(own, `[[`, NA, "resolves"))
      expect_lte(found$size, length(unique(unlist(lapply(own, `[[`, "vertices")))))
    }
    found <- resolving_set(network_family(days))
    expect_true(all(vapply(days, function(day) resolves(full_table(day), found$vertices), NA)))
  }
})

test_that("edges, points, neighbours and groups are told apart in each network", {
  set.seed(3)
  for (what in few_on_cran(c("edges", "mixed", "points", "neighbours", "vertices"), 2)) {
    days <- lapply(1:2, function(i) igraph::simplify(connected_graph(6, 3)))
    ask <- function(x) {
      tell_apart(
        x, what, if (what == "points") 0.5, if (what == "vertices") c(1, 1, 2, 2, 3, NA)
      )
    }
    sets <- sets_by_cost(list(table = matrix(0, 0, 6)))
    serves_all <- function(set) all(vapply(days, function(day) is_resolving(ask(day), set), NA))
    found <- metric_dimension(ask(network_family(days)))
    expect_true(found$optimal && serves_all(found$vertices))
    expect_length(Find(serves_all, sets), found$size)
    alike <- unresolved(ask(network_family(days)), NULL)
    expect_identical(sub(":.*", "", names(alike)), c("1", "2"))
  }
})

test_that("a budget is kept, and all smallest sets are listed", {
  set.seed(4)
  days <- snapshots(club(), 3, 0.1)
  spent <- resolving_set(network_family(days), max_size = 4)
  alike <- sum(lengths(unlist(lapply(days, function(day) {
    groups_of(full_table(day), spent$vertices)
  }), recursive = FALSE)))
  expect_identical(c(spent$size, spent$resolves), c(4L, FALSE))
  expect_equal(spent$identified, 1 - alike / (3 * 34))
  shapes <- network_family(list(igraph::make_ring(6), path_graph(6)))
  pairs <- Filter(function(pair) diff(pair) != 3, utils::combn(6, 2, simplify = FALSE))
  expect_identical(metric_bases(shapes)$sets, do.call(rbind, pairs))
})

test_that("results name the network, and a landmark that it lacks reads nothing", {
  days <- two_days()
  expect_identical(unresolved(days, "d"), list(tue = c(c = 3L, a = 1L, e = 5L, b = 2L)))
  expect_identical(
    unresolved(days, "e"), list(mon = c(a = 1L, b = 2L, c = 3L, d = 4L), tue = c(c = 3L, b = 2L))
  )
  embedding <- embed_landmarks(days, c("d", "e"))
  expect_identical(
    embedding[c("mon:b", "tue:b"), ], rbind("mon:b" = c(d = 2, e = Inf), "tue:b" = c(Inf, 2))
  )
  located <- locate_vertex(days, c("c", "e"), c(2, 0), top = 1)
  expect_identical(list(located$vertex, located$name, located$network), list(5L, "e", "tue"))
  expect_warning(found <- resolving_set(days, candidates = "d"), "in network tue")
  expect_output(print(found), "across 2 networks.*in network tue")
  expect_identical(as.data.frame(days)$edges, c(3, 3))
  expect_output(print(days), "Family of 2 networks on 5 vertices: mon, tue")
  withr::local_pdf(NULL)
  expect_silent(plot(found))
})

test_that("the set of a family serves one network, but its plot and its costs are not mixed up", {
  days <- two_days()
  found <- resolving_set(days, include = c("d", "e"), failures = 1)
  for (day in days$graphs) {
    expect_true(is_resolving(day, found))
    expect_identical(ncol(embed_landmarks(day, found)), found$size - 1L)
  }
  expect_refusal(is_resolving(igraph::make_graph(~ x - y), found), "unknown in `x`")
  expect_refusal(plot(found, network_family(rev(days$graphs))), "family of this result")
  expect_match(drawn_text(plot(found, days)), "in 2 networks")
  expect_warning(resolving_set(network_family(rev(days$graphs)), costs = 1:5), "by position")
})

test_that("tables of edges, weights and vertex attributes are read", {
  table <- data.frame(from = c("a", "b", "a", "a"), to = c("b", "c", "b", "c"), km = c(1, 2, 3, 3))
  days <- network_family(split(table, c(1, 1, 2, 2)))
  for (lengths in list("km", table$km)) {
    expect_identical(c(embed_landmarks(days, "a", weights = lengths)), c(0, 1, 3, 0, 3, 3))
  }
  expect_identical(
    embed_landmarks(days, "a", weights = table$km), embed_landmarks(days, "a", weights = "km")
  )
  ring <- igraph::set_vertex_attr(igraph::make_ring(4), "price", value = c(9, 1, 2, 9))
  expect_identical(metric_dimension(network_family(list(ring, ring)), costs = "price")$cost, 3)
  dearer <- igraph::set_vertex_attr(ring, "price", value = 1:4)
  expect_refusal(resolving_set(network_family(list(ring, dearer)), costs = "price"), "price")
  weighted <- igraph::set_edge_attr(ring, "weight", value = 2)
  expect_refusal(resolving_set(network_family(list(ring, weighted))), "weight NA")
})

test_that("what cannot be matched, or needs one network, is refused", {
  ring <- igraph::make_ring(4)
  named <- igraph::make_graph(~ a - b - c - d)
  expect_refusal(
    network_family(list(ring, igraph::make_ring(5))), "no vertex names.*4 vertices.* 5"
  )
  expect_refusal(network_family(list(named, ring)), "network 2 .* has no names")
  expect_refusal(network_family(list(ring, igraph::make_ring(4, directed = TRUE))), "all directed")
  expect_refusal(network_family(list(a = ring, a = ring)), "two networks called")
  expect_refusal(network_family(ring), "list of one or more")
  expect_refusal(network_family(list(ring, diag(4))), "graphs\\[\\[2\\]\\]")
  days <- two_days()
  expect_refusal(resolving_set(days, "ich"), "no family")
  expect_refusal(resolving_set(days, max_size = 2, variation = 0.2), "one network")
  expect_refusal(assess_landmarks(days, "a"), "one network")
  expect_refusal(simulate_spread(days), "one network")
  expect_refusal(next_landmark(days, "a", 1), "family")
  expect_refusal(landmark_embedding(days, 1), "one network")
  expect_refusal(sbm_fit(days), "must be a network")
})
