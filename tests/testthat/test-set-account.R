mains <- function() {
  data.frame(ID = 1:3, Node1 = c("a", "b", "c"), Node2 = c("b", "c", "d"), Length = c(90, 300, 150))
}

test_that("a set says what was read", {
  said <- function(...) account_of(resolving_set(...))
  table <- "4 vertices, 3 edges between `Node1` and `Node2`, "
  expect_identical(said(mains()), paste0(table, "in steps (`ID`, `Length` not used)"))
  expect_identical(said(mains(), weights = "length"), paste0(table, "lengths from `Length`"))
  expect_identical(said(mains(), weights = 1:3), paste0(table, "lengths from `weights`"))
  expect_match(said(mains(), mode = "in"), "3 one-way edges from `Node1` to `Node2`")
  meetings <- data.frame(Source = 1:2, Target = 2:3, Weight = c(40, 3))
  expect_match(said(meetings), "lengths from `Weight`$")
  expect_match(said(meetings, metric = "adjacency"), "in steps \\(`Weight` not used\\)$")
  expect_match(said(river_table("hours")), "lengths in h from `weight`$")
  expect_match(said(cbind(1:2, 2:3, 5), as = "edges"), "lengths from `x\\[, 3\\]`$")
  expect_identical(said(diag(3)[, 1:2], as = "table"), "a table of 3 rows and 2 columns")
  for (set in list(metric_dimension(club()), resolving_set(club(), max_size = 2, noise = 1))) {
    expect_identical(account_of(set), "34 vertices, 78 edges, in steps")
  }
})

test_that("a stored set without an account prints none", {
  for (file in c("format-1.rds", "format-2.rds")) {
    set <- readRDS(test_path("fixtures", file))$set
    expect_output(print(set), "Landmarks")
    expect_length(account_of(set), 0)
  }
})

test_that("a length in steps gets one warning while lengths lie unused, and both hints end it", {
  calls <- list(
    function(...) resolving_set(..., tolerance = 20),
    function(...) resolving_set(..., max_size = 1, noise = 20),
    function(...) metric_dimension(..., radius = 100),
    function(...) is_resolving(..., landmarks = "a", tolerance = 20),
    function(...) unresolved(..., landmarks = "a", radius = 100),
    function(...) embed_landmarks(..., landmarks = "a", cutoff = 100),
    function(...) locate_vertex(..., landmarks = "a", observed = 2, noise = 20),
    function(...) assess_landmarks(..., landmarks = "a", noise = 20, reps = 5)
  )
  for (x in list(mains(), igraph::graph_from_data_frame(mains()[-1], directed = FALSE))) {
    for (call in calls) {
      said <- cautions_of(call(x))
      expect_length(said, 1)
      expect_match(said, "in steps.*`weights = \"Length\"`.*`weights = NA`")
      expect_silent(call(x, weights = "Length"))
      expect_silent(call(x, weights = NA))
    }
  }
  expect_identical(resolving_set(mains(), tolerance = 20, weights = "Length")$size, 1L)
})

test_that("only columns that may be lengths count as such", {
  warns <- function(header, values = c(90, 300, 150), ...) {
    table <- stats::setNames(data.frame(mains()[2:3], values), c("from", "to", header))
    length(cautions_of(resolving_set(table, radius = 1, ...))) > 0
  }
  lengths <- c("LENGTH_M", "Shape_Leng", "km", "travelTime", "V3", "X3", "longueur")
  expect_identical(Filter(Negate(warns), lengths), character())
  expect_true(warns("len", c("1,5", "2,5", "4")))
  others <- c("pipe_id", "osmid", "x1", "Latitude", "year", "Diameter", "lanes", "X")
  expect_identical(Filter(warns, others), character())
  expect_false(warns("serial", 7:9))
  expect_false(warns("length", metric = "adjacency"))
})

test_that("a vertex without a name goes by its id", {
  graph <- igraph::set_vertex_attr(path_graph(4), "name", value = c(NA, "b", "", "d"))
  set <- resolving_set(graph, include = c(1, 3, 4))
  expect_output(print(set), "Landmarks: 1, 3, d")
  expect_no_match(drawn_text(plot(set)), "NA")
  expect_match(drawn_text(plot(locate_vertex(graph, 4, 3, noise = 0.1))), "source: vertex 1")
  expect_refusal(resolving_set(graph, costs = c(0, 1, 1, 1)), "vertex 1 is 0")
})

test_that("a set says when direction was ignored", {
  ring <- igraph::make_ring(5, directed = TRUE)
  expect_identical(
    account_of(resolving_set(ring)), "5 vertices, 5 edges (direction ignored), in steps"
  )
  expect_identical(
    account_of(resolving_set(ring, mode = "out")), "5 vertices, 5 one-way edges, in steps"
  )
})
