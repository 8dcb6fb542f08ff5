# A path of three vertices, if `one` and `other` are the same.
joined_at <- function(one, other) data.frame(from = c("Gate", one), to = c(other, "Pier"))

test_that("names that differ only by their spelling are shown, in any form of network", {
  pairs <- list(
    c("Mill", "MILL"), c("Long Row", "Long  Row"), c("Long Row", "LongRow"), c("007", "7"),
    c("Long\u00a0Row", "Long Row"), c("Caf\u00e9", "Cafe\u0301"), c("J-03", "J-3"),
    c("2.50", "2.5"), c("1e+05", "100000"), c("J\u20133", "J-3"), c("Mi\u200bll", "Mill")
  )
  for (pair in pairs) {
    table <- joined_at(pair[1], pair[2])
    said <- c(
      cautions_of(resolving_set(table)), cautions_of(sbm_fit(table)),
      cautions_of(is_resolving(as.matrix(table), "Gate", as = "edges")),
      cautions_of(resolving_set(igraph::graph_from_data_frame(table)))
    )
    expect_length(said, 4)
    shown <- regmatches(said[1], gregexpr("\"[^\"]*\"", said[1]))[[1]][1:2]
    expect_setequal(vapply(shown, str2lang, "", USE.NAMES = FALSE), pair)
    expect_identical(expect_silent(resolving_set(joined_at(pair[1], pair[1])))$n, 3L)
  }
  expect_refusal(is_resolving(joined_at("Mill", "Mill"), "mill"), "write \"Mill\"")
})

test_that("names that differ by more are silent", {
  pairs <- list(
    c("1 11", "11 1"), c("10", "100"), c("1.05", "1.5"), c("Caf\u00e9", "Cafe"), c("a_b", "ab"),
    c("Caf\u00e9", "Caf\u00e8"), c("810000000000000001", "810000000000000002")
  )
  for (pair in pairs) {
    expect_identical(expect_silent(resolving_set(joined_at(pair[1], pair[2])))$n, 4L)
  }
  expect_silent(resolving_set(igraph::make_graph(~ a - A - b - B)))
})

test_that("accents are compared without the utf8 package too", {
  keys <- composed(c("Caf\u00e9", "Cafe\u0301", "Cafe"), has_tables = FALSE)
  expect_identical(duplicated(keys), c(FALSE, TRUE, FALSE))
})

test_that("zeros and digits that a file loses get a warning, and the hint keeps them", {
  files <- list(
    "\"18\" and \"018\"" = c("from,to", "017,018", "018,019", "019,SEA"),
    "more digits" = c("from,to", paste0("9200000000000000", 11:13, ",9200000000000000", 12:14))
  )
  for (sign in names(files)) {
    expect_caution(resolving_set(csv_of(files[[sign]])), paste0(sign, ".*colClasses"))
    set <- expect_silent(resolving_set(csv_of(files[[sign]], colClasses = "character")))
    expect_identical(set[c("n", "size")], list(n = 4L, size = 1L))
  }
  expect_silent(resolving_set(data.frame(from = 2^53 - 2, to = 2^53 - 1)))
})

test_that("accented names are read in the C locale, and in Latin-1", {
  skip_on_cran()
  skip_on_os("windows")
  file <- withr::local_tempfile()
  for (locale in c("C", Sys.getlocale("LC_CTYPE"))) {
    for (accent in list(c(0xc3, 0xa9), 0xe9)) {
      name <- c(charToRaw("Caf"), as.raw(accent))
      parts <- lapply(c("one,other\nGate, ", "\n", ",Pier\n"), charToRaw)
      writeBin(c(parts[[1]], name, parts[[2]], name, parts[[3]]), file)
      printed <- withr::with_envvar(c(LC_ALL = locale), in_new_process(
        "options(warn = 2)", paste0("table <- read.csv(", deparse(file), ")"),
        "seen <- embed_landmarks(table, table$one[2])", "cat(seen, resolving_set(table)$size)"
      ))
      expect_identical(printed, "1 0 1 1")
    }
  }
})

test_that("unnamed values get a warning where an edge table reorders its vertices", {
  withr::local_pdf(NULL)
  for (names in list(1:4, c("J1", "J2", "J10", "J11"))) {
    table <- data.frame(from = names[c(4, 2, 3)], to = names[c(2, 3, 1)])
    calls <- list(
      costs = function(values, x) resolving_set(x, costs = values),
      costs = function(values, x) metric_dimension(x, costs = values),
      prior = function(values, x) locate_vertex(x, paste(names[1]), 1, noise = 1, prior = values),
      prior = function(values, x) assess_landmarks(x, paste(names[1]), reps = 2, prior = values),
      communities = function(values, x) sbm_fit(x, values),
      layout = function(values, x) plot(resolving_set(x), layout = cbind(values, values))
    )
    values <- c(2, 7, 7, 30)
    named <- stats::setNames(values, names)
    for (i in seq_along(calls)) {
      expect_caution(calls[[i]](values, table), paste0(names(calls)[i], "` is matched by position"))
      expect_silent(calls[[i]](named, table))
      expect_silent(calls[[i]](values, data.frame(from = names[1:3], to = names[2:4])))
    }
    expect_silent(sbm_fit(table))
    for (costs in list(named, cbind(named), as.table(named))) {
      expect_identical(resolving_set(table, costs = costs)$costs, named[1])
    }
  }
})

test_that("a cost may be infinite, but not missing, 0 or negative", {
  input <- as_input(path_graph(2))
  expect_identical(check_costs(input, c(1, Inf), Inf)$costs, c(1, Inf))
  for (cost in c(NA, NaN, 0, -1, -Inf)) {
    expect_refusal(check_costs(input, c(1, cost), Inf), "must be positive")
  }
})
