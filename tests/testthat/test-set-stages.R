# The stages that only graphs of over a thousand vertices with wide needs go through.

small_world <- function(n = 1200) {
  pick_one(list(
    function() igraph::sample_pa(n, m = 5, directed = FALSE),
    function() igraph::sample_gnm(n, 6 * n),
    function() igraph::sample_gnp(n, 0.1),
    function() igraph::sample_gnm(n, 8 * n, directed = TRUE)
  ))()
}

# Whether equal rows of the landmarks' table are within the radius, whichever one of them is lost.
meets_by_rows <- function(graph, landmarks, goal) {
  table <- t(igraph::distances(graph, landmarks, mode = goal$mode))
  if (goal$metric == "adjacency") {
    table <- pmin(table, 2)
  }
  is_near <- function(rows) max(igraph::distances(graph, rows, rows, mode = "all")) <= goal$radius
  all(vapply(if (goal$failures == 1) seq_along(landmarks) else 0, function(lost) {
    kept <- setdiff(seq_along(landmarks), lost)
    all(vapply(groups_of(table, kept, goal$metric == "difference"), is_near, NA))
  }, NA))
}

test_that("a set for any goal on a small world meets it, has no spare, and ignores the threads", {
  expect_for_seeds(few_on_cran(c(2, 1, 4, 5, 6, 9, 10), 1), function(seed) {
    graph <- small_world()
    is_dense <- igraph::ecount(graph) > 50 * igraph::vcount(graph)
    goal <- list(
      metric = if (is_dense) "adjacency" else pick_one(c("distance", "distance", "difference")),
      mode = pick_one(c("all", "out")), failures = pick_one(0:1), radius = pick_one(0:1),
      costs = pick_one(list(NULL, sample(3, 1200, TRUE), stats::runif(1200, 1, 9)))
    )
    if (goal$metric == "difference") {
      goal$mode <- "all"
    }
    find <- function(threads) {
      set.seed(seed)
      with_view(resolving_set, graph, threads = threads, effort = 0.2, view = goal)
    }
    found <- find(1)
    is_needed <- function(id) !meets_by_rows(graph, setdiff(found$vertices, id), goal)
    c(
      meets = found$resolves && meets_by_rows(graph, found$vertices, goal),
      no_spare = all(vapply(sample(found$vertices, 3), is_needed, NA)),
      bracket = found$cost_bound <= found$cost, threads = identical(find(2), found)
    )
  })
})

test_that("an easier goal takes no more, and costs do no worse than the cheapest candidates", {
  expect_for_seeds(few_on_cran(1:4, 1), function(seed) {
    graph <- small_world()
    costs <- sample(c(2, 5), 1200, TRUE)
    cost_of <- function(...) withr::with_seed(seed, resolving_set(graph, ..., effort = 0.1)$cost)
    c(
      radius = cost_of(radius = 1) <= cost_of(),
      costs = cost_of(costs = costs) <= 2 * cost_of(candidates = which(costs == 2))
    )
  })
})

test_that("a failure is topped up on the pairs, and not by a second set", {
  set.seed(1)
  graph <- igraph::sample_gnp(1500, 0.1)
  plain <- resolving_set(graph, "ich", metric = "adjacency")
  sturdy <- resolving_set(graph, metric = "adjacency", failures = 1, effort = 0)
  expect_match(sturdy$route, "ICH.*topped up")
  expect_lte(sturdy$size, 1.3 * plain$size)
})

test_that("with no time at all, each goal still gets a set that meets it", {
  skip_on_cran()
  set.seed(1)
  graph <- igraph::sample_pa(1200, m = 5, directed = FALSE)
  for (goal in list(list(failures = 1, radius = 0), list(failures = 0, radius = 1))) {
    goal <- c(goal, metric = "distance", mode = "all")
    found <- with_view(resolving_set, graph, time_limit = 0, view = goal)
    expect_true(found$resolves && found$timed_out && meets_by_rows(graph, found$vertices, goal))
  }
})

