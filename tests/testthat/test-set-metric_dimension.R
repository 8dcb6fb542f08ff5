# Whether a proof, auto, a run cut short and the cheap bounds all agree with the true value.
brackets <- function(truth, table, x, view, shifts = FALSE) {
  exact <- with_view(metric_dimension, x, view = view)
  holds <- function(found) {
    all(
      found$lower_bound <= truth, found$resolves == (truth < Inf),
      found$resolves == resolves(table, found$vertices, shifts),
      !found$optimal | found$size == truth, view$include %in% found$vertices,
      found$vertices %in% c(view$include, view$candidates %||% seq_len(ncol(table)))
    )
  }
  auto <- with_view(resolving_set, x, view = view)
  other <- pick_one(if (is.matrix(x)) c("ich", "random") else all_methods[2:6])
  c(
    proved = exact$lower_bound == truth && exact$optimal == (truth < Inf), exact = holds(exact),
    auto = holds(auto),
    minimal = truth == Inf || !has_redundant(table, auto$vertices, shifts, view$include),
    cut_short = holds(with_view(metric_dimension, x, time_limit = 0, view = view)),
    other = holds(with_view(resolving_set, x, other, view = view))
  )
}

random_limits <- function(n) {
  list(
    include = pick_one(list(NULL, sample.int(n, 1))),
    candidates = pick_one(list(NULL, sample.int(n, ceiling(0.7 * n))))
  )
}

test_that("every graph of the atlas agrees with brute force", {
  atlas <- seq(1, 1252, by = if (is_on_cran()) 80 else 1)
  expect_for_seeds(atlas, function(number) {
    graph <- igraph::graph_from_atlas(number)
    metrics <- c("distance", "adjacency", if (igraph::is_connected(graph)) "difference")
    unlist(sapply(metrics, simplify = FALSE, function(metric) {
      table <- full_table(graph, metric)
      shifts <- metric == "difference"
      brackets(brute_dimension(table, shifts = shifts), table, graph, list(metric = metric), shifts)
    }))
  })
})

test_that("directed, weighted and disconnected graphs agree with brute force, under constraints", {
  expect_for_seeds(few_on_cran(1:200, 40), function(seed) {
    n <- sample(3:10, 1)
    graph <- messy_graph(n, directed = seed %% 2 == 0)
    view <- random_view(graph)
    limits <- random_limits(n)
    table <- with_view(full_table, graph, view = view)
    truth <- brute_dimension(table, limits$include, limits$candidates %||% seq_len(n))
    brackets(truth, table, graph, c(view, limits))
  })
})

test_that("doubly resolving sets agree with brute force, under weights and constraints", {
  expect_for_seeds(few_on_cran(1:150, 30), function(seed) {
    n <- sample(3:9, 1)
    graph <- if (seed %% 3 == 0) {
      igraph::add_edges(igraph::make_ring(n, directed = TRUE), sample.int(n, 6, replace = TRUE))
    } else {
      connected_graph(n, sample(0:8, 1))
    }
    view <- random_view(graph)[c("mode", "weights")]
    limits <- random_limits(n)
    table <- with_view(full_table, graph, view = view)
    truth <- brute_dimension(table, limits$include, limits$candidates %||% seq_len(n), TRUE)
    brackets(truth, table, graph, c(view, limits, metric = "difference"), TRUE)
  })
})

test_that("matrices agree with brute force", {
  expect_for_seeds(few_on_cran(1:100, 20), function(seed) {
    columns <- sample(1:10, 1)
    table <- matrix(rbinom(14 * columns, sample(1:3, 1), runif(1, 0.2, 0.5)), 14)
    brackets(brute_dimension(table), table, table, NULL)
  })
})

test_that("families with a formula have that dimension", {
  proved <- function(graph) {
    found <- metric_dimension(graph)
    if (found$optimal) found$size else NA
  }
  expect_identical(proved(path_graph(50)), 1L)
  expect_identical(proved(igraph::make_ring(50)), 2L)
  expect_identical(proved(igraph::make_full_graph(40)), 39L)
  expect_identical(proved(igraph::make_full_bipartite_graph(12, 20)), 30L)
  expect_identical(proved(igraph::make_lattice(c(15, 20))), 2L)
  expect_identical(proved(igraph::make_graph("Petersen")), 3L)
  cubes <- vapply(1:6, function(d) proved(igraph::make_lattice(rep(2, d))), 0L)
  expect_identical(cubes, c(1L, 2L, 3L, 4L, 4L, 5L))
})

test_that("the theorem for forests agrees with the general proof on their tables", {
  expect_for_seeds(1:30, function(seed) {
    tree <- igraph::sample_tree(45)
    forest <- igraph::delete_edges(tree, seq_len(seed %% 8))
    found <- resolving_set(forest)
    leaves <- which(igraph::degree(tree) == 1)
    c(
      resolves = found$optimal && resolves(full_table(forest), found$vertices),
      smallest = found$size == metric_dimension(full_table(forest))$size,
      leaves = setequal(resolving_set(tree, metric = "difference")$vertices, leaves)
    )
  })
})

test_that("a large tree passes the check that its theorem replaces", {
  set.seed(1)
  tree <- igraph::sample_tree(30000)
  found <- resolving_set(tree)
  expect_true(found$optimal)
  expect_true(is_resolving(tree, found))
  expect_false(is_resolving(tree, found$vertices[-1]))
})

test_that("the result prints as a proof or a bracket", {
  expect_output(print(metric_dimension(igraph::make_graph("Petersen"))), "3 (proved)", fixed = TRUE)
  set.seed(1)
  hard <- metric_dimension(igraph::sample_gnp(200, 0.5), time_limit = zero_on_cran(0.05))
  expect_true(hard$timed_out)
  expect_output(print(hard), paste("between", hard$lower_bound, "and", hard$size))
})
