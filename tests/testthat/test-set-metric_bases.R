bases_cases <- as.integer(Sys.getenv("METRICDIM_CASES", if (is_on_cran()) 6 else 200))

bases_checks <- function(case) {
  truth <- cheapest_sets(case)
  members <- lapply(strsplit(truth, ", "), as.integer)
  in_all <- as.integer(Reduce(intersect, members))
  found <- with_case(metric_bases, case, solver = "builtin")
  cut <- with_case(metric_bases, case, solver = "builtin", max_count = 2)
  best <- found$best$vertices
  replaces <- function(landmark) {
    others <- setdiff(seq_len(found$best$n), best)
    swapped <- vapply(others, function(id) toString(sort(c(id, setdiff(best, landmark)))), "")
    others[swapped %in% truth]
  }
  c(
    sets = identical(listed_sets(found), truth), complete = found$complete,
    forced = identical(found$forced, in_all) && found$forced_complete,
    cut = all(listed_sets(cut) %in% truth) && nrow(cut$sets) == min(length(truth), 2),
    cut_complete = cut$complete == (length(truth) <= 2), cut_forced = identical(cut$forced, in_all),
    replacements = length(truth) == 0 ||
      identical(unname(found$replacements), lapply(best, replaces))
  )
}

test_that("the sets are those of enumeration, for any goal", {
  expect_for_seeds(seq_len(bases_cases), function(seed) {
    draw <- if (seed %% 2 == 0) random_goal_case else random_target_case
    bases_checks(draw(sample(3:8, 1)))
  })
})

test_that("whatever breaks a symmetry is heeded, in the proof and in the list", {
  expect_for_seeds(seq_len(bases_cases / 2), function(seed) {
    bases_checks(broken_case(small_transitive_graph()))
  })
})

test_that("a ring has all pairs but the opposite ones, and a path its two ends", {
  expect_identical(nrow(metric_bases(igraph::make_ring(40))$sets), as.integer(choose(40, 2) - 20))
  expect_identical(metric_bases(path_graph(300))$sets, rbind(1L, 300L))
  expect_identical(dim(metric_bases(path_graph(1))$sets), c(1L, 0L))
})

test_that("on a real network each listed set resolves, and just the forced ones are needed", {
  skip_on_cran()
  set.seed(1)
  graph <- field_network("net3")
  goal <- list(tolerance = 25, radius = 600)
  found <- with_view(metric_bases, graph, max_count = 50, view = goal)
  expect_true(all(apply(found$sets, 1, function(set) {
    with_view(is_resolving, graph, set, view = goal)
  })))
  without <- function(id) {
    with_view(metric_dimension, graph, candidates = seq_len(found$best$n)[-id], view = goal)
  }
  is_needed <- vapply(
    found$best$vertices, function(id) without(id)$lower_bound > found$best$size, NA
  )
  expect_identical(found$forced, sort(found$best$vertices[is_needed]))
})

test_that("the print, the frame and the plot give the count, the forced and the shares", {
  fork <- igraph::graph_from_literal(a - b - c - d, c - e - f - g)
  found <- metric_bases(fork, include = "g")
  expect_output(print(found), "^3 smallest sets of 2 landmarks.*Forced, in every one: g")
  expect_identical(as.data.frame(found)$share, c(1, rep(1 / 3, 3)))
  expect_named(found$replacements[["g"]], character())
  expect_match(drawn_text(plot(found)), "3 smallest sets.*forced.*100%")
  expect_output(print(metric_bases(club(), max_count = 5)), "At least 5 smallest sets.*cut")
  hopeless <- expect_caution(metric_bases(path_graph(3), failures = 3), "No set")
  expect_output(print(hopeless), "No set meets the goal")
})

test_that("without a proof, nothing is called complete or forced", {
  set.seed(1)
  found <- metric_bases(igraph::sample_gnp(200, 0.5), time_limit = 0)
  expect_false(found$complete || found$forced_complete || found$best$optimal)
  expect_length(found$forced, 0)
  expect_output(print(found), "No smallest set is proved")
})