test_that("counting never passes the optimum, however uneven the columns", {
  expect_for_seeds(few_on_cran(1:150, 15), function(seed) {
    rows <- sample(c(5, 12, 30), 1)
    table <- replicate(10, sample(4, rows, TRUE, stats::runif(4)^pick_one(c(1, 4))) - 0.5)
    table <- unique(table)
    c(valid = resolving_set(table, "ich", as = "table")$lower_bound <= brute_dimension(table))
  })
})

test_that("a bound with a radius never passes the size that is proved on the graph without twins", {
  skip_on_cran()
  expect_for_seeds(1:6, function(seed) {
    graph <- igraph::sample_gnp(40, pick_one(c(0.1, 0.2, 0.4)))
    # Each vertex becomes a clique of twins, which the radius excuses.
    blown <- igraph::graph_from_adjacency_matrix(
      kronecker(as.matrix(graph[]) + diag(40), matrix(1, 30, 30)), mode = "max", diag = FALSE
    )
    truth <- metric_dimension(graph, metric = "adjacency", radius = 1)$size
    found <- resolving_set(blown, metric = "adjacency", radius = 1, effort = 0)
    c(valid = found$lower_bound <= truth, useful = found$lower_bound > 0)
  })
})

test_that("where needs are wide, every goal has the bounds by entropy and by rare entries", {
  set.seed(1)
  n <- 1500
  graph <- igraph::sample_gnp(n, 0.15)
  degrees <- sort(igraph::degree(graph), decreasing = TRUE)
  shares <- cbind(1, degrees, n - 1 - degrees) / n
  by_entropy <- sum(cumsum(-rowSums(shares * log2(shares))) < log2(n)) + 1
  supplies <- function(k) sum(rep(0:k, pmin(choose(k, 0:k), n))[1:(n - k)]) <= sum(degrees[1:k])
  least <- max(by_entropy, Find(supplies, 11:60))
  for (metric in c("adjacency", "distance")) {
    bound <- function(...) resolving_set(graph, metric = metric, effort = 0, ...)$cost_bound
    expect_gte(bound(), least)
    expect_gte(bound(failures = 2), least + 2)
    expect_gt(bound(radius = 1), 2)
    expect_gte(bound(costs = rep(2:3, n / 2)), 2 * least)
  }
})

test_that("a goal's landmarks come in their order of use", {
  set.seed(1)
  graph <- connected_graph(400, 60)
  goal <- list(weights = sample(9, igraph::ecount(graph), TRUE), tolerance = 0.5, radius = 6)
  found <- with_view(resolving_set, graph, view = goal)
  left_by <- function(ids) length(unlist(with_view(unresolved, graph, ids, view = goal)))
  short_along <- function(order) sum(vapply(2:8, function(count) left_by(order[1:count]), 0))
  others <- c(short_along(sort(found$vertices)), replicate(20, short_along(sample(found$vertices))))
  expect_lt(short_along(found$vertices), min(others))
})

test_that("swaps let a placement find more sources than greedy choice alone", {
  skip_on_cran()
  gains <- vapply(1:4, function(seed) {
    set.seed(seed)
    graph <- connected_graph(150, 40)
    found_with <- function(effort) {
      set.seed(seed)
      set <- resolving_set(
        graph, metric = "difference", max_size = 8, variation = 0.2, effort = effort
      )
      assess_landmarks(graph, set, reps = 4000)$found
    }
    found_with(1) - found_with(0)
  }, 0)
  expect_gt(mean(gains), 0.005)
})

test_that("the route says how a set was found and bounded, and the summary prints it", {
  set.seed(1)
  expect_match(resolving_set(igraph::make_tree(40, mode = "undirected"))$route, "forest.*proved by")
  expect_match(resolving_set(club(), failures = 1)$route, "constraints; proved by")
  expect_match(resolving_set(igraph::sample_gnp(300, 0.5), effort = 0)$route, "^ICH.*bounded by")
  for (method in c("auto", "search", "ich", "greedy", "preorder", "random", "mine")) {
    found <- resolving_set(club(), method)
    expect_output(print(summary(found)), paste("Route:", substr(found$route, 1, 9)), fixed = TRUE)
    expect_gt(nchar(found$route), 0)
  }
  expect_false(any(grepl("Route", capture.output(summary(read_fixture("format-2")$set)))))
})
