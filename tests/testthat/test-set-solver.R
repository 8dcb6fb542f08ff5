# By adjacency a grid leaves one large part, which the built-in solver cannot close.
open_grid <- function() igraph::make_lattice(c(25, 25))

# Without a time limit, parts are handed over after a fixed amount of work.
with_outside <- function(outside, graph, time_limit = Inf, costs = NULL) {
  real <- outside_solver
  utils::assignInNamespace("outside_solver", function(solver) outside, "metricdim")
  withr::defer(utils::assignInNamespace("outside_solver", real, "metricdim"))
  # If no part were handed over, the search would never end.
  setTimeLimit(elapsed = 120)
  withr::defer(setTimeLimit())
  metric_dimension(
    graph, metric = "adjacency", detect = TRUE, time_limit = time_limit, costs = costs
  )
}

test_that("an outside solver gets a part that its best choice meets, and is checked", {
  skip_on_cran()
  seen <- NULL
  found <- with_outside(function(part) {
    seen <<- part
    list(chosen = part$best, bound = length(part$best), optimal = TRUE)
  }, open_grid())
  expect_true(found$optimal)
  held <- rowsum(as.integer(seen$members %in% seen$best), rep(seq_along(seen$widths), seen$widths))
  expect_true(all(held >= seen$demands))
  expect_refusal(with_outside(function(part) list(chosen = 1L, bound = 1), open_grid()), "misses")
  expect_error(with_outside(function(part) stop("broken"), open_grid()), "broken")
})

test_that("a solver that ran out of time proves nothing, however near its bound", {
  skip_on_cran()
  for (dear in c(1, 1e8)) {
    handed <- NULL
    hurried <- function(part) {
      if (!is.null(handed)) stop("still open")
      handed <<- part$best
      list(chosen = part$best, bound = sum(part$costs[part$best]), optimal = FALSE)
    }
    costs <- replace(rep(1, 625), c(1, 2, 26), dear)
    set.seed(1)
    # The search goes on: to the next hand-over, or to a cheaper set that meets the bound.
    ending <- tryCatch(with_outside(hurried, open_grid(), costs = costs), error = conditionMessage)
    expect_true(if (is.list(ending)) ending$size < length(handed) else ending == "still open")
  }
})

test_that("a version of highs with wrong optima is not used", {
  library <- withr::local_tempdir()
  dir.create(file.path(library, "highs", "Meta"), recursive = TRUE)
  fields <- c(Package = "highs", Version = "1.14.0-2")
  write.dcf(t(fields), file.path(library, "highs", "DESCRIPTION"))
  saveRDS(list(DESCRIPTION = fields), file.path(library, "highs", "Meta", "package.rds"))
  skip_if(isNamespaceLoaded("highs"), "highs is loaded")
  withr::local_libpaths(library, "prefix")
  expect_identical(as.character(utils::packageVersion("highs")), "1.14.0.2")
  expect_null(outside_solver("auto"))
  expect_refusal(metric_dimension(club(), solver = "highs"), "1.15 or later")
})

test_that("the solver is chosen by name, and highs must be there if it is asked for", {
  expect_null(outside_solver("builtin"))
  expect_refusal(metric_dimension(club(), solver = "cplex"), "`solver`")
  skip_if(nzchar(system.file(package = "highs")), "highs is installed")
  expect_null(outside_solver("auto"))
  expect_refusal(metric_dimension(club(), solver = "highs"), "install.packages")
})

test_that("highs solves parts as brute force does", {
  skip_if_not_installed("highs", "1.15")
  expect_for_seeds(1:40, function(seed) {
    needs <- replicate(15, sort(sample.int(10, sample(2:4, 1))), simplify = FALSE)
    part <- list(
      costs = sample(c(1, 1.5, 4), 10, TRUE), demands = sample(2L, 15, TRUE),
      widths = lengths(needs), members = unlist(needs), best = 1:10, seconds = 1e6
    )
    sets <- as.matrix(expand.grid(rep(list(0:1), 10)))
    held <- sapply(needs, function(need) rowSums(sets[, need]))
    truth <- min((sets %*% part$costs)[colSums(t(held) < part$demands) == 0])
    answer <- solve_with_highs(part)
    c(
      cost = sum(part$costs[answer$chosen]) == truth, bound = abs(answer$bound - truth) < 1e-5,
      optimal = answer$optimal
    )
  })
})

test_that("highs raises the bound of what stays open, and its set is verified", {
  skip_on_cran()
  skip_if_not_installed("highs", "1.15")
  gap <- Inf
  found <- with_outside(function(part) {
    answer <- solve_with_highs(part)
    gap <<- min(gap, length(part$best) - answer$bound)
    answer
  }, igraph::make_lattice(c(14, 14)), time_limit = 8)
  expect_lt(gap, found$size / 4)
  expect_lte(found$size - found$lower_bound, gap + 1e-3)
  plain <- metric_dimension(open_grid(), metric = "adjacency", solver = "highs", time_limit = 3)
  expect_true(plain$timed_out && resolves(full_table(open_grid(), "adjacency"), plain$vertices))
})
