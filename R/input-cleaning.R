# The cleaning that every table passes: of edges, traits, readings, scenarios, costs or groups. It
# removes only what can have no meaning. What may have one, such as a code, is only recognised here.

# Text and factors without the spaces around their cells, and with NA for SPSS's codes for missing.
clean_cells <- function(values) {
  if (is.factor(values)) {
    levels(values) <- trim(levels(values))
  }
  if (is.character(values)) trim(unwrap(values)) else values
}

# Those of `rows` whose cells hold nothing, or only separators or a ruled line.
blank_rows <- function(columns, rows = seq_along(columns[1][[1]])) {
  for (column in Filter(is.atomic, columns)) {
    cells <- if (is.null(dim(column))) clean_cells(column[rows]) else logical(length(rows))
    text <- if (is.character(cells) || is.factor(cells)) cells else "none"
    rows <- rows[is.na(cells) | grepl("^([;,|\t ]*|[-=_]{3,})$", text, useBytes = TRUE)]
  }
  rows
}

# Columns with clean cells, and without the `blank` rows.
clean_table <- function(columns, blank = blank_rows(columns)) {
  lapply(columns, function(column) {
    kept <- if (length(blank) > 0) column[-blank] else column
    # Subsetting strips the class of numbers whose package is not loaded.
    if (is.object(column) && !is.object(kept)) mostattributes(kept) <- attributes(column)
    clean_cells(kept)
  })
}

# A data frame of names and values as a named vector. Anything else only has its cells cleaned.
as_named_values <- function(values) {
  pair <- if (is.data.frame(values) && length(values) == 2) clean_table(values)
  if (is.null(pair)) clean_cells(values) else stats::setNames(pair[[2]], as_names(pair[[1]]))
}

without_codes <- function(values, codes) {
  spell <- if (is_plain_number(values) && is.numeric(codes)) identity else as_cells
  if (length(codes) == 0) values else replace(values, spell(values) %in% spell(codes), NA)
}

# Whether each text is what files write for a missing entry. `also` are further words.
spells_missing <- function(text, also = NULL) {
  words <- any_of("[-?._ ]*", "#?n/a", "<na>", "null", "missing", "unknown", "no ?call", also)
  grepl(paste0("^", words, "$"), text, ignore.case = TRUE, perl = TRUE, useBytes = TRUE)
}

# What programs write for a missing number.
number_codes <- c(0, -1, 10^(1:7) - 1, 1 - 10^(1:7))

# The codes among `numbers` that stand apart: alone below 0, or rare and beyond the others by more
# than those are wide. Small gaps do not count, nor -1 beside 0 and 1, nor 0 beside one number.
stray_codes <- function(numbers) {
  numbers <- numbers[is.finite(numbers)]
  extremes <- unique(if (length(numbers) > 0) range(numbers))
  Filter(function(code) {
    others <- range(numbers[numbers != code])
    is_rare <- mean(numbers == code) <= 0.5 && (code != 0 || others[1] < others[2])
    is_far <- is_rare && max(others[1] - code, code - others[2]) > max(diff(others), 4)
    is_far || (code < 0 && others[1] >= 0 && (code < -1 || others[2] > 1))
  }, if (length(extremes) == 2) intersect(extremes, number_codes))
}

# Of the numbers that some texts spell: whether each is such a code, or a word among numbers.
is_stray <- function(numbers) {
  numbers %in% stray_codes(numbers) | (is.na(numbers) & mean(is.na(numbers)) < 0.5)
}
