format_count <- function(number) {
  format(number, big.mark = ",", scientific = FALSE, trim = TRUE)
}

count_of <- function(number, singular, plural = paste0(singular, "s")) {
  paste(format_count(number), if (number == 1) singular else plural)
}

# Rounded down, so that "100%" means all.
format_share <- function(share) {
  paste0(format(floor(1000 * share + 1e-9) / 10), "%")
}

format_length <- function(length, unit) {
  paste(c(format(length, big.mark = ","), unit), collapse = " ")
}

list_some <- function(values, limit = 10) {
  shown <- paste(utils::head(values, limit), collapse = ", ")
  if (length(values) <= limit) {
    return(shown)
  }
  paste(shown, "and", format_count(length(values) - limit), "more")
}

# A number for each block. A plain "and 10 more" would read as a part of the last.
list_blocks <- function(numbers, limit = 16) {
  shown <- toString(format(utils::head(numbers, limit), scientific = FALSE, trim = TRUE))
  rest <- length(numbers) - limit
  if (rest > 0) paste0(shown, " (and ", count_of(rest, "more block"), ")") else shown
}

# Prints one paragraph, wrapped to the console.
say <- function(...) {
  writeLines(strwrap(paste0(...), width = getOption("width"), exdent = 2))
}

`%||%` <- function(value, default) {
  if (is.null(value)) default else value
}
