# The boxes of a plot's text and the starts of its edges, in points, as a PDF file holds them.
measured <- function(draw, inches) {
  file <- withr::local_tempfile(fileext = ".pdf")
  withr::with_pdf(file, draw(), inches[1], inches[2], compress = FALSE, useKerning = FALSE)
  lines <- readLines(file, warn = FALSE)
  pattern <- "^/F([23]) 1 Tf ([0-9.]+) 0.00 0.00 [0-9.]+ ([-0-9.]+) ([-0-9.]+) Tm \\((.*)\\) Tj$"
  text <- utils::strcapture(
    pattern, grep(pattern, lines, value = TRUE, useBytes = TRUE),
    data.frame(font = 0, size = 0, left = 0, bottom = 0, label = "")
  )
  widths <- withr::with_pdf(NULL, useKerning = FALSE, code = mapply(function(label, size, font) {
    graphics::strwidth(gsub("\\", "", label, fixed = TRUE), "inches", size / 12, font = font - 1)
  }, text$label, text$size, text$font))
  pattern <- "^([-0-9.]+) ([-0-9.]+) m [-0-9.]+ [-0-9.]+ l +S$"
  list(
    text = cbind(
      text, right = text$left + 72 * unname(widths), top = text$bottom + 0.72 * text$size
    ),
    edges = utils::strcapture(
      pattern, grep(pattern, lines, value = TRUE, useBytes = TRUE), data.frame(x = 0, y = 0)
    )
  )
}

# The labels that leave the page, or touch another.
misplaced <- function(draw, inches) {
  text <- measured(draw, inches)$text
  stopifnot(nrow(text) > 0)
  # An exponent abuts its base.
  crosses <- function(low, high) outer(low + 0.5, high, "<") & outer(high, low + 0.5, ">")
  touches <- rowSums(crosses(text$left, text$right) & crosses(text$bottom, text$top)) > 1
  page <- 72 * inches
  leaves <- pmin(text$left, text$bottom, page[1] - text$right, page[2] - text$top) < 0
  text$label[touches | leaves]
}

devices <- list(png = c(480, 480) / 72, vignette = c(6.5, 3.8), knitr = c(7, 7), markdown = c(7, 5))

test_that("the measure notices text that is cut off or overprinted", {
  wide <- strrep("wide ", 30)
  expect_identical(misplaced(function() plot(1:9, main = wide), devices$png), wide)
  expect_identical(misplaced(function() {
    plot(1:9)
    graphics::text(c(3, 3.2), c(7, 7), c("one", "other"))
  }, devices$png), c("one", "other"))
})

test_that("the text of every plot fits the usual devices, and none collides", {
  skip_on_cran()
  set.seed(1)
  pipes <- town$pipes
  pipes[1:2] <- lapply(pipes[1:2], function(names) paste("Junction", names))
  map <- transform(town$junctions, name = paste("Junction", name))
  place <- function(x, ...) resolving_set(x, weights = "length", tolerance = 25, radius = 300, ...)
  leaks <- tell_apart(pipes, "points", spacing = 50)
  watchers <- place(leaks, max_size = 2)
  placed <- place_sensors(pipes, 3, weights = "travel", variation = 0.25, effort = 0)
  mapped <- list(
    place(pipes, failures = 1), place(pipes, metric = "difference", failures = 1), watchers, placed,
    locate_vertex(pipes, placed, embed_landmarks(pipes, placed)[60, ], top = 2),
    metric_bases(pipes, weights = "length", tolerance = 25, radius = 300, max_count = 20)
  )
  others <- list(
    resolving_set(club(), communities = rep_len(1:9, 34), max_size = 6),
    resolving_set(tell_apart(club(), "neighbours"), radius = 1, max_size = 1),
    resolving_set(igraph::make_lattice(dimvector = c(200, 60)), radius = 1, max_size = 1),
    sbm_mine(sbm_example("school")), assess_landmarks(pipes, placed, reps = 20)
  )
  draws <- c(
    lapply(mapped, function(result) function() plot(result, layout = map)),
    lapply(others, function(result) function() plot(result))
  )
  for (inches in devices) {
    expect_identical(unlist(lapply(draws, misplaced, inches)), character())
  }
})

test_that("a network fills its frame, and its landmarks keep their labels", {
  sensors <- resolving_set(town$pipes, weights = "length", tolerance = 25, radius = 300)
  for (inches in devices) {
    drawn <- measured(function() plot(sensors, layout = town$junctions), inches)
    expect_gt(
      max(diff(range(drawn$edges$x)) / inches[1], diff(range(drawn$edges$y)) / inches[2]), 45
    )
    expect_true(all(names(sensors$vertices) %in% drawn$text$label))
  }
})

test_that("a table of places is matched by its names", {
  sensors <- resolving_set(town$pipes, weights = "length")
  drawing <- expect_silent(result_drawing(sensors, NULL, town$junctions))
  expect_identical(
    unname(drawing$x), town$junctions$x[match(sensors$vertex_names, town$junctions$name)]
  )
  expect_true(drawing$is_map)
})
