# A graph with loops, repeats and several components, and how it is measured.
embedding_case <- function(seed) {
  n <- sample(c(2, 9, 60), 1)
  ends <- sample.int(n, 2 * pick_one(c(0, n, 3 * n)), replace = TRUE)
  graph <- igraph::make_graph(ends, n = n, directed = seed %% 2 == 0)
  edges <- igraph::ecount(graph)
  weights <- pick_one(list(NA, sample(0:3, edges, TRUE), runif(edges), 10^runif(edges, -8, 8)))
  list(
    graph = graph, size = sample.int(min(n, 18), 1), mode = pick_one(c("all", "out", "in")),
    weights = if (edges > 0) weights else NA
  )
}

embed_case <- function(case, ...) {
  landmark_embedding(case$graph, case$size, weights = case$weights, mode = case$mode, ...)
}

distances_of <- function(case, ...) {
  igraph::distances(case$graph, ..., mode = case$mode, weights = case$weights)
}

test_that("the bounds hold igraph's distances, and the estimate lies between them", {
  expect_for_seeds(few_on_cran(1:150, 12), function(seed) {
    case <- embedding_case(seed)
    embedding <- embed_case(case, purpose = pick_one(c("distances", "distances", "features")))
    truth <- distances_of(case)
    bounds <- landmark_distances(embedding, c(row(truth)), c(col(truth)))
    from_landmark <- c(row(truth)) %in% embedding$vertices
    c(
      size = length(unique(embedding$vertices)) == case$size,
      lower = all(bounds$lower <= truth), upper = all(truth <= bounds$upper),
      between = all(bounds$lower <= bounds$estimate & bounds$estimate <= bounds$upper),
      exact = isTRUE(all.equal(bounds$estimate[from_landmark], truth[from_landmark]))
    )
  })
})

test_that("features are finite, and are what the help says", {
  expect_for_seeds(few_on_cran(1:60, 8), function(seed) {
    case <- embedding_case(seed)
    embedding <- embed_case(case)
    unit <- if (isTRUE(sum(case$weights) > 0)) mean(case$weights) else 1
    expected <- apply(distances_of(case, embedding$vertices), 1, function(column) {
      log1p(pmin(column, max(column[column < Inf]) + unit) / unit)
    })
    reaches <- t(distances_of(replace(case, "weights", NA)) == 1)
    degrees <- rowSums(reaches)
    averaging <- reaches / pmax(degrees, 1) + diag(as.double(degrees == 0))
    for (pass in 1:4) {
      expected <- averaging %*% expected
    }
    expected <- expected - 0.01 * log(pmax(degrees, 1))
    c(same = max(abs(as.matrix(embedding) - expected)) < 1e-5)
  })
})

test_that("a new vertex gets its true distances, or the features of its twin", {
  expect_for_seeds(few_on_cran(1:40, 6), function(seed) {
    graph <- igraph::sample_gnp(30, 0.12, directed = seed %% 2 == 0)
    igraph::E(graph)$weight <- runif(igraph::ecount(graph))
    twin <- which.max(igraph::degree(graph, mode = "in"))
    around <- as.integer(igraph::neighbors(graph, twin, mode = "in"))
    edges <- data.frame(new = "z", known = c(around, around[1]))
    edges$weight <- runif(nrow(edges))
    features <- landmark_embedding(graph, 5, mode = "out")
    oracle <- landmark_embedding(graph, 5, purpose = "distances", mode = "out")
    grown <- igraph::add_edges(graph + 1, rbind(edges$known, 31), weight = edges$weight)
    truth <- igraph::distances(grown, oracle$vertices, to = 31, mode = "out")
    c(
      twin = max(abs(predict(features, edges) - as.matrix(features)[twin, ])) < 1e-6,
      distances = isTRUE(all.equal(c(predict(oracle, edges)), c(truth)))
    )
  })
})

# The share of the vertices without a `known` label that least squares classifies rightly.
share_right <- function(coordinates, known, truth) {
  x <- cbind(1, as.matrix(coordinates))
  seen <- !is.na(known)
  scores <- x %*% qr.solve(x[seen, ], outer(known[seen], levels(known), "==") + 0)
  mean(levels(known)[max.col(scores, "first")][!seen] == truth[!seen])
}

