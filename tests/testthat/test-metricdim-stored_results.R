# The files in fixtures/ were written by released versions (tools/make-fixture.R). Never rewrite
# one.

test_that("results stored in each released format are whole and usable", {
  files <- dir(test_path("fixtures"), "^format-.*rds$", full.names = TRUE)
  expect_length(files, format_version)
  for (file in files) {
    stored <- readRDS(file)
    expect_true(is_resolving(club(), stored$set))
    expect_identical(locate_vertex(club(), stored$set, stored$readings)$vertex[1], 17L)
    expect_output(print(stored$dimension), "3 (proved)", fixed = TRUE)
    expect_identical(sum(summary(stored$set)$landmarks), stored$set$size)
    expect_identical(sbm_mine(stored$model)$size, stored$plan$size)
    expect_equal(sbm_collision_bound(stored$model, stored$plan), stored$simulation$bound)
    expect_length(sbm_landmarks(stored$plan), stored$plan$size)
    expect_equal(sbm_diameter(stored$model)$far_pairs, stored$diameter$far_pairs)
    for (result in stored[names(stored) != "readings"]) {
      expect_output(print(result))
      expect_gt(nrow(as.data.frame(result)), 0)
    }
    withr::with_pdf(
      NULL, expect_identical(lapply(stored[c("set", "plan")], plot), stored[c("set", "plan")])
    )
  }
})

test_that("a set of format 1 has the plain goal, and serves wherever a set is taken", {
  set <- read_fixture("format-1")$set
  expect_false(any(grepl("Goal|Cost|Margin", capture.output(print(set)))))
  expect_identical(unresolved(club(), set), list())
  expect_false(is_resolving(club(), set, failures = 1))
  expect_named(as.data.frame(set), c("order", "vertex", "name", "community", "identified"))
  sturdy <- resolving_set(club(), include = set, failures = 1)
  expect_identical(sturdy$vertices[seq_len(set$size)], set$vertices)
  expect_gt(assess_landmarks(club(), set, reps = 20)$found, 0.99)
})

test_that("a stored goal is checked again, and a stored plan by degree is drawn", {
  stored <- read_fixture("format-2")
  expect_true(is_resolving(club(), stored$goal))
  expect_false(is_resolving(club(), stored$goal, failures = 2))
  expect_length(sbm_landmarks(stored$degree_plan), stored$degree_plan$size)
})

test_that("stored spreads and fits by degree serve where new ones do", {
  stored <- read_fixture("format-2")
  arrivals <- igraph::distances(club(), 17, stored$placed$vertices)
  expect_identical(
    locate_vertex(club(), stored$placed, arrivals),
    locate_vertex(club(), stored$placed, arrivals, variation = 0.25)
  )
  expect_identical(sbm_mine(stored$by_degree)$size, stored$degree_plan$size)
  expect_equal(igraph::vcount(sbm_sample(stored$by_degree)), 34)
  drawn <- stored[c("goal", "placed", "located", "assessment", "degree_plan")]
  withr::with_pdf(NULL, expect_identical(lapply(drawn, plot), drawn))
})

test_that("stored scenarios and placements serve where new ones do", {
  stored <- read_fixture("format-3")
  readings <- stored$scenarios$times[1, stored$placement$vertices]
  expect_identical(locate_vertex(stored$scenarios, stored$placement, readings)$name[1], "1")
  expect_identical(assess_landmarks(club(), stored$placement, reps = 5)$transmission, 0.9)
})

test_that("a stored set remembers what it tells apart, and stored bases resolve", {
  stored <- read_fixture("format-3")
  expect_true(is_resolving(club(), stored$points))
  expect_identical(nrow(embed_landmarks(club(), stored$points)), 34L + 78L)
  expect_true(is_resolving(igraph::make_graph("Krackhardt_Kite"), stored$bases$sets[24, ]))
  drawn <- stored[c("points", "bases")]
  withr::with_pdf(NULL, expect_identical(lapply(drawn, plot), drawn))
})

test_that("a stored embedding places a twin where its vertex is, and bounds distances", {
  stored <- read_fixture("format-4")
  twin <- data.frame("twin", as.integer(igraph::neighbors(club(), 9)))
  placed <- predict(stored$embedding, twin)
  expect_equal(placed[1, ], as.matrix(stored$embedding)[9, ], tolerance = 1e-6)
  bounds <- landmark_distances(stored$oracle, 9, 1:34)
  truth <- c(igraph::distances(club(), 9))
  expect_true(all(bounds$lower <= truth & truth <= bounds$upper))
})

test_that("results are plain data, and work in a new process", {
  model <- sbm_fit(club())
  plan <- sbm_mine(model)
  results <- list(
    set = resolving_set(club()), plan = plan, metric_dimension(club()), model, sbm_diameter(model),
    sbm_simulate(model, plan, 10), gnp_bounds(9, 0.5), simulate_spread(club()),
    place_sensors(club(), 2, noise = 1), metric_bases(club(), max_count = 2),
    resolving_set(tell_apart(club(), "edges")), landmark_embedding(club(), 2)
  )
  is_plain <- function(x) {
    parts <- c(if (is.list(x)) unclass(x), attributes(unname(x)))
    (is.null(x) || is.atomic(x) || is.list(x)) && all(vapply(parts, is_plain, NA))
  }
  expect_true(is_plain(results))
  file <- withr::local_tempfile(fileext = ".rds")
  saveRDS(results, file)
  printed <- in_new_process(
    paste0("results <- readRDS(", deparse(file), ")"), "options(width = 80)",
    "for (result in results) print(result)",
    "club <- igraph::make_graph('Zachary')",
    "cat(is_resolving(club, results$set), ",
    "  length(sbm_landmarks(results$plan, results$plan$model$membership)))"
  )
  expect_identical(
    printed, c(capture.output(for (result in results) print(result)), paste(TRUE, plan$size))
  )
})
