test_that("a seed fixes the set, whatever the kernel and the threads", {
  graph <- withr::with_seed(1, sbm_sample(sbm_example("polbooks", 700)))
  run <- function(kernel, threads, memory) {
    withr::local_options(metricdim.kernel = kernel, metricdim.memory = memory)
    set.seed(2)
    lapply(if (memory > 1e6) all_methods else "auto", function(method) {
      effort <- if (method %in% c("auto", "search")) 0.003 else 1
      resolving_set(graph, method, threads = threads, effort = effort)
    })
  }
  for (memory in c(2^30, 1e4)) {
    expected <- run("portable", 1, memory)
    for (kernel in choices$kernel[core_kernels()]) {
      expect_identical(run(kernel, 2, memory), expected)
    }
  }
})

test_that("calls work in forked children after the parent has used threads", {
  skip_on_os("windows")
  graph <- withr::with_seed(1, igraph::sample_gnp(1500, 0.1))
  find <- function() resolving_set(graph, "ich", threads = 2)$vertices
  expected <- find()
  # One child, whose two threads are all that CRAN allows.
  expect_identical(parallel::mccollect(parallel::mcparallel(find()))[[1]], expected)
})

test_that("an interrupt ends a call, and leaves no thread and a usable R", {
  skip_on_cran()
  skip_if_not(dir.exists("/proc/self/task"))
  printed <- in_new_process(
    "graph <- igraph::sample_gnp(400, 0.5)",
    "threads <- length(dir('/proc/self/task'))",
    "system(paste('(sleep 1; kill -INT', Sys.getpid(), ')'), wait = FALSE)",
    "stopped <- function(condition) 'stopped'",
    "ended <- tryCatch(metric_dimension(graph, time_limit = Inf), interrupt = stopped)",
    "cat(ended, length(dir('/proc/self/task')) - threads, resolving_set(graph, 'ich')$resolves)"
  )
  expect_identical(printed, "stopped 0 TRUE")
})

test_that("progress shows when asked, and not otherwise", {
  skip_on_cran()
  graph <- withr::with_seed(1, igraph::sample_gnp(300, 0.5))
  shown <- capture_messages(metric_dimension(graph, time_limit = 1, progress = TRUE))
  expect_match(shown[1], "metricdim: searching")
  withr::local_options(knitr.in.progress = TRUE)
  expect_silent(metric_dimension(graph, time_limit = 0.7))
})

test_that("the caller's graph is not changed", {
  graph <- igraph::set_edge_attr(club(), "weight", value = 1:78)
  before <- igraph::as_data_frame(graph, what = "both")
  for (method in all_methods) {
    resolving_set(graph, method)
  }
  expect_identical(igraph::as_data_frame(graph, what = "both"), before)
})
