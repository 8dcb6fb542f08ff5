test_that("every method separates all that can be separated, on messy graphs", {
  expect_for_seeds(few_on_cran(1:150, 30), function(seed) {
    graph <- messy_graph(sample(2:14, 1), directed = seed %% 2 == 0)
    view <- random_view(graph)
    table <- with_view(full_table, graph, view = view)
    inseparable <- groups_of(table, seq_len(ncol(table)))
    vapply(all_methods, function(method) {
      found <- with_view(resolving_set, graph, method, view = view)
      identical(groups_of(table, found$vertices), inseparable) &&
        identical(found$unresolved, inseparable) && !anyDuplicated(found$vertices) &&
        found$resolves == (length(inseparable) == 0) && found$resolves == (found$lower_bound < Inf)
    }, NA)
  })
})

test_that("ICH takes the textbook's landmarks, in order", {
  expect_for_seeds(few_on_cran(1:40, 8), function(seed) {
    graph <- messy_graph(sample(5:40, 1), directed = seed %% 2 == 0)
    view <- random_view(graph)
    table <- matrix(sample(sample(2:9, 1), 360, replace = TRUE), 30)
    c(
      graph = identical(
        with_view(resolving_set, graph, "ich", view = view)$vertices,
        textbook_ich(with_view(full_table, graph, view = view))
      ),
      matrix = identical(
        with_view(resolving_set, table, "ich", view = NULL)$vertices, textbook_ich(table)
      )
    )
  })
})

test_that("the paper's methods stop at the first set that resolves", {
  table <- full_table(club())
  expect_for_seeds(1:10, function(seed) {
    vapply(c("ich", "greedy", "preorder", "random"), function(method) {
      found <- resolving_set(club(), method)$vertices
      resolves(table, found) && !resolves(table, utils::head(found, -1))
    }, NA)
  })
})

test_that("the most useful landmarks come first", {
  water <- igraph::delete_edge_attr(field_network("ky4"), "weight")
  found <- withr::with_seed(1, resolving_set(water))
  table <- t(igraph::distances(water, found$vertices))
  identified <- function(k) 1 - length(unlist(groups_of(table, seq_len(k)))) / nrow(table)
  expect_equal(found$curve$identified[match(1:8, found$curve$landmarks)], sapply(1:8, identified))
  expect_gt(identified(4), 0.5)
})

test_that("auto has no redundant landmark, and is never larger than ICH", {
  expect_for_seeds(1:20, function(seed) {
    graph <- messy_graph(40, edges = 70)
    metric <- pick_one(c("distance", "adjacency"))
    found <- resolving_set(graph, metric = metric, effort = pick_one(c(0, 0.1)))
    c(
      minimal = !has_redundant(full_table(graph, metric), found$vertices),
      small = found$size <= resolving_set(graph, "ich", metric = metric)$size
    )
  })
})

test_that("greedy and preorder follow their definitions", {
  set.seed(1)
  graph <- sbm_sample(
    sbm_model(rbind(c(0.5, 0.1, 0.2), c(0.1, 0.2, 0), c(0.2, 0, 0.4)), c(50, 60, 40))
  )
  model <- sbm_fit(graph)
  block <- igraph::V(graph)$block
  counts <- c(0, 0, 0)
  order <- integer()
  while (plain_bound(model, counts) > 1 / 300) {
    order <- c(
      order, which.min(vapply(1:3, function(b) plain_bound(model, counts + (1:3 == b)), 0))
    )
    counts <- tabulate(order, 3)
  }
  terms <- bound_terms(model, counts, "remaining")
  scores <- vapply(seq_along(block), function(v) {
    q <- tabulate(block[igraph::neighbors(graph, v)], 3) / model$block.sizes
    others <- pmax(counts - (1:3 == block[v]), 0)
    sum(Reduce(`*`, Map(`^`, terms$factors, others), terms$weights) * terms$agree(q))
  }, 0)

  greedy <- resolving_set(graph, "greedy", metric = "adjacency")$vertices
  expect_identical(block[greedy], order[seq_along(greedy)])
  preorder <- resolving_set(graph, "preorder", metric = "adjacency")$vertices
  expect_identical(block[preorder], order[seq_along(preorder)])
  for (b in 1:3) {
    taken <- preorder[block[preorder] == b]
    expect_equal(scores[taken], sort(scores[block == b])[seq_along(taken)])
  }
})

