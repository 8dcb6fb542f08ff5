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
