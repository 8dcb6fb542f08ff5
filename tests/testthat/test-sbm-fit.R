test_that("the fit is the share of possible edges, without loops or repeats", {
  expect_for_seeds(few_on_cran(1:30, 8), function(seed) {
    n <- if (seed %% 5 == 0) 1000 else sample(4:80, 1)
    graph <- messy_graph(n, directed = seed %% 2 == 0)
    blocks <- factor(c(1, sample(c(2, 4), n - 1, replace = TRUE)), 1:5)
    member <- outer(blocks, levels(blocks), "==")
    adjacent <- igraph::distances(graph, mode = "out") == 1
    possible <- crossprod(member, (1 - diag(n)) %*% member)
    fit <- sbm_fit(graph, blocks)
    c(
      p = isTRUE(
        all.equal(
          unname(fit$pref.matrix), crossprod(member, adjacent %*% member) / pmax(possible, 1)
        )
      ),
      sizes = all(fit$block.sizes == table(blocks)), directed = fit$directed == (seed %% 2 == 0)
    )
  })
})

test_that("every form of communities gives the same fit, with its labels", {
  graph <- igraph::set_vertex_attr(club(), "name", value = paste0("v", 1:34))
  found <- igraph::cluster_fast_greedy(graph)
  numbers <- as.vector(igraph::membership(found))
  expected <- unname(sbm_fit(graph, numbers)$pref.matrix)
  graph <- igraph::set_vertex_attr(graph, "side", value = letters[numbers])
  forms <- list(
    found, numbers - 1, 10 * numbers, factor(numbers), "side",
    rev(stats::setNames(numbers, paste0("v", 1:34)))
  )
  for (communities in forms) {
    expect_identical(unname(sbm_fit(graph, communities)$pref.matrix), expected)
  }
  expect_named(sbm_fit(graph, "side")$block.sizes, c("a", "b", "c"))
})

test_that("any of igraph's detectors will do", {
  set.seed(1)
  detectors <- c("louvain", "walktrap", "infomap", "label_prop", "leading_eigen", "leiden")
  for (detector in paste0("cluster_", detectors)) {
    found <- getExportedValue("igraph", detector)(club())
    expect_equal(unname(sbm_fit(club(), found)$block.sizes), as.vector(igraph::sizes(found)))
  }
})

test_that("detected communities are pooled to 32", {
  cliques <- igraph::disjoint_union(lapply(2:41, igraph::make_full_graph))
  expect_equal(unname(sbm_fit(cliques)$block.sizes), c(41:11, sum(2:10)))
})

test_that("bad communities are refused with their cause", {
  expect_refusal(sbm_fit(club(), 1:3), "34 vertices, but has length 3")
  expect_refusal(sbm_fit(club(), c(NA, rep(1, 33))), "NA for vertex 1")
  expect_refusal(sbm_fit(club(), "faction"), "\"faction\", which the graph lacks")
  expect_refusal(sbm_fit(club(), sbm_example("school")), "236 vertices")
  expect_refusal(sbm_fit(path_graph(300), 1:300), "limit is 256")
})