test_that("chosen landmarks beat random ones, and labels help", {
  skip_on_cran()
  set.seed(1)
  graph <- igraph::sample_islands(8, 80, 0.08, 9)
  truth <- factor(rep(c(1, 2, 3, 3, 4, 4, 4, 4), each = 80))
  known <- replace(truth, sample(640, 480), NA)
  right <- function(coordinates) share_right(coordinates, known, truth)
  chosen <- function(...) right(landmark_embedding(graph, ...))
  expect_gt(chosen(8), right(embed_landmarks(graph, sample(640, 8))) + 0.1)
  expect_gt(chosen(3, labels = known), chosen(3))

  space <- igraph::sample_grg(500, 0.12, coords = TRUE)
  across <- igraph::V(space)$x
  steered <- landmark_embedding(space, 1, labels = replace(across, 1:500 %% 4 > 0, NA))
  expect_gt(abs(cor(as.matrix(steered)[, 1], across)), 0.85)
  truth <- c(igraph::distances(space, 1:10, to = 11:500))
  error <- function(...) {
    embedding <- landmark_embedding(space, 6, purpose = "distances", ...)
    bounds <- landmark_distances(embedding, rep(1:10, 490), rep(11:500, each = 10))
    mean(abs(bounds$estimate / truth - 1))
  }
  expect_lt(error(), 0.8 * mean(replicate(3, error(include = sample(500, 6)))))
})

test_that("a seed gives one embedding on any threads, which heeds `include` and `candidates`", {
  set.seed(1)
  graph <- igraph::sample_pa(length(few_on_cran(1:3000, 100)), m = 2, directed = FALSE)
  for (purpose in c("features", "distances")) {
    fits <- lapply(c(1, 2), function(threads) {
      withr::with_seed(1, landmark_embedding(
        graph, 20, purpose = purpose, include = c(9, 7), candidates = 40:90, threads = threads
      ))
    })
    expect_identical(fits[[1]], fits[[2]])
    expect_identical(as.integer(fits[[1]])[1:2], c(9L, 7L))
    expect_true(all(as.integer(fits[[1]])[-(1:2)] %in% 40:90))
  }
})

test_that("an embedding keeps names and weights, and goes in as landmarks", {
  set.seed(1)
  embedding <- landmark_embedding(town$pipes, 4, purpose = "distances", weights = "length")
  expect_identical(as.matrix(embedding), embed_landmarks(town$pipes, embedding))
  expect_named(as.data.frame(embedding), as.character(embedding))
  pipe <- data.frame(new = "A", known = c("J3", "J4"), note = "", length = c(5, 1e6))
  expect_identical(predict(embedding, pipe)["A", ], as.matrix(embedding)["J3", ] + 5)
  expect_refusal(predict(embedding, pipe[1:2]), "needs the length")
  expect_refusal(predict(embedding, data.frame("A", "J0", 1)), "\"J0\", which is unknown")
  expect_identical(dim(predict(embedding, pipe[0, ])), c(0L, 4L))
  expect_output(print(embedding), "lengths from `length`")
})

test_that("bad input is refused by its cause", {
  embed <- function(...) landmark_embedding(club(), ...)
  expect_refusal(embed(35), "only 34 vertices")
  expect_refusal(embed(4, candidates = 1:3), "only 3 candidates")
  expect_refusal(embed(1, include = 1:2), "`include` alone")
  expect_refusal(embed(0), "`size`")
  expect_refusal(embed(labels = c("a", "b")), "has length 2")
  expect_refusal(embed(labels = factor(c("a", rep(NA, 33)), c("a", "b"))), "single class")
  expect_refusal(embed(labels = rep(c("a", ""), 17)), "single class")
  expect_refusal(embed(labels = rep(NA, 34)), "all unknown")
  expect_refusal(embed(labels = c(Inf, 1:33)), "finite")
  expect_warning(embed(2, labels = rep_len(1:3, 34)), "codes for 3 classes")
  expect_warning(embed(2, labels = runif(34), purpose = "distances"), "only the choice of features")
  expect_refusal(landmark_embedding(diag(3), 1), "network")
  embedding <- embed(2)
  expect_refusal(landmark_distances(embedding, 1:2, 1:3), "equally long")
  expect_refusal(landmark_distances(embedding, 1, 35), "ids from 1 to 34")
  expect_refusal(predict(embedding, cbind(c(35, 36), c(1, 35))), "between two new vertices")
  embedding$distances <- embedding$distances[-1, ]
  expect_refusal(landmark_distances(embedding, 1, 2), "has been changed")
})

test_that("any embedding can be plotted, by classes or by numbers", {
  withr::local_pdf(NULL)
  apart <- landmark_embedding(igraph::make_empty_graph(3), 1, purpose = "distances")
  expect_identical(plot(apart), apart)
  embedding <- landmark_embedding(club(), 3, labels = c(letters[1:9], rep(NA, 25)))
  for (labels in list(NULL, 1:34 / 2, rep(0:1, 17), igraph::cluster_fast_greedy(club()))) {
    expect_identical(plot(embedding, labels), embedding)
  }
})
