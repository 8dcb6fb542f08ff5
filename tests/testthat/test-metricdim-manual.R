# The README's code, and the lines that show what it prints.
readme_parts <- function() {
  readme <- testthat::test_path("..", "..", "README.md")
  testthat::skip_if_not(file.exists(readme))
  lines <- readLines(readme)
  fences <- grep("^```", lines)
  starts <- which(lines == "```r")
  code <- lines[unlist(lapply(starts, function(at) seq(at + 1, min(fences[fences > at]) - 1)))]
  table <- lines[seq(match("## Which function", lines), grep("^## When to use", lines))]
  list(
    code = grep("install", code, value = TRUE, invert = TRUE),
    shown = sub("^#> ", "", grep("^#>", code, value = TRUE)),
    calls = gsub("`", "", unlist(regmatches(table, gregexpr("`[^`]+`", table))))
  )
}

test_that("the README's code prints what it shows, and its table of calls runs in order", {
  skip_on_cran()
  readme <- readme_parts()
  expect_gt(length(readme$calls), 15)
  script <- withr::local_tempfile(lines = c(
    "options(warn = 2, width = 80); pdf(NULL)", "suppressMessages(library(igraph))", readme$code,
    paste0("invisible(", readme$calls, ")")
  ))
  printed <- in_new_process(paste0("source(", deparse(script), ", print.eval = TRUE)"))
  expect_identical(trimws(printed, "right"), readme$shown)
})

test_that("every help page opens with a call that runs", {
  skip_on_cran()
  skip_if_not_installed("ggplot2")
  skip_if_not_installed("generics")
  withr::local_pdf(NULL)
  set.seed(1)
  part <- function(page, tag) Filter(function(item) identical(attr(item, "Rd_tag"), tag), page)
  pages <- tools::Rd_db("metricdim")
  expect_gt(length(pages), 40)
  for (name in names(pages)) {
    code <- unlist(part(part(pages[[name]], "\\description")[[1]], "\\preformatted"))
    expect_gt(length(code), 0, label = name)
    call <- parse(text = paste(code, collapse = ""))
    expect_no_warning(eval(call, list(g = igraph::make_graph("Zachary"))))
  }
})

test_that("the citation gives the package and the paper", {
  cited <- format(utils::citation("metricdim"), style = "text")
  expect_match(cited[1], "metricdim authors")
  expect_match(cited[2], "Tillquist.*Lladser")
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
