# A row for each pair of vertices that a fit counts, with the `term` of its probability.
vertex_pairs <- function(graph, blocks, counts = TRUE) {
  joined <- igraph::as_adjacency_matrix(igraph::simplify(graph), sparse = FALSE)
  directed <- igraph::is_directed(graph)
  is_pair <- if (directed) row(joined) != col(joined) else upper.tri(joined)
  at <- which(counts & is_pair, arr.ind = TRUE)
  from <- blocks[at[, 1]]
  to <- blocks[at[, 2]]
  term <- if (directed) paste0(from, "->", to) else paste0(pmin(from, to), "--", pmax(from, to))
  data.frame(joined = joined[at], term)
}

agrees_with_glm <- function(fit, pairs) {
  # An estimate of 0 or 1 lies at infinity for glm(), which warns.
  reference <- suppressWarnings(
    glm(joined ~ 0 + term, binomial, pairs, epsilon = 1e-12, maxit = 99)
  )
  estimates <- stats::setNames(plogis(coef(reference)), sub("term", "", names(coef(reference))))
  is_near <- function(own, other) isTRUE(all.equal(c(own), c(other), tolerance = 1e-6))
  c(
    likelihood = is_near(logLik(fit), logLik(reference)), aic = is_near(AIC(fit), AIC(reference)),
    bic = is_near(BIC(fit), BIC(reference)), nobs = nobs(fit) == nobs(reference),
    coef = is_near(coef(fit)[names(estimates)], estimates)
  )
}

test_that("the estimates and the likelihood are those of glm() on the pairs", {
  expect_for_seeds(few_on_cran(1:30, 6), function(seed) {
    graph <- igraph::sample_gnp(14, pick_one(c(0.05, 0.4, 0.95)), directed = seed %% 2 == 0)
    graph <- igraph::add_edges(graph, c(1, 1, 2, 3, 2, 3))
    blocks <- sample(c(1, 2, 2, sample(2:4, 11, replace = TRUE)))
    agrees_with_glm(sbm_fit(graph, factor(blocks, 1:5)), vertex_pairs(graph, blocks))
  })
})

test_that("pairs on one side of a bipartite graph do not count, and are never joined", {
  set.seed(1)
  type <- rep(c(FALSE, TRUE), c(12, 18))
  across <- outer(type, type, "!=")
  joined <- across & upper.tri(across) & runif(900) < 0.4
  graph <- igraph::make_graph(t(which(joined, arr.ind = TRUE)), n = 30, directed = FALSE)
  igraph::V(graph)$type <- type
  communities <- rep(c(1, 2, 1, 3), c(6, 6, 9, 9))
  fit <- sbm_fit(graph, communities)
  expect_named(fit$block.sizes, c("1 (FALSE)", "1 (TRUE)", "2", "3"))
  expect_identical(nobs(fit), 12 * 18)
  expect_length(coef(fit), 4)
  pairs <- vertex_pairs(graph, as.integer(fit$membership), across)
  expect_equal(BIC(fit), BIC(glm(joined ~ term, binomial, pairs)))
  expect_identical(nobs(sbm_fit(graph, communities, by_degree = TRUE)), 12 * 18)
  larger <- sbm_sample(sbm_rescale(fit, 90))
  sides <- matrix(igraph::V(larger)$type[igraph::as_edgelist(larger)], ncol = 2)
  expect_true(all(sides[, 1] != sides[, 2]))
  plan <- sbm_mine(fit)
  expect_equal(tabulate(fit$membership[sbm_landmarks(plan, communities)], 4), unname(plan$counts))
  expect_warning(sbm_fit(igraph::add_edges(graph, 1:2), communities), "`type` is ignored")
})

test_that("the intervals cover at their level, and the variances are the estimates' own", {
  skip_on_cran()
  set.seed(1)
  truth <- sbm_model(rbind(c(0.5, 0.04), c(0.04, 0.2)), c(15, 25))
  fits <- lapply(simulate(truth, 400), sbm_fit)
  covers <- sapply(fits, function(fit) {
    interval <- confint(fit, level = 0.8)
    interval[, 1] <= coef(truth) & coef(truth) <= interval[, 2]
  })
  expect_lt(abs(mean(covers) - 0.8), 0.04)
  said <- rowMeans(sapply(fits, function(fit) diag(vcov(fit))))
  expect_lt(max(abs(said / apply(sapply(fits, coef), 1, var) - 1)), 0.25)
})