test_that("mine draws the plan, and says when it had to be completed", {
  set.seed(1)
  model <- sbm_example("karate", 400)
  graph <- sbm_sample(model)
  found <- resolving_set(graph, "mine", communities = model, alpha = 1e-4)
  expect_equal(tabulate(igraph::V(graph)$block[found$vertices]), sbm_mine(model, 1e-4)$counts)
  expect_identical(found$added, 0L)

  twins <- igraph::add_edges(igraph::add_vertices(graph, 20, block = 1L), rbind(1, 401:420))
  completed <- resolving_set(twins, "mine")
  expect_true(resolves(full_table(twins), completed$vertices))
  expect_equal(completed$added, completed$size - sbm_mine(sbm_fit(twins))$size)
  expect_output(print(completed), "hopeful")
})

test_that("graphs with 0, 1 and 2 vertices are ordinary", {
  for (method in all_methods) {
    for (n in 0:2) {
      found <- resolving_set(igraph::make_empty_graph(n), method)
      expect_true(found$resolves)
      expect_identical(found$size, max(n - 1L, 0L))
      expect_identical(nrow(as.data.frame(found)), found$size)
    }
  }
})

test_that("dense, sparse and logical matrices give the same set", {
  skip_if_not_installed("Matrix")
  set.seed(1)
  table <- matrix(rbinom(3000, 2, 0.1), 50, dimnames = list(NULL, paste0("c", 1:60)))
  found <- resolving_set(table, "ich")
  expect_identical(unname(found$vertices), textbook_ich(table))
  expect_named(found$vertices, colnames(table)[found$vertices])
  for (sparse in c(TRUE, FALSE)) {
    expect_identical(resolving_set(Matrix::Matrix(table, sparse = sparse), "ich"), found)
  }
  expect_identical(unname(resolving_set(table > 0, "ich")$vertices), textbook_ich(table > 0))
  expect_identical(resolving_set(Matrix::Diagonal(5))$size, 4L)

  square <- igraph::as_adjacency_matrix(igraph::sample_gnp(60, 0.3))
  for (method in all_methods[1:6]) {
    for (x in list(square, as.matrix(square))) {
      expect_true(resolves(as.matrix(square), resolving_set(x, method, as = "table")$vertices))
    }
  }
})

test_that("equal rows give a warning that names them", {
  table <- rbind(a = c(1, 2), b = c(1, 2), c = c(0, 2))
  expect_warning(found <- resolving_set(table), "\\{a, b\\}", class = "metricdim_warning")
  expect_identical(
    found[c("vertices", "resolves", "lower_bound")],
    list(vertices = 1L, resolves = FALSE, lower_bound = Inf)
  )
})

test_that("bad input is refused with its cause", {
  expect_refusal(resolving_set("club"), "`x` must be an igraph graph")
  expect_refusal(resolving_set(club(), "best"), "`method` must be one of")
  expect_refusal(resolving_set(club(), metrc = "adjacency"), "Unknown argument `metrc`")
  expect_refusal(resolving_set(club(), alpha = 1), "`alpha`")
  expect_refusal(resolving_set(club(), weights = c(-1, rep(1, 77))), "edge 1 has weight -1")
  expect_refusal(resolving_set(club(), weights = c(1, NA, rep(1, 76))), "edge 2 has weight NA")
  expect_refusal(resolving_set(club(), weights = 1:3), "78 edges")
  expect_refusal(resolving_set(rbind(1:2, c(NA, 1)), as = "adjacency"), "entry \\[2, 1\\] is NA")
  expect_refusal(resolving_set(diag(3), metric = "adjacency"), "applies to graphs")
  expect_refusal(resolving_set(matrix(1:6, 2), "greedy"), "square")
  expect_refusal(resolving_set(igraph::make_ring(2e5), "ich"), "GiB.*\"auto\"")
})
