# Only the first column tells the first two rows apart, by `one` and `other`.
differing_by <- function(one, other, third) {
  cbind(m1 = c(one, other, third), m2 = c(one, one, third))
}

test_that("a set that rests on a spelling gets a warning, unless the table is stated", {
  entries <- list(
    c("G", "g", "T"), c("dark red", "Dark  Red", "blue"), c("Caf\u00e9", "Cafe\u0301", "Inn"),
    c("0/1", "1/0", "0/0"), c("0/1", "0|1", "1/1"), c("AG", "GA", "AA"), c("A:G", "G:A", "A:A"),
    c("118/122", "122/118", "118/118"), c("0/1:31", "0/1:8", "1/1:12")
  )
  for (own in entries) {
    x <- differing_by(own[1], own[2], own[3])
    for (call in list(resolving_set, metric_dimension, metric_bases)) {
      expect_caution(call(x, as = "table"), "may equal.*`trait_table")
    }
    expect_caution(is_resolving(x, "m1", as = "table"), "may equal")
    expect_caution(locate_vertex(x, "m1", own[1], as = "table"), "may equal")
    expect_named(expect_silent(resolving_set(trait_table(x)))$vertices, "m1")
  }
})

test_that("a set that rests on a code for missing gets a warning, and `na` makes it unknown", {
  entries <- list(
    c("A:G", "NA:NA", "A:A"), c("A/G", "-/-", "G/G"), c("A/G", "N/N", "G/G"), c("AB", "NN", "BB"),
    c("0/1", "./1", "0/0"), c("0/0/1/1", "./././.", "0/0/0/0"), c("0/1:9", "./.:0", "1/1:7"),
    c("A", "R", "G"), c("red", "Unknown", "blue"), c("red", "n/a", "blue"), c(120, -9, 118),
    c(120, 0, 118), c(0, -1, 2), c(0, 9, 2), c(3.5, 9999, 1.5)
  )
  for (own in entries) {
    x <- differing_by(own[1], own[2], own[3])
    expect_caution(resolving_set(x, as = "table"), "may mean missing.*`trait_table")
    for (table in list(x, as.data.frame(x))) {
      expect_true(expect_silent(is_resolving(trait_table(table), 1:2)))
      stated <- trait_table(table, na = own[2])
      expect_identical(bare_groups(expect_silent(unresolved(stated, 1:2))), list(1:2))
      expect_identical(locate_vertex(stated, 1:2, own[2:3], top = 1)$vertex, 3L)
    }
  }
})

test_that("entries that differ in earnest are silent", {
  entries <- list(
    c("AA", "Aa", "aa"), c("+", "-", "++"), c("+/+", "+/-", "-/-"), c("A", "B", "C"), c(-1, 0, 1),
    c("Y", "N", "M"), c("AL", "LA", "NM"), c("none", "few", "many"), c(7, 9, 8), c(-9, -4, 3)
  )
  for (own in entries) {
    expect_silent(resolving_set(differing_by(own[1], own[2], own[3]), as = "table"))
  }
  star <- igraph::distances(igraph::make_star(5, mode = "undirected"), weights = 100:103)
  expect_silent(resolving_set(star))
})

test_that("a doubt that the answer does not rest on is silent", {
  x <- cbind(m1 = c("a", "A", "b"), m2 = c("x", "y", "x"))
  expect_true(expect_silent(is_resolving(x, 1:2, as = "table")))
  expect_silent(resolving_set(tell_apart(x, groups = c(1, 1, 2)), as = "table"))
  expect_caution(is_resolving(x[, c(1, 1, 2, 2)], 1:3, as = "table", failures = 1), "may equal")
})

test_that("an id that is chosen gets a warning wherever it stands, and the hint names the rows", {
  markers <- expand.grid(m1 = 0:1, m2 = 0:2)
  for (ids in list(501:506, c(88104, 51277, 90031, 14562, 73390, 20448), paste0("ewe", 6:1))) {
    for (x in list(cbind(markers, tag = ids), cbind(flock = 1, tag = ids, markers))) {
      said <- cautions_of(found <- resolving_set(x, as = "table"))
      expect_named(found$vertices, "tag")
      mended <- eval(str2lang(sub(".*use `(trait_table[^`]*)`.*", "\\1", said)))
      found <- expect_silent(resolving_set(mended))
      expect_setequal(names(found$vertices), c("m1", "m2"))
      expect_identical(found$vertex_names, as.character(ids))
      expect_named(expect_silent(resolving_set(trait_table(x)))$vertices, "tag")
    }
  }
  x <- cbind(name = letters[1:6], tag = 501:506, markers)
  expect_caution(resolving_set(x, as = "table"), "id = c\\(\"name\", \"tag\"\\)")
  expect_silent(resolving_set(datasets::USArrests, as = "table"))
  expect_silent(resolving_set(as.data.frame(igraph::distances(path_graph(9))), as = "table"))
})

test_that("readings that a table of text does not hold get a warning", {
  panel <- rbind(ash = c(p1 = "a", p2 = "c"), elm = c("a", "t"), oak = c("t", "g"))
  locate <- function(x, readings) locate_vertex(x, c("p1", "p2"), readings, as = "table", top = 1)
  expect_caution(locate(panel, c(p1 = "T", p2 = "G")), "\"T\", \"G\", which occur nowhere")
  lines <- c("p1,p2", "T,G")
  expect_caution(locate(toupper(panel), csv_of(lines)), "\"TRUE\".*colClasses")
  found <- expect_silent(locate(toupper(panel), csv_of(lines, colClasses = "character")))
  expect_identical(found[c("name", "error")], data.frame(name = "oak", error = 0))
  long <- data.frame(landmark = c("p2", "p1"), time = c("t", " a"))
  expect_identical(expect_silent(locate(panel, long))$name, "elm")
})
