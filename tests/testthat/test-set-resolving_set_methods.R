test_that("a set prints in a few lines", {
  printed <- capture.output(print(resolving_set(igraph::make_graph(~ a - b - c))))
  expect_identical(printed, c(
    "Resolving set: 1 landmark for 3 vertices (distance, method auto)",
    "Read: 3 vertices, 2 edges, in steps", "Smallest possible: 1 (proved)", "Landmarks: a"
  ))
  expect_output(print(resolving_set(club(), max_size = 2)), "Not resolving.*Identified: ")
})

test_that("the data frame has the share identified after each landmark", {
  found <- resolving_set(club(), "ich")
  shares <- vapply(seq_len(found$size), function(size) {
    1 - length(unlist(groups_of(full_table(club()), found$vertices[seq_len(size)]))) / 34
  }, 0)
  expect_equal(as.data.frame(found)$identified, shares)
  expect_identical(as.data.frame(found)$vertex, found$vertices)
})

test_that("the summary says when it found the communities itself", {
  says_so <- function(...) any(grepl("detected", capture.output(summary(...))))
  sides <- rep(1:2, 17)
  expect_true(says_so(resolving_set(club())))
  expect_true(says_so(resolving_set(club(), "greedy")))
  expect_false(says_so(resolving_set(club()), sides))
  expect_false(says_so(resolving_set(club(), communities = sides)))
  expect_false(says_so(resolving_set(igraph::make_ring(400))))
  expect_error(summary(resolving_set(club()), "faction"), "a set keeps none")
})

test_that("the summary counts landmarks by community", {
  sides <- rep(c("x", "y"), 17)
  found <- resolving_set(club(), communities = sides, max_size = 5)
  counts <- summary(found)
  expect_identical(counts$landmarks, tabulate(2 - found$vertices %% 2, 2))
  expect_identical(sum(counts$unresolved), length(unlist(found$unresolved)))
  expect_output(print(counts), "community vertices landmarks")
  expect_identical(summary(found, rep(1, 34))$landmarks, 5L)
  expect_identical(sum(summary(resolving_set(club(), max_size = 3))$landmarks), 3L)
  expect_identical(summary(resolving_set(rbind(c(0, 0, 0), c(0, 0, 1))))$landmarks, 1L)
})
