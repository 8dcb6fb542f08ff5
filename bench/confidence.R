# Plans from an estimate, judged under the true model.
# Usage: bench/run confidence [known] [louvain] [variants] [speed] [plot]
source("bench/common.R")

# The models run side by side instead.
options(metricdim.threads = 1)
alpha <- 0.01
fitted_sizes <- c(34, 100, 300)

# Blocks of uneven sizes, with probabilities of 0.1 to 0.5 within and 0.005 to 0.1 between.
true_model <- function(vertices, blocks = sample(2:8, 1), directed = FALSE) {
  p <- matrix(runif(blocks^2, 0.005, 0.1), blocks)
  if (!directed) {
    p[lower.tri(p)] <- t(p)[lower.tri(p)]
  }
  diag(p) <- runif(blocks, 0.1, 0.5)
  sizes <- 2 + c(rmultinom(1, vertices - 2 * blocks, runif(blocks, 1, 3)))
  sbm_model(p, sizes, directed)
}

# The bound of a plan under the true model. Each fitted block is a mix of true ones, from which the
# landmarks come in proportion, so this is the mean over 20 such draws.
true_bound <- function(plan, truth, fit, blocks) {
  if (identical(as.integer(fit$membership), blocks)) {
    return(sbm_collision_bound(truth, unname(plan$counts)))
  }
  mean(replicate(20, {
    drawn <- Map(function(members, count) {
      members[sample.int(length(members), count, replace = TRUE)]
    }, split(blocks, fit$membership), plan$counts)
    sbm_collision_bound(truth, pmin(tabulate(unlist(drawn), max(blocks)), truth$block.sizes))
  }))
}

trial <- function(seed, vertices, fit_of, confidences, directed) {
  set.seed(seed)
  small <- true_model(vertices, directed = directed)
  graph <- sbm_sample(small)
  fit <- fit_of(graph)
  truth <- sbm_rescale(small, 10000)
  best <- sbm_mine(truth, alpha, time_limit = 1)$size
  sapply(confidences, function(confidence) {
    limit <- if (is.null(confidence)) 0.2 else 60
    plan <- sbm_mine(sbm_rescale(fit, 10000), alpha, confidence = confidence, time_limit = limit)
    bound <- true_bound(plan, truth, fit, V(graph)$block)
    c(misses = bound > alpha, far = bound > 10 * alpha, size = plan$size / best, said = plan$chance)
  })
}

study_row <- function(vertices, fit_of, models, confidences = list(NULL, 0.8, 0.95),
                      directed = FALSE) {
  trials <- parallel::mclapply(seq_len(models), trial, vertices, fit_of, confidences, directed)
  trials <- simplify2array(trials)
  cells <- lapply(seq_along(confidences), function(i) {
    sprintf(
      "%.1f%% (%.1f%%; said %.0f%%), x %.2f", 100 * mean(trials["misses", i, ]),
      100 * mean(trials["far", i, ]), 100 * mean(1 - trials["said", i, ]),
      median(trials["size", i, ])
    )
  })
  c(list(vertices = vertices), stats::setNames(cells, paste("confidence", confidences)))
}

speed_row <- function(blocks) {
  set.seed(1)
  seconds <- sapply(c(3, 30), function(each) {
    fit <- sbm_rescale(sbm_fit(sbm_sample(true_model(each * blocks, blocks))), 10000)
    median_seconds(function() sbm_mine(fit, confidence = 0.95), runs = 1)
  })
  list(blocks = blocks, `seconds, 3 vertices a block` = seconds[1], `30 a block` = seconds[2])
}

heading <- "plans that miss alpha (by ten times; as their print says), and their median size"
if (wants("known")) {
  report(paste("Known blocks:", heading), fitted_sizes, function(n) study_row(n, sbm_fit, 200))
}
if (wants("louvain")) {
  by_louvain <- function(graph) sbm_fit(graph, cluster_louvain(graph))
  report(paste("Louvain:", heading), fitted_sizes, function(n) {
    study_row(n, by_louvain, 100, list(NULL, 0.95))
  })
}
if (wants("variants")) {
  report(paste("Directed:", heading), 100, function(n) {
    study_row(n, sbm_fit, 100, list(0.95), directed = TRUE)
  })
}
if (wants("speed")) {
  report("A plan with a confidence of 0.95", c(4, 12, 50), speed_row)
}
if (wants("plot")) {
  report("Plot and summary of a fit", "polblogs", function(name) {
    fit <- sbm_fit(read_network(name), "community")
    grDevices::png(tempfile(), 900, 500)
    on.exit(grDevices::dev.off())
    list(network = name, plot = timed(plot(fit))$seconds, summary = timed(summary(fit))$seconds)
  })
}
