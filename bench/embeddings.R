# Embeddings by 16 landmarks, scored as ../shared/labelled/ says, beside two baselines.
# Usage: bench/run embeddings [accuracy] [distances] [new] [speed]. It needs the package RSpectra.
source("bench/common.R")
score <- new.env()
source(shared_file("labelled", "score.R"), score)

labelled <- function(name) score$read_labelled(file.path(shared_file("labelled"), name))
splits <- 1:5

# The leading eigenvectors of the normalised adjacency matrix.
spectral <- function(graph, ...) {
  scale <- Matrix::Diagonal(x = 1 / sqrt(pmax(degree(graph), 1)))
  RSpectra::eigs_sym(scale %*% as_adjacency_matrix(graph) %*% scale, 16, "LA", ...)
}

scalings_of <- function(graph) {
  vectors <- spectral(graph)$vectors
  list(vectors, vectors / sqrt(degree(graph)), vectors / sqrt(rowSums(vectors^2)))
}

any_16 <- function(graph) V(graph)[sample(vcount(graph), 16)]

accuracy_row <- function(name) {
  graph <- labelled(name)
  mean_over_splits <- function(embed) {
    mean(sapply(splits, function(split) {
      known <- score$known_labels(graph, split)
      score$accuracy(as.matrix(embed(known)), known, V(graph)$label)
    }))
  }
  by_spectrum <- sapply(scalings_of(graph), function(rows) mean_over_splits(function(known) rows))
  list(
    network = name,
    random = mean_over_splits(function(known) embed_landmarks(graph, any_16(graph))),
    `spectral, best of three scalings` = max(by_spectrum),
    landmarks = mean_over_splits(function(known) landmark_embedding(graph)),
    `with labels` = mean_over_splits(function(known) landmark_embedding(graph, labels = known)),
    seconds = timed(landmark_embedding(graph))$seconds
  )
}

distances_row <- function(name) {
  graph <- if (name == "cora") labelled(name) else largest_part(read_field(name, weighted = FALSE))
  pairs <- score$test_pairs(graph)
  bounds_by <- function(...) {
    embedding <- landmark_embedding(graph, purpose = "distances", ...)
    bounds <- landmark_distances(embedding, V(graph)[pairs$from], V(graph)[pairs$to])
    stopifnot(bounds$lower <= pairs$distance, pairs$distance <= bounds$upper)
    bounds
  }
  error_of <- function(estimate) mean(replicate(3, score$relative_error(estimate(), pairs)))
  list(
    network = name,
    `random, upper bound` = error_of(function() bounds_by(include = any_16(graph))$upper),
    estimate = error_of(function() bounds_by()$estimate), seconds = timed(bounds_by())$seconds
  )
}

# A tenth of the vertices are left out of the fit. Those without a known neighbour cannot be placed.
new_row <- function(name) {
  graph <- labelled(name)
  scores <- sapply(splits, function(split) {
    known <- score$known_labels(graph, split)
    is_new <- seq_along(known) %in% sample(which(is.na(known)), length(known) / 10)
    embedding <- landmark_embedding(induced_subgraph(graph, which(!is_new)))
    edges <- as_edgelist(graph)
    edges <- rbind(edges, edges[, 2:1])
    new <- V(graph)$name[is_new]
    placed <- predict(embedding, edges[edges[, 1] %in% new & !edges[, 2] %in% new, ])
    accuracy_of <- function(tested) {
      rows <- rbind(as.matrix(embedding)[!is.na(known[!is_new]), ], tested)
      ids <- match(rownames(rows), V(graph)$name)
      score$accuracy(rows, known[ids], V(graph)$label[ids])
    }
    c(accuracy_of(as.matrix(embedding)[is.na(known[!is_new]), ]), accuracy_of(placed))
  })
  list(network = name, `in the fit` = mean(scores[1, ]), predicted = mean(scores[2, ]))
}

# The spectral embedding gets a loose tolerance and few restarts. Unless all of its eigenvectors
# converge, its time is a lower bound.
speed_row <- function(case) {
  set.seed(1)
  graph <- if (case$family == "streets") {
    street_graph(round(sqrt(case$n)))
  } else {
    sample_sbm(case$n, (diag(156 - 40 / 9, 10) + 40 / 9) / case$n, rep(case$n / 10, 10))
  }
  features <- timed(landmark_embedding(graph))
  distances <- timed(landmark_embedding(graph, purpose = "distances"))
  pairs <- replicate(2, sample.int(vcount(graph), 1e6, replace = TRUE))
  limits <- list(maxitr = if (case$family == "streets") 40 else 8, tol = 1e-4)
  spectrum <- timed(suppressWarnings(spectral(graph, opts = limits)))
  list(
    graph = case$family, vertices = vcount(graph), features = features$seconds,
    distances = distances$seconds,
    `a million pairs` = timed(landmark_distances(distances$value, pairs[, 1], pairs[, 2]))$seconds,
    `16 x distances()` = igraph_seconds(graph, features$value$vertices, 4),
    spectral = spectrum$seconds, converged = spectrum$value$nconv,
    MiB = round(peak_mib(graph, "landmark_embedding(graph)")),
    `result, MiB` = round(c(object.size(features$value)) / 2^20)
  )
}

networks <- c("cora", "email", "usa-airports")
if (wants("accuracy")) {
  report("Accuracy, in percent", networks, accuracy_row)
}
if (wants("distances")) {
  report("Relative error, in percent", c("cora", "usgrid", "minnesota"), distances_row)
}
if (wants("new")) {
  report("New vertices", networks, new_row)
}
if (wants("speed")) {
  cases <- expand.grid(n = c(2.5e5, 1e6), family = c("blocks", "streets"), stringsAsFactors = FALSE)
  report("Seconds", split(cases, seq_len(nrow(cases))), speed_row)
}
