test_that("the R door and the igraph_t door give the same landmarks", {
  program <- Sys.getenv("METRICDIM_EXAMPLE")
  skip_if(program == "", "tools/test builds examples/cpp and names it in METRICDIM_EXAMPLE")
  set.seed(1)
  for (graph in list(club(), sbm_sample(sbm_example("karate", 600)), connected_graph(300, 60))) {
    file <- withr::local_tempfile()
    igraph::write_graph(graph, file, format = "edgelist")
    seed <- withr::with_seed(2, sprintf("%.0f", draw_seed()))
    from_r <- vapply(c("auto", "ich", "random"), function(method) {
      paste(
        c(method, withr::with_seed(2, resolving_set(graph, method))$vertices - 1), collapse = " "
      )
    }, "", USE.NAMES = FALSE)
    expect_identical(system2(program, c(file, seed), stdout = TRUE), from_r)
  }
})
