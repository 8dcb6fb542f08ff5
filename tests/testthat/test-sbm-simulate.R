directed_model <- function() sbm_model(rbind(c(0.5, 0.1), c(0.3, 0.25)), c(25, 20), directed = TRUE)

test_that("the mean number of collisions is the bound", {
  set.seed(1)
  for (mode in c("all", "out", "in")) {
    study <- sbm_simulate(directed_model(), c(7, 3), reps = 5000, mode = mode)
    expect_equal(
      study$mean_collisions, plain_bound(directed_model(), c(7, 3), mode = mode), tolerance = 0.05
    )
  }
  sparse <- sbm_model(rbind(c(0.02, 1), c(1, 0)), c(400, 3))
  expect_equal(
    sbm_simulate(sparse, c(150, 1))$mean_collisions, plain_bound(sparse, c(150, 1)),
    tolerance = 0.05
  )
})

test_that("the failure rate is that of whole graphs", {
  skip_on_cran()
  set.seed(1)
  model <- directed_model()
  failures <- sum(replicate(400, {
    graph <- igraph::sample_sbm(45, model$pref.matrix, model$block.sizes, directed = TRUE)
    !resolves(full_table(graph, "adjacency", "out"), c(1:13, 26:28))
  }))
  study <- sbm_simulate(model, c(13, 3), reps = 10000, mode = "out")
  expect_gt(stats::binom.test(failures, 400, study$rate)$p.value, 0.001)
  expect_gt(min(study$rate, 1 - study$rate), 0.1)
})

test_that("the interval is the exact binomial one", {
  set.seed(1)
  for (counts in list(c(0, 0), c(8, 6), c(25, 20))) {
    study <- sbm_simulate(directed_model(), counts, reps = 300, conf_level = 0.9)
    expect_equal(
      study$conf_int, as.vector(stats::binom.test(study$failures, 300, conf.level = 0.9)$conf.int)
    )
  }
  expect_output(print(study), "0 failures in 300 replicates")
  expect_identical(as.data.frame(study)$conf_high, study$conf_int[2])
})

test_that("one seed gives one answer on any threads, on workers and without future", {
  skip_on_cran()
  skip_if_not_installed("future.apply")
  study <- "sbm_simulate(sbm_example('karate'), c(8, 8), 501)"
  code <- paste0("{set.seed(1); c(", study, "$mean_collisions, runif(1))}")
  alone <- in_new_process(paste0("cat(sprintf('%.15g', ", code, "), isNamespaceLoaded('future'))"))
  here <- function() paste(c(sprintf("%.15g", eval(str2lang(code))), FALSE), collapse = " ")
  expect_identical(withr::with_options(list(metricdim.threads = 1), here()), alone)
  old <- future::plan(future::multisession, workers = 2)
  withr::defer(future::plan(old))
  expect_identical(here(), alone)
  expect_true(future::value(future::future(isNamespaceLoaded("metricdim"))))
})

test_that("a model too large to simulate is refused", {
  expect_refusal(sbm_simulate(sbm_example("karate", 1e10), c(1, 1)), "GiB.*sbm_rescale")
})

test_that("a plan brings its model and its counts", {
  plan <- sbm_mine(sbm_example("karate", 200), alpha = 0.3)
  expect_identical(
    withr::with_seed(1, sbm_simulate(plan, reps = 50)),
    withr::with_seed(1, sbm_simulate(plan$model, plan, reps = 50))
  )
  expect_refusal(sbm_simulate(plan, metric = "difference"), "`metric`")
})

test_that("by distance, the failure rate is that of igraph's graphs and distances", {
  skip_on_cran()
  expect_for_seeds(1:4, function(seed) {
    directed <- seed %% 2 == 0
    model <- sbm_model(rbind(c(0.3, 0.04), c(if (directed) 0 else 0.04, 0.2)), c(10, 14), directed)
    graph <- if (seed > 2) sbm_sample(model)
    counts <- c(4, 6) + 2 * directed
    failures <- replicate(500, {
      landmarks <- sbm_landmarks(counts, model)
      anyDuplicated(t(igraph::distances(graph %||% sbm_sample(model), landmarks, mode = "out"))) > 0
    })
    rate_by <- function(metric) {
      sbm_simulate(model, counts, 3000, "out", graph = graph, metric = metric)$rate
    }
    c(
      same = abs(rate_by("distance") - mean(failures)) < 0.08,
      rarer = rate_by("distance") < rate_by("adjacency")
    )
  })
  expect_refusal(sbm_simulate(sbm_mine(sbm_example("karate", 1e5)), metric = "distance"), "memory")
})
