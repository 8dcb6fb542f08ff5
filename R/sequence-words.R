# Words as a character vector, from every form that they are held in. The core checks the letters.
as_words <- function(words, name) {
  if (is_word_set(words)) {
    return(words$words)
  }
  words <- if (is.data.frame(words)) word_column(words, name) else words
  text <- if (is.character(words) && is.null(dim(words))) words else spelt_words(words, name)
  if (!is.character(text)) {
    abort(
      "`", name, "` must be words: strings, or sequences from Biostrings or ape, not ",
      describe(words), ".",
      hint = if (is.numeric(words)) "Write words of digits as text, so that they keep their zeros."
    )
  }
  if (anyNA(text)) {
    abort("`", name, "` holds NA at position ", which(is.na(text))[1], ".", hint = "Drop it.")
  }
  unclass(text)
}

# As of a set that went through a file. Without this header, a first word may have become one.
word_column <- function(table, name) {
  at <- which(plain_header(names(table)) == "word")
  if (length(at) != 1) {
    abort(
      "`", name, "` is a data frame, but has no single column `word`.",
      hint = "Pass the column that holds the words."
    )
  }
  clean_cells(table[[at]])
}

# NULL for what holds no words.
spelt_words <- function(words, name) {
  if (inherits(words, c("DNAbin", "AAbin"))) {
    return(ape_words(words, name))
  }
  if (is.null(words) || is.factor(words)) {
    return(stats::setNames(as.character(words), names(words)))
  }
  if (isS4(words)) {
    return(if (inherits(words, c("XString", "XStringSet", "XStringViews"))) as.character(words))
  }
  if (inherits(words, "alignment")) {
    return(stats::setNames(unlist(words$seq), words$nam))
  }
  joined_letters(words)
}

ape_words <- function(words, name) {
  need_package("ape", name)
  letters <- as.character(words)
  joined_letters(if (is.atomic(letters) && !is.matrix(letters)) list(letters) else letters)
}

# A matrix has a word in each row, and a list in each element.
joined_letters <- function(letters) {
  if (is.matrix(letters) && is.character(letters) && !anyNA(letters)) {
    columns <- lapply(seq_len(ncol(letters)), function(j) letters[, j])
    stats::setNames(do.call(paste0, c(list(character(nrow(letters))), columns)), rownames(letters))
  } else if (is.list(letters) && !is.object(letters) && !anyNA(letters, recursive = TRUE)) {
    if (all(vapply(letters, is.character, NA))) vapply(letters, paste, "", collapse = "")
  }
}

# In alphabetical order. Each takes about as much memory as ten of its distances.
all_words <- function(space, landmarks) {
  if (8 * space$n * (length(landmarks) + 10) > memory_budget()) {
    abort("`words` is missing, and the space has too many to embed them all.", hint = "Give some.")
  }
  words <- ""
  for (position in seq_len(space$length)) {
    words <- paste0(rep(words, each = length(space$letters)), space$letters)
  }
  words
}
