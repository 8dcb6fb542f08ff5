# Two communities with uneven degrees, a pair of twins, and names that are not the ids.
uneven_graph <- function(directed = FALSE) {
  inwards <- if (directed) 2.4 else -1
  graph <- withr::with_seed(1, igraph::sample_fitness_pl(300, 3000, 2.2, exponent.in = inwards))
  copied <- as.vector(igraph::neighbors(graph, 200, mode = "in"))
  graph <- igraph::add_edges(igraph::add_vertices(graph, 1), rbind(copied, 301))
  graph <- igraph::set_vertex_attr(graph, "side", value = rep_len(c("west", "east"), 301))
  igraph::set_vertex_attr(graph, "name", value = paste0("v", 301:1))
}

# The mean number of pairs that a draw leaves together, pair by pair.
exact_collisions <- function(graph, blocks, counts, mode = "all") {
  table <- full_table(graph, "adjacency", mode)
  chances <- upper.tri(table) + 0
  for (block in seq_along(counts)) {
    seen <- table[, as.integer(blocks) == block, drop = FALSE]
    agree <- tcrossprod(seen == 0) + tcrossprod(seen == 1)
    chances <- chances * stats::dhyper(0, ncol(seen) - agree, agree, counts[block])
  }
  sum(chances)
}

test_that("classes split the communities by degree, and are fitted by maximum likelihood", {
  for (directed in c(FALSE, TRUE)) {
    graph <- uneven_graph(directed)
    fit <- sbm_fit(graph, "side", by_degree = TRUE)
    own <- fit$classes[fit$membership, ]
    degrees <- igraph::degree(graph)
    expect_identical(as.character(own$community), igraph::V(graph)$side)
    expect_true(all(degrees >= own$min_degree & degrees <= own$max_degree))
    expect_identical(sbm_fit(graph, fit$membership)$pref.matrix, fit$pref.matrix)
    expect_equal(as.data.frame(fit), as.data.frame(sbm_fit(graph, "side")))
    expect_true(any(own$near_twins[c(200, 301)]))
  }
  undirected <- sbm_fit(uneven_graph(), "side", by_degree = TRUE)$classes
  expect_true(all(with(undirected, near_twins | max_degree <= sqrt(2) * min_degree)))
})

test_that("a plan by degree holds on its network, where the plain plan fails", {
  plain <- sbm_fit(uneven_graph(), "side")
  expect_gt(exact_collisions(uneven_graph(), plain$membership, sbm_mine(plain)$counts), 0.2)
  for (mode in few_on_cran(c("undirected", "out", "in", "all"), 1)) {
    graph <- uneven_graph(mode != "undirected")
    mode <- sub("undirected", "all", mode)
    fit <- sbm_fit(graph, "side", by_degree = TRUE)
    plan <- sbm_mine(fit, mode = mode)
    expect_lte(exact_collisions(graph, fit$membership, plan$counts, mode), 0.01)
    expect_equal(plan$bound, plain_bound(fit, plan$counts, mode = mode))
    expect_lte(plan$bound, 0.01)
    expect_lt(plan$size, 250)
  }
})

test_that("the estimate of the network's collisions is near their true mean, at any alpha", {
  skip_on_cran()
  graph <- withr::with_seed(1, igraph::sample_grg(300, 0.25))
  fit <- sbm_fit(graph, rep(1, 300), by_degree = TRUE)
  for (alpha in c(0.3, 0.01, 1e-4)) {
    plan <- sbm_mine(fit, alpha)
    truth <- exact_collisions(graph, fit$membership, plan$counts)
    expect_lte(truth, alpha)
    expect_lt(abs(plan$network_collisions - truth), 0.2 * alpha)
  }
})

test_that("plans hold on small messy graphs, with every solver", {
  expect_for_seeds(1:30, function(seed) {
    n <- sample(2:14, 1)
    graph <- messy_graph(n, directed = seed %% 2 == 0)
    fit <- sbm_fit(graph, factor(sample(c(1, 3), n, replace = TRUE), 1:4), by_degree = TRUE)
    mode <- pick_one(c("all", "out", "in"))
    alpha <- runif(1)^2
    solver <- pick_one(c("auto", "auto", "branch", "greedy", "walk"))
    seconds <- pick_one(c(0, zero_on_cran(0.02)))
    plan <- sbm_mine(fit, alpha, solver = solver, mode = mode, time_limit = seconds)
    c(
      network = exact_collisions(graph, fit$membership, plan$counts, mode) <= alpha,
      model = plain_bound(fit, plan$counts, mode = mode) <= alpha * (1 + 1e-12),
      bound = plan$lower_bound <= plan$size, rows = nrow(as.data.frame(plan)) == 4
    )
  })
  expect_identical(sbm_mine(sbm_fit(igraph::make_empty_graph(0), by_degree = TRUE))$size, 0)
})

test_that("plans by degree hold on the real networks, and stay small", {
  for (name in c("karate", "polbooks", "adjnoun", "football", "school")) {
    graph <- real_network(name)
    fit <- sbm_fit(graph, "community", by_degree = TRUE)
    plan <- sbm_mine(fit)
    expect_lte(exact_collisions(graph, fit$membership, plan$counts), 0.01)
    expect_lte(plan$size, 1.4 * sbm_mine(sbm_fit(graph, "community"))$size)
  }
})

