test_that("the README's code prints what it shows, and its table of calls runs in order", {
  skip_on_cran()
  readme <- test_path("..", "..", "README.md")
  skip_if_not(file.exists(readme))
  lines <- readLines(readme)
  fences <- grep("^```", lines)
  starts <- which(lines == "```r")
  code <- lines[unlist(lapply(starts, function(at) seq(at + 1, min(fences[fences > at]) - 1)))]
  table <- lines[seq(match("## Which function", lines), match("## Speed", lines))]
  calls <- unlist(regmatches(table, gregexpr("`[^`]+`", table)))
  expect_gt(length(calls), 15)
  script <- withr::local_tempfile(lines = c(
    "options(warn = 2, width = 80); pdf(NULL)", "suppressMessages(library(igraph))", code,
    paste0("invisible(", gsub("`", "", calls), ")"), "cat('The end\\n')"
  ))
  printed <- in_new_process(paste0("source(", deparse(script), ", print.eval = TRUE)"))
  expect_identical(tail(printed, 1), "The end")
  # The numbers follow igraph's random streams, which change between its versions.
  words <- function(text) gsub("[0-9.]+", "", substr(text, 1, 12))
  expect_identical(
    words(head(printed, -1)), words(sub("^#> ", "", grep("^#>", code, value = TRUE)))
  )
})

test_that("the help is found by the words of each field", {
  skip_on_cran()
  topics <- function(word) {
    utils::help.search(word, package = "metricdim", agrep = FALSE)$matches$Topic
  }
  expect_true(all(c("resolving_set", "place_sensors") %in% topics("sensor")))
  expect_true("metricdim-goals" %in% intersect(topics("fault"), topics("identifying code")))
  expect_true("tell_apart" %in% topics("edge metric dimension"))
})

test_that("an argument that the method ignores gets a warning", {
  expect_warning(
    resolving_set(club(), alpha = 0.1), "`alpha` is ignored", class = "metricdim_warning"
  )
  expect_warning(resolving_set(club(), "ich", effort = 2), "is for \"auto\" and \"search\"")
  expect_silent(resolving_set(club(), "mine", alpha = 0.1, effort = 1))
  expect_silent(resolving_set(club(), "search", effort = 2))
})

test_that("the town's tables agree with each other", {
  at <- function(end) as.matrix(town$junctions[match(end, town$junctions$name), c("x", "y")])
  spans <- sqrt(rowSums((at(town$pipes$from) - at(town$pipes$to))^2))
  expect_equal(town$pipes$length, round(unname(spans)))
  expect_true(igraph::is_connected(igraph::graph_from_data_frame(town$pipes)))
  times <- as.matrix(town$scenarios[town$junctions$name])
  own <- cbind(seq_len(nrow(times)), match(town$scenarios$source, colnames(times)))
  expect_true(all(times[own] == 0))
})
