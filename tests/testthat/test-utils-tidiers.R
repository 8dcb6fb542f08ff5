reported_results <- function() {
  set.seed(1)
  fit <- sbm_fit(club(), rep(1:2, each = 17))
  list(
    fit = fit, plan = sbm_mine(fit, confidence = 0.9), set = resolving_set(club()),
    placement = place_sensors(club(), 3, noise = 1)
  )
}

test_that("tidy() and glance() give each result's own numbers, stored ones too", {
  skip_if_not_installed("generics")
  results <- reported_results()
  tables <- lapply(results, generics::tidy)
  expect_equal(tables$fit$estimate, unname(coef(results$fit)))
  expect_equal(
    generics::tidy(results$fit, conf.level = 0.5)$conf.low,
    unname(confint(results$fit, level = 0.5)[, 1])
  )
  expect_identical(sum(tables$plan$landmarks), results$plan$size)
  expect_identical(tables$set$vertex, as.integer(results$set))
  expect_identical(tables$placement$vertex, as.integer(results$placement))
  expect_identical(generics::glance(results$fit)$BIC, BIC(results$fit))
  expect_identical(generics::glance(results$plan)$confidence, 0.9)
  for (result in c(results, read_fixture("format-1")[c("model", "plan", "set", "dimension")])) {
    expect_identical(nrow(generics::glance(result)), 1L)
    expect_gt(nrow(generics::tidy(result)), 0)
  }
})

test_that("autoplot() draws each result's own numbers", {
  skip_if_not_installed("ggplot2")
  results <- reported_results()
  layer <- function(result, i, ...) ggplot2::layer_data(ggplot2::autoplot(result, ...), i)
  expect_identical(nrow(layer(results$fit, 1)), 4L)
  expect_equal(layer(results$plan, 1)$y, unname(results$plan$counts))
  expect_equal(layer(results$set, 1, type = "curve")$y, 100 * results$set$curve$identified)
  for (result in results[c("set", "placement")]) {
    expect_equal(layer(result, 3, layout = cbind(1:34, 0))$x, as.integer(result))
  }
})

test_that("a set gives its ids and its names", {
  path <- igraph::make_graph(~ a - b - c)
  set <- resolving_set(path, include = "c")
  expect_identical(list(as.integer(set), as.character(set)), list(3L, "c"))
  expect_identical(as.character(resolving_set(igraph::make_ring(3), include = 2:3)), c("2", "3"))
})

test_that("loading the package loads neither generics nor ggplot2", {
  skip_on_cran()
  loaded <- in_new_process("cat(sapply(c('generics', 'ggplot2'), isNamespaceLoaded))")
  expect_identical(loaded, "FALSE FALSE")
})