test_that("classes are pooled to the limit on blocks", {
  skip_on_cran()
  graph <- withr::with_seed(1, igraph::sample_fitness_pl(1000, 4000, 2.2))
  fit <- sbm_fit(graph, rep_len(1:200, 1000), by_degree = TRUE)
  expect_length(fit$block.sizes, 256)
  expect_identical(as.integer(fit$classes$community[fit$membership]), rep_len(1:200, 1000))
})

test_that("a fit and its plan depend on neither the seed nor the threads", {
  plan_with <- function(threads) {
    withr::local_options(metricdim.threads = threads)
    withr::with_seed(threads, sbm_mine(sbm_fit(uneven_graph(), "side", by_degree = TRUE)))
  }
  expect_identical(plan_with(1), plan_with(2))
})

test_that("draws are the graph's own vertices, and follow their names", {
  graph <- uneven_graph()
  fit <- sbm_fit(graph, "side", by_degree = TRUE)
  plan <- sbm_mine(fit)
  sides <- rev(stats::setNames(igraph::V(graph)$side, igraph::V(graph)$name))
  for (communities in list(NULL, fit, fit$membership, sides, unname(rev(sides)))) {
    drawn <- sbm_landmarks(plan, communities)
    expect_equal(c(table(fit$membership[names(drawn)])), plan$counts)
    ids <- if (identical(communities, sides)) names(sides) else igraph::V(graph)$name
    expect_identical(ids[drawn], names(drawn))
  }
  expect_refusal(sbm_landmarks(plan, rep(1:2, c(150, 151))), "2 communities")
})

test_that("every function takes a fit by degree, and speaks of the communities", {
  set.seed(1)
  graph <- uneven_graph()
  fit <- sbm_fit(graph, "side", by_degree = TRUE)
  plan <- sbm_mine(fit)
  expect_output(print(fit), "301 vertices in 2 communities.*east +west")
  expect_output(print(plan), "From each community: [0-9]+, [0-9]+\n")
  rows <- as.data.frame(plan)
  expect_identical(rows[1:2], data.frame(block = c("east", "west"), vertices = c(150, 151)))
  by_class <- as.data.frame(plan, by_class = TRUE)
  expect_equal(as.vector(rowsum(by_class$landmarks, by_class$community)), rows$landmarks)
  withr::with_pdf(NULL, expect_identical(plot(plan), plan))
  far <- sbm_diameter(fit)
  expect_identical(as.data.frame(far)$to, c("east", "west", "west"))
  expect_equal(sum(as.data.frame(far)$far_pairs), far$far_fraction * choose(301, 2))
  expect_equal(sbm_simulate(fit, plan, reps = 10)$bound, plan$bound)
  expect_refusal(sbm_collision_bound(fit, c(5, 5)), "its `classes`")

  sampled <- sbm_sample(fit)
  expect_identical(igraph::V(sampled)$community, igraph::V(graph)$side)
  expect_gt(stats::cor(igraph::degree(sampled), igraph::degree(graph)), 0.9)

  for (x in list(graph, igraph::permute(graph, sample(301)))) {
    for (method in c("auto", "greedy", "preorder", "mine")) {
      effort <- if (method == "auto") 0 else 1
      found <- resolving_set(x, method, metric = "adjacency", communities = fit, effort = effort)
      expect_true(resolves(full_table(x, "adjacency"), found$vertices))
      expect_identical(as.character(found$membership), igraph::V(x)$side)
    }
    expect_identical(found$added, 0L)
  }
})

test_that("a rescaled fit keeps its communities, and stands for consecutive ids", {
  set.seed(1)
  model <- sbm_rescale(sbm_fit(uneven_graph(), "side", by_degree = TRUE), 600)
  plan <- sbm_mine(model, 1e-4)
  expect_lte(plain_bound(model, plan$counts), 1e-4)
  expect_identical(as.data.frame(plan)$block, c("east", "west"))
  graph <- sbm_sample(model)
  blocks <- igraph::V(graph)$block
  for (communities in list(NULL, blocks, igraph::V(graph)$community)) {
    drawn <- sbm_landmarks(plan, communities)
    expect_equal(tabulate(blocks[drawn], length(plan$counts)), unname(plan$counts))
  }
  expect_lt(sbm_simulate(model, plan, graph = graph)$rate, 0.05)
  found <- resolving_set(graph, "mine", metric = "adjacency", communities = model)
  expect_identical(as.character(found$membership), igraph::V(graph)$community)
  huge <- sbm_rescale(model, 1e10)
  expect_lte(sbm_mine(huge)$size, sbm_mine(huge, solver = "greedy")$size)
})

test_that("an edited fit forgets its graph, or is refused", {
  fit <- sbm_fit(club(), rep(1:2, 17), by_degree = TRUE)
  larger <- fit
  larger$block.sizes <- 2 * larger$block.sizes
  expect_identical(sbm_mine(larger)$counts, sbm_mine(sbm_rescale(fit, 68))$counts)
  fit$edges[1] <- 99L
  expect_refusal(sbm_mine(fit), "`edges`")
  fit$classes <- fit$classes[-1, ]
  expect_refusal(sbm_mine(fit), "have been changed")
})
