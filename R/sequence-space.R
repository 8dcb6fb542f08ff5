#' Resolve all words of one length
#'
#' @description
#' Describes all words of one length, such as the k-mers of DNA or the peptides of eight amino
#' acids, so that a few *landmark words* can give each its own coordinates. A coordinate is a
#' Hamming distance: the number of positions at which the word and the landmark differ.
#'
#' ```r
#' space <- sequence_space("dna", 6)
#' landmarks <- resolving_set(space)
#' embed_landmarks(space, landmarks, words = c("GATTAC", "GATTCA"))
#' ```
#'
#' These coordinates are for being few and lossless. For classifying short peptides, one-hot coding
#' was more accurate in a trial.
#'
#' @section What takes a space:
#' The graph of the words is never built, so the space may hold billions. Letter case does not
#' matter. Each function also takes `threads` and `progress`, and refuses its other arguments.
#'
#' | Function | It gives | It also takes |
#' |---|---|---|
#' | [resolving_set()] | A small set of words | `method = "search"`, `effort`, `time_limit` |
#' | [metric_dimension()] | The same, and a proof if the space is small | `time_limit` |
#' | [is_resolving()] | An exact verdict, or `NA` if time runs out | `time_limit` |
#' | [unresolved()] | One pair of words with equal distances, if there is any | `time_limit` |
#' | [embed_landmarks()] | A row of distances for each word | `words` |
#' | [locate_vertex()] | The words that have exactly the `observed` distances | `top` |
#'
#' A set has the classes `sequence_set` and `resolving_set`. Its landmarks are in the field `words`,
#' and `size`, `lower_bound`, `optimal` and `timed_out` are as in [metricdim-fields]. It always
#' resolves: where time runs out early, it is only larger.
#'
#' Another seed gives another set, so keep yours with its coordinates, by [saveRDS()] or
#' `writeLines(landmarks$words, file)`. A word with an unknown letter, such as N in DNA, has no
#' coordinates, so drop those first.
#'
#' [locate_vertex()] gives a data frame with the columns `observation`, `word`, `name` (the same)
#' and `error`, which is 0. Where no word fits, they are `NA`, with a warning.
#'
#' @section Limits:
#' Any alphabet goes to length 9, DNA to 18, and two letters to 42. A longer space is refused. The
#' time to check a set grows steeply with the length: see
#' `vignette("sequences", package = "metricdim")`, which also has the smallest sets that we know.
#'
#' @param alphabet These are the letters. Give the string `"dna"`, `"rna"` or `"protein"`, a vector
#'   of 2 to 64 single ASCII characters, or their number. A number takes the digits, then A to Z,
#'   then signs.
#' @param length This whole number is how many letters a word has.
#' @return A list of class `sequence_space`, with the `letters`, the `length` and the number of
#'   words, `n`.
#' @references
#' Laird, L., Tillquist, R. C., Becker, S. and Lladser, M. E. (2020). Resolvability of Hamming
#' graphs. *SIAM Journal on Discrete Mathematics*, 34, 2063-2081.
#' @concept k-mer embedding
#' @concept Hamming graph
#' @concept hypercube
#' @concept coin weighing
#' @export
#' @examples
#' space <- sequence_space("dna", 6)
#' landmarks <- resolving_set(space)
#' landmarks
#' coordinates <- embed_landmarks(space, landmarks, words = c("GATTAC", "gattca"))
#' locate_vertex(space, landmarks, coordinates)
#'
#' unresolved(space, landmarks$words[1:5])
#' metric_dimension(sequence_space(2, 7))
sequence_space <- function(alphabet, length) {
  check_given(missing(alphabet), "alphabet")
  check_given(missing(length), "length")
  is_count <- is_whole(1, .Machine$integer.max)
  size <- check_number(length, "length", "a whole number, 1 or more", is_count)
  letters <- strsplit(from_core(core_alphabet(check_alphabet(alphabet), size)), "")[[1]]
  fields <- list(letters = letters, length = as.integer(size), n = base::length(letters)^size)
  new_result(fields, "sequence_space")
}

# A name, a number, or several letters of one byte each.
check_alphabet <- function(alphabet) {
  if (is.numeric(alphabet) && length(alphabet) == 1) {
    return(check_number(alphabet, "alphabet", "a whole number from 2 to 64", is_whole(2, 64)))
  }
  is_vector <- inherits(alphabet, c("character", "factor", "numeric", "integer"))
  if (!is_vector || length(alphabet) == 0 || anyNA(alphabet)) {
    abort(
      "`alphabet` must be \"dna\", \"rna\" or \"protein\", a vector of letters or their number, ",
      "not ", describe(alphabet), "."
    )
  }
  check_letters(as.character(alphabet))
}

check_letters <- function(letters) {
  if (length(letters) == 1) {
    is_known <- grepl("^(dna|rna|protein)$", letters, ignore.case = TRUE, useBytes = TRUE)
    return(if (is_known) tolower(letters) else letters)
  }
  odd <- letters[nchar(letters, "bytes") != 1]
  if (length(odd) > 0) {
    abort("Each letter of `alphabet` must be one ASCII character, unlike ", describe(odd[1]), ".")
  }
  letters
}

is_space <- function(x) {
  inherits(x, "sequence_space") && is.list(x)
}

# Its fields may have been changed.
check_space <- function(space) {
  sequence_space(space[["letters"]], space[["length"]])
}

refuse_space <- function(x, name) {
  if (is_space(x)) {
    abort(
      "`", name, "` is a space of words, which this function does not take.",
      hint = "See ?sequence_space for those that do."
    )
  }
}

describe_space <- function(space) {
  letters <- paste(space$letters, collapse = "")
  paste(count_of(space$n, "word"), "of length", space$length, "over", letters)
}

#' @rdname sequence_space
#' @usage NULL
#' @export
print.sequence_space <- function(x, ...) {
  say("Sequence space: ", describe_space(x), ", by Hamming distance.")
  say("Pass it to `resolving_set()` or `metric_dimension()`.")
  invisible(x)
}

#' @rdname sequence_space
#' @usage NULL
#' @export
as.data.frame.sequence_space <- function(x, row.names = NULL, optional = FALSE, ...) {
  letters <- paste(x$letters, collapse = "")
  data.frame(letters = letters, length = x$length, words = x$n, row.names = row.names)
}
