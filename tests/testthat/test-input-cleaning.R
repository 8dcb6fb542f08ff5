# A table as it comes back from a file with padded cells, and with `filler` after the lines `at`.
untidy <- function(table, filler, at = c(2, nrow(table) + 1)) {
  lines <- c(paste(names(table), collapse = ","), do.call(paste, c(table, sep = ",")))
  lines[3] <- gsub("([^,]+)", " \\1 ", lines[3])
  lines[at] <- paste0(lines[at], "\n", filler)
  csv_of(lines)
}
fillers <- c(",", ";;;", " , ", "|")

test_that("blank rows, rows of separators and spaces change no edges, readings, costs or groups", {
  gauges <- data.frame(landmark = river_gauges, time = c(4, 21, 14))
  sites <- c("weir", "mill", "ford", "dam", "pond")
  costs <- data.frame(site = sites, price = c(9, 9, 9, 2, 1))
  groups <- data.frame(site = rev(sites), bank = c("left", "left", "right", "right", "left"))
  edges <- river_table()
  for (filler in fillers) {
    expect_identical(
      expect_silent(embed_landmarks(untidy(edges, filler), sites)), embed_landmarks(edges, sites)
    )
    ends <- trimws(as.matrix(untidy(edges, filler)[1:2]))
    expect_identical(expect_silent(as_input(ends, "edges"))$row_names, sites)
    found <- expect_silent(locate_vertex(edges, river_gauges, untidy(gauges, filler), top = 1))
    expect_identical(found[c("name", "error")], data.frame(name = "mill", error = 0))
    expect_identical(expect_silent(resolving_set(edges, costs = untidy(costs, filler)))$cost, 1)
    rows <- expect_silent(as.data.frame(tell_apart(edges, groups = untidy(groups, filler))))
    expect_identical(as.character(rows$group), groups$bank[match(rows$name, groups$site)])
  }
})

test_that("nor do they change scenarios", {
  long <- data.frame(
    event = c(1, 1, 2, 2), landmark = c("a", "b"), time = c(0, 5, 7, 0),
    source = c("a", "a", "b", "b")
  )
  wide <- data.frame(source = c("a", "b"), a = c(0, 7), b = c(5, 0))
  for (table in list(long, wide)) {
    for (filler in c(fillers, "---,---,---")) {
      found <- expect_silent(spread_scenarios(untidy(table, filler), "source"))
      expect_identical(found$times, cbind(a = c(0, 7), b = c(5, 0)))
      expect_identical(found$source, c("a", "b"))
    }
  }
  expect_refusal(spread_scenarios(rbind(wide[-1], NA), c("a", "b", "b")), "row 3")
})

test_that("rows of traits keep their ids, so only the last blank ones go unasked", {
  birds <- data.frame(bird = c("wren", "jay", "rook"), bill = c("thin", "fat", "fat"), size = 1:3)
  clean <- embed_landmarks(birds, 1:2, as = "table")
  for (filler in fillers) {
    ending <- untidy(birds, filler, at = 4)
    expect_identical(expect_silent(embed_landmarks(ending, 1:2, as = "table")), clean)
    gapped <- untidy(birds, filler)
    kept <- expect_caution(embed_landmarks(gapped, 1:2, as = "table"), "Row 2 .*`trait_table")
    expect_identical(match("rook", rownames(kept)), 4L)
    expect_identical(expect_silent(embed_landmarks(trait_table(gapped, 1), 1:2)), clean)
  }
})

test_that("dropping a row keeps the unit of a class whose package is not loaded", {
  gauges <- data.frame(landmark = c(river_gauges, NA))
  gauges$time <- structure(c(4, 21, 14, NA) / 24, class = "times")
  found <- locate_vertex(river_table("hours"), river_gauges, gauges, top = 1)
  expect_identical(found$name, "mill")
  expect_lt(found$error, 1e-9)
})

test_that("a header, units or a total among the rows get a warning", {
  lines <- c("bird,bill,grams", "wren,thin,9", "jay,stout,160", "tit,thin,11")
  for (odd in list(c("Name,Shape,Mass", lines), append(lines, ",,g", 1), c(lines, "Total,,180"))) {
    expect_caution(as_input(csv_of(odd), "table"), "Row [14] .*a header or a total")
    expect_identical(expect_silent(as_input(trait_table(csv_of(odd), 1)))$rows, 4L)
  }
  expect_caution(resolving_set(csv_of(rep(c("from,to", "1,2"), 2))), "header is among its rows")
})

test_that("labels that may be one, or may mean unknown, get one warning that `I()` ends", {
  ring <- igraph::make_ring(4)
  for (odd in c("North", "unknown", "", "-99")) {
    labels <- c("north", "south", "south", odd)
    set <- expect_caution(resolving_set(tell_apart(ring, groups = labels)), "`I\\(")
    expect_identical(nlevels(set$groups), 3L)
    expect_true(expect_silent(is_resolving(ring, set)))
    expect_silent(resolving_set(tell_apart(ring, groups = I(labels))))
    expect_silent(resolving_set(tell_apart(ring, "edges", groups = I(labels))))
    times <- data.frame(source = labels, a = 1:4, b = 4:1)
    expect_caution(spread_scenarios(times, "source"), "`I\\(")
    expect_identical(expect_silent(spread_scenarios(I(times), "source"))$source, labels)
  }
  expect_silent(resolving_set(I(igraph::make_graph(~ Mill - MILL))))
})

test_that("SPSS's codes for missing are NA in text too", {
  skip_if_not_installed("haven")
  answers <- haven::labelled_spss(c("a", "a", "b", "X"), na_values = "X")
  for (what in c("vertices", "edges")) {
    rows <- as.data.frame(tell_apart(igraph::make_ring(4), what, groups = answers))
    expect_identical(as.character(rows$group), c("a", "a", "b", NA))
  }
})
