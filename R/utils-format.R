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

# With a `noun` the rest stand in brackets, where "and 10 more" would read as a part of a number.
list_some <- function(values, limit = 10, noun = NULL) {
  shown <- paste(utils::head(values, limit), collapse = ", ")
  rest <- length(values) - limit
  if (rest <= 0) {
    shown
  } else if (is.null(noun)) {
    paste(shown, "and", format_count(rest), "more")
  } else {
    paste0(shown, " (and ", count_of(rest, paste("more", noun)), ")")
  }
}

capitalise <- function(text) {
  paste0(toupper(substr(text, 1, 1)), substring(text, 2))
}

quoted <- function(names) {
  sprintf("`%s`", names)
}

# The first few of these strings, as they would be typed.
list_strings <- function(strings) {
  list_some(encodeString(strings, quote = "\""), 5)
}

# What to call the vertices `ids` in a print: their `names`, or the id of each that lacks one.
# `names` has one for each of `ids`, or is NULL.
name_or_id <- function(ids, names = base::names(ids)) {
  shown <- as_names(as.vector(ids))
  is_named <- !names %in% c(NA, "")
  replace(shown, which(is_named), names[is_named])
}

list_blocks <- function(numbers) {
  list_some(format(numbers, scientific = FALSE, trim = TRUE), 16, "block")
}

# Prints one paragraph, wrapped to the console.
say <- function(...) {
  writeLines(strwrap(paste0(...), width = getOption("width"), exdent = 2))
}

`%||%` <- function(value, default) {
  if (is.null(value)) default else value
}
