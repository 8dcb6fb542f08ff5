# All words, and their distances letter by letter. Neither calls the package.
words_of <- function(space) {
  do.call(paste0, expand.grid(rep(list(space$letters), space$length), stringsAsFactors = FALSE))
}

mismatches <- function(words, landmarks) {
  apart <- function(p) outer(substr(words, p, p), substr(landmarks, p, p), `!=`)
  Reduce(`+`, lapply(seq_len(nchar(words[1])), apart), 0)
}

test_that("verdicts and pairs agree with brute force, on sets that resolve or narrowly do not", {
  set.seed(1)
  shapes <- list(c(2, 1), c(7, 1), c(2, 6), c(3, 4), c(4, 3), c(6, 3), c(12, 2), c(4, 5))
  for (shape in few_on_cran(shapes, 4)) {
    space <- sequence_space(shape[1], shape[2])
    words <- words_of(space)
    found <- resolving_set(space, effort = 0)
    expect_false(anyDuplicated(mismatches(words, found$words)) > 0)
    for (trial in few_on_cran(1:12, 3)) {
      some <- replace(found$words, sample(found$size, 1), sample(words, 1))
      pairs <- unresolved(space, some)
      expect_identical(is_resolving(space, some), !anyDuplicated(mismatches(words, some)))
      expect_identical(length(pairs) == 0, is_resolving(space, some))
      for (pair in pairs) {
        expect_true(pair[1] != pair[2] && anyDuplicated(mismatches(pair, some)) > 0)
      }
    }
  }
})

test_that("dimensions are the published ones, and proved", {
  set.seed(2)
  dimension <- function(letters, length) {
    found <- metric_dimension(sequence_space(letters, length))
    expect_true(found$optimal)
    found$size
  }
  expect_equal(sapply(1:8, dimension, letters = 2), c(1, 2, 3, 4, 4, 5, 6, 6))
  expect_equal(sapply(2:12, dimension, length = 2), floor(2 * (2 * (2:12) - 1) / 3))
  expect_equal(sapply(2:8, dimension, length = 3), floor(3 * (2:8) / 2))
  expect_equal(dimension(64, 1), 63)
  skip_on_cran()
  expect_identical(dimension(3, 4), metric_dimension(hamming(4, 3))$size)
  expect_lte(resolving_set(sequence_space(2, 13), effort = 10)$size, 8)
})

test_that("a seed fixes the set, whatever the threads", {
  for (space in few_on_cran(list(sequence_space("dna", 9), sequence_space("protein", 5)), 1)) {
    find <- function(threads) withr::with_seed(3, resolving_set(space, threads = threads))
    expect_identical(find(1), find(2))
  }
})

test_that("words are embedded by Hamming distance, and recovered from it", {
  set.seed(4)
  for (space in Map(sequence_space, list("protein", "rna", 2), c(4, 7, 20))) {
    found <- resolving_set(space, effort = 0)
    words <- replicate(1100, paste(sample(space$letters, space$length, TRUE), collapse = ""))
    embedding <- embed_landmarks(space, found, words = tolower(words))
    expect_identical(unname(embedding), mismatches(words, found$words))
    expect_identical(locate_vertex(space, found, embedding[1:50, ])$word, words[1:50])
  }
  space <- sequence_space("dna", 3)
  all <- embed_landmarks(space, c("AAA", "ACG"))
  expect_identical(rownames(all), sort(words_of(space)))
  partly_read <- locate_vertex(space, c("AAA", "ACG"), c(1, NA))
  expect_identical(partly_read$word, names(which(all[, 1] == 1)))
  expect_warning(locate_vertex(space, "AAA", 3, top = 2), "More than 2 words")
  expect_warning(none <- locate_vertex(space, c("AAA", "CCC"), c(0, 0)), "No word has")
  expect_identical(none$word, NA_character_)
  expect_refusal(locate_vertex(space, c("TTT", "GGC"), all), "other words than")
  expect_refusal(locate_vertex(space, "AAA", 1.5), "whole number from 0 to 3")
})