test_that("an interval reaches 0 or 1 where the estimate does, and is chosen by name", {
  fit <- sbm_fit(igraph::make_full_graph(4) + igraph::make_full_graph(3), rep(1:2, 4:3))
  expect_equal(unname(confint(fit)["1--2", ]), c(0, qbeta(0.975, 0.5, 12.5)))
  expect_identical(confint(fit, "1--1")[, "97.5 %"], 1)
  expect_identical(c(logLik(fit)), 0)
  expect_refusal(confint(fit, "1--3"), "1--1, 1--2, 2--2")
  expect_refusal(confint(fit, level = 95), "`level`")
})

test_that("counts outlast a rescaling, and a model without them says so", {
  fit <- sbm_fit(club(), rep(1:2, 17))
  expect_identical(logLik(sbm_rescale(fit, 1000)), logLik(fit))
  edited <- fit
  edited$pref.matrix[1, 1] <- 0.9
  for (model in list(sbm_example("karate"), edited, read_fixture("format-3")$model)) {
    for (generic in c(logLik, nobs, vcov, confint)) {
      expect_refusal(generic(model), "has none")
    }
    expect_refusal(sbm_mine(model, confidence = 0.9), "has none")
    expect_output(print(summary(model)), "no counts")
    expect_identical(coef(model)[[1]], model$pref.matrix[1, 1])
  }
})

test_that("simulated graphs keep each vertex's block, and a seed leaves R's generator alone", {
  sides <- rep(1:2, 5)
  joined <- outer(sides, sides, "==") - diag(10)
  cliques <- igraph::graph_from_adjacency_matrix(joined, mode = "undirected")
  graph <- simulate(sbm_fit(cliques, sides))[[1]]
  expect_identical(igraph::distances(graph), igraph::distances(cliques))
  fit <- sbm_fit(club(), rep(1:2, 17))
  edges <- function() lapply(simulate(fit, 3, seed = 7), igraph::as_edgelist)
  before <- .Random.seed
  expect_identical(edges(), edges())
  expect_identical(.Random.seed, before)
})

test_that("the summary passes a graph of the model, and catches hubs and triangles", {
  set.seed(1)
  outside <- function(graph) {
    table <- summary(sbm_fit(graph, rep(1, 150)), nsim = 39)$goodness
    stats::setNames(table$outside, table$statistic)
  }
  expect_lte(sum(outside(igraph::sample_gnp(150, 0.05))), 1)
  expect_true(outside(igraph::sample_pa(150, m = 3, directed = FALSE))[["degree: largest"]])
  expect_true(outside(igraph::sample_smallworld(1, 150, 3, 0.05))[["triangles"]])
  shown <- summary(sbm_fit(club(), rep(1, 34)), nsim = 19)
  expect_equal(shown$goodness$network[c(2, 4, 5)], c(17, 45, igraph::mean_distance(club())))
  expect_output(print(shown), "unlike the model's graphs")
})

test_that("empty graphs, empty blocks and single vertices are summarised and drawn", {
  withr::local_pdf(NULL)
  fits <- list(
    sbm_fit(igraph::make_empty_graph(1), 1), sbm_fit(igraph::make_empty_graph(5), 1:5),
    sbm_fit(club(), factor(rep(c(2, 4), 17), 1:5)), sbm_fit(club(), 1:34),
    sbm_fit(club(), rep(1:2, 17), by_degree = TRUE), sbm_rescale(sbm_fit(club()), 1e9)
  )
  for (fit in fits) {
    expect_output(print(summary(fit, nsim = 2)), "Log-likelihood")
    expect_identical(plot(fit, main = "A fit"), fit)
  }
  expect_refusal(plot(sbm_model(matrix(1), 0)), "no vertices")
})
