# Plans from an estimate, judged under the true model.
# Usage: bench/run confidence [misses] [speed] [plot]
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

by_louvain <- function(graph) sbm_fit(graph, cluster_louvain(graph))

# For each confidence: the share of plans that miss alpha, with their median size over the true
# model's; then the share that miss it tenfold, and the share of misses that their print expects.
study_row <- function(blocks, vertices, models, fit_of = sbm_fit, directed = FALSE) {
  confidences <- list(none = NULL, `0.8` = 0.8, `0.95` = 0.95)
  trials <- parallel::mclapply(seq_len(models), trial, vertices, fit_of, confidences, directed)
  trials <- simplify2array(trials)
  percent <- function(shares) sprintf("%.0f%%", 100 * rowMeans(shares))
  sizes <- sprintf("%.2f", apply(trials["size", , ], 1, median))
  c(
    list(blocks = blocks, vertices = vertices, models = models),
    stats::setNames(paste0(percent(trials["misses", , ]), ", ", sizes), names(confidences)),
    tenfold = toString(percent(trials["far", , ])),
    expected = toString(percent(1 - trials["said", , ]))
  )
}

speed_row <- function(blocks) {
  set.seed(1)
  seconds <- sapply(c(3, 30), function(each) {
    fit <- sbm_rescale(sbm_fit(sbm_sample(true_model(each * blocks, blocks))), 10000)
    median_seconds(function() sbm_mine(fit, confidence = 0.95), runs = 1)
  })
  list(blocks = blocks, `seconds, 3 vertices a block` = seconds[1], `30 a block` = seconds[2])
}

if (wants("misses")) {
  studies <- c(
    Map(list, "Known", fitted_sizes, 200), list(list("Known, directed", 100, 100, directed = TRUE)),
    Map(list, "Louvain", fitted_sizes, 100, list(by_louvain))
  )
  report("Plans that miss alpha", studies, function(study) do.call(study_row, study))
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