test_that("words are read as ape and Biostrings hold them", {
  space <- sequence_space("dna", 4)
  words <- c(one = "ACGT", two = "TTGA")
  embed <- function(held) embed_landmarks(space, c("AAGT", "TTTT"), words = held)
  expected <- embed(words)
  expect_identical(embed(factor(words)), expected)
  expect_identical(embed(strsplit(words, "")), expected)
  skip_if_not_installed("ape")
  expect_identical(embed(ape::as.DNAbin(strsplit(words, ""))), expected)
  expect_identical(embed(as.matrix(ape::as.DNAbin(strsplit(words, "")))), expected)
  expect_identical(embed(ape::as.AAbin(strsplit(words, ""))), expected)
  skip_if_not_installed("Biostrings")
  expect_identical(embed(Biostrings::DNAStringSet(words)), expected)
  expect_identical(embed(Biostrings::DNAString("ACGT")), embed("ACGT"))
})

test_that("a verdict that time cut short is not known, and a set still resolves", {
  set.seed(5)
  space <- sequence_space("dna", 18)
  words <- replicate(40, paste(sample(space$letters, 18, TRUE), collapse = ""))
  expect_warning(verdict <- is_resolving(space, words, time_limit = 0), "not known")
  expect_identical(verdict, NA)
  space <- sequence_space("protein", 9)
  found <- resolving_set(space, time_limit = 0)
  expect_true(found$timed_out && found$resolves && is_resolving(space, found))
})

test_that("bad words, spaces and options are named", {
  space <- sequence_space("DNA", 3)
  expect_refusal(is_resolving(space, c("ACG", "ACGT")), "\"ACGT\", which has length 4")
  expect_refusal(embed_landmarks(space, "ACG", words = "AXG"), "`words` holds \"AXG\".*\"X\"")
  expect_refusal(is_resolving(space, "AC\u00e9"), "position 3")
  expect_refusal(is_resolving(space, c("ACG", NA)), "NA at position 2")
  expect_refusal(is_resolving(space, 1:2), "must be words")
  expect_refusal(sequence_space("protein", 10), "limit for 20 letters is 9")
  expect_refusal(sequence_space("dna", 19), "limit for 4 letters is 18")
  expect_refusal(sequence_space(2, 1e9), "limit for 2 letters is 42")
  expect_refusal(sequence_space("dan", 2), "\"dan\"")
  expect_refusal(sequence_space(c("a", "A"), 2), "twice")
  expect_refusal(sequence_space(c("Ala", "Gly"), 2), "\"Ala\"")
  expect_refusal(embed_landmarks(sequence_space("protein", 8), "AAAAAAAA"), "`words` is missing")
  senseless <- list(
    weights = 1, mode = "in", metric = "adjacency", tolerance = 1, failures = 1, costs = 1,
    include = "AAA", max_size = 3, method = "ich", cutoff = 2, alpha = 0.5
  )
  for (name in names(senseless)) {
    expect_refusal(do.call(resolving_set, c(list(space), senseless[name])), paste0("`", name))
  }
  expect_true(is_resolving(space, resolving_set(space, metric = "distance", failures = 0)))
  expect_refusal(place_sensors(space, 2), "space of words")
  expect_refusal(is_resolving(club(), 1, time_limit = 1), "`time_limit` applies only")
  expect_refusal(embed_landmarks(club(), 1, words = "A"), "`words` applies only")
})

test_that("a set of words prints, tabulates and serves a graph of words", {
  set.seed(6)
  space <- sequence_space(0:1, 3)
  found <- metric_dimension(space)
  expect_output(print(space), "8 words of length 3 over 01")
  expect_output(print(found), "Metric dimension: 3 \\(proved\\)")
  expect_output(print(summary(found)), "Route")
  expect_identical(as.data.frame(found)$word, as.character(found))
  expect_true(is_resolving(space, as.data.frame(found)))
  expect_true(is_resolving(space, data.frame(Word = paste0(" ", found$words))))
  expect_refusal(is_resolving(space, data.frame(X000 = found$words)), "no single column `word`")
  cube <- igraph::set_vertex_attr(igraph::make_lattice(c(2, 2, 2)), "name", value = words_of(space))
  expect_true(is_resolving(cube, found))
  expect_refusal(plot(found), "no network")
})
