test_that("the examples are the paper's models", {
  published <- reference("models")
  for (name in model_names) {
    rows <- published[published$model == name, ]
    model <- sbm_example(name)
    expect_equal(model$pref.matrix[cbind(rows$i, rows$j)], rows$p, tolerance = 1e-9)
    expect_equal(model$block.sizes[rows$j], rows$size_j)
  }
})

test_that("rescaling rounds each block", {
  expect_identical(sbm_example("polblogs", 10000)$block.sizes, c(4795, 5205))
  expect_identical(
    sbm_rescale(sbm_model(diag(3), c(a = 1, b = 1, c = 1)), 100)$block.sizes,
    c(a = 33, b = 33, c = 33)
  )
  expect_identical(sum(sbm_example("karate", 1e10)$block.sizes), 1e10)
})

test_that("a sample is igraph's, with its blocks", {
  model <- sbm_example("polbooks")
  ours <- withr::with_seed(1, sbm_sample(model))
  theirs <- withr::with_seed(1, igraph::sample_sbm(105, model$pref.matrix, model$block.sizes))
  expect_identical(igraph::as_edgelist(ours), igraph::as_edgelist(theirs))
  expect_identical(igraph::V(sbm_sample(sbm_model(diag(3), c(1, 0, 2))))$block, c(1L, 3L, 3L))
  one_way <- sbm_model(rbind(0:1, 0), c(2, 3), directed = TRUE)
  expect_equal(unname(sbm_fit(sbm_sample(one_way))$pref.matrix), one_way$pref.matrix)
})

test_that("either spelling of igraph's arguments, or an abbreviation, gives the same model", {
  p <- rbind(c(0.3, 0.1), c(0.2, 0.4))
  sizes <- c(a = 4, b = 6)
  model <- sbm_model(p, sizes, TRUE)
  expect_identical(unname(model$pref.matrix), p)
  expect_identical(model$block.sizes, sizes)
  expect_identical(sbm_model(block_sizes = sizes, pref_matrix = p, directed = TRUE), model)
  expect_identical(sbm_model(p, block_sizes = sizes, directed = TRUE), model)
  expect_identical(sbm_model(pref_matrix = p, block.sizes = sizes, directed = TRUE), model)
  expect_identical(sbm_model(block = sizes, pref = p, dir = TRUE), model)
  expect_identical(sbm_model(b = sizes, p = p, TRUE), model)
})

test_that("an argument in both spellings, or in neither, is refused", {
  p <- diag(2)
  expect_refusal(sbm_model(p, 1:2, pref_matrix = p), "`pref.matrix` and `pref_matrix`")
  expect_refusal(sbm_model(p, block = 1:2, block_sizes = 1:2), "`block.sizes` and `block_sizes`")
  expect_refusal(sbm_model(pref_matrix = p, 1:2), "name the other arguments")
  expect_refusal(sbm_model(pref_matrix = p), "`block.sizes` is missing")
  expect_refusal(sbm_model(p, 1:2, loops = TRUE), "loops")
})

test_that("a model prints and becomes a data frame", {
  expect_output(print(sbm_example("karate")), "34 vertices in 2 blocks, about 77 edges")
  expect_equal(as.data.frame(sbm_example("karate"))$probability, c(35 / 136, 11 / 289, 31 / 136))
})

test_that("bad models are refused with their cause", {
  expect_refusal(
    sbm_model(rbind(c(0.1, 0.006), c(0.005, 0.1)), 1:2), "symmetric.*\\[1, 2\\] is 0.006"
  )
  expect_refusal(sbm_model(diag(2) * 2, 1:2), "\\[1, 1\\] is 2")
  expect_refusal(sbm_model(diag(2), c(1, -1)), "element 2 is -1")
  expect_refusal(sbm_model(diag(2), c(1.5, 1)), "element 1 is 1.5")
  expect_refusal(sbm_model(diag(2), 1:3), "length 3")
  expect_refusal(sbm_model(diag(257), rep(1, 257)), "limit is 256.*Pool")
  expect_refusal(sbm_sample(sbm_example("karate", 1e7)), "GiB")
  edited <- sbm_example("karate")
  edited$block.sizes <- 1
  expect_refusal(sbm_mine(edited), "`block.sizes`")
})

towns <- function() matrix(c(0.5, 0.05, 0.05, 0.1), 2, dimnames = rep(list(c("urban", "rural")), 2))

test_that("sizes and columns are matched to the rows by name", {
  expected <- sbm_model(towns(), c(900, 100))
  counted <- table(rep(c("urban", "rural"), c(900, 100)))
  expect_identical(sbm_model(towns(), counted), expected)
  expect_identical(expected$pref.matrix["urban", "urban"], 0.5)
  expect_identical(sbm_model(towns()[, 2:1], counted), expected)
  expect_identical(sbm_model(data.frame(towns(), row.names = NULL), counted), expected)
  expected$block.sizes <- counted
  expect_identical(sbm_mine(expected)$counts, sbm_mine(sbm_model(towns(), c(900, 100)))$counts)
})

test_that("sizes whose names do not pair up keep their order, with a warning", {
  for (names in list(c("a", "b"), c("rural", "b"))) {
    sizes <- stats::setNames(c(9, 1), names)
    expect_warning(model <- sbm_model(towns(), sizes), "by position")
    expect_identical(model, sbm_model(unname(towns()), sizes))
  }
  expect_silent(sbm_model(towns(), c(V1 = 9, V2 = 1)))
})

test_that("classed numbers, and sizes that are whole but for rounding, are converted", {
  expected <- sbm_model(towns(), c(57, 43))
  expect_identical(sbm_model(towns(), c(0.57, 0.43) * 100), expected)
  expect_identical(sbm_model(towns(), factor(c(57, 43))), expected)
  expect_identical(sbm_model(replace(towns(), TRUE, paste(towns())), c("57", "43")), expected)
  minute <- as.difftime(1, units = "mins")
  expect_identical(sbm_mine(expected, "0.01", time_limit = minute), sbm_mine(expected))
  skip_if_not_installed("bit64")
  expect_identical(sbm_model(towns(), bit64::as.integer64(c(57, 43))), expected)
  expect_identical(sbm_example("karate", bit64::as.integer64(1e10)), sbm_example("karate", 1e10))
  expect_identical(gnp_bounds(bit64::as.integer64(100), 0.5), gnp_bounds(100, 0.5))
  skip_if_not_installed("units")
  percent <- units::set_units(100 * towns(), "percent", mode = "standard")
  expect_equal(sbm_model(percent, c(57, 43)), expected)
})
