# Tables of text or factors, whose entries are only equal or not.

# Trimmed text, with NA for a blank.
as_cells <- function(values) {
  cells <- trim(as_utf8(as_names(values)))
  replace(cells, cells %in% c("", "NA", "NaN"), NA)
}

# NA for a blank.
spells_number <- function(values) {
  cells <- as_cells(values)
  replace(!is.na(text_numbers(cells)), is.na(cells), NA)
}

# Unless it is `stated`, text that spells only numbers is read by its values.
is_text <- function(values, stated = NULL) {
  (is.character(values) || is.factor(values)) &&
    (!is.null(stated) || !all(spells_number(unique(as.character(values))), na.rm = TRUE))
}

# `columns` is a list of vectors that fill the table, and `shape` as from `matrix_shape()`.
text_input <- function(columns, shape) {
  cells <- unlist(lapply(columns, as_cells), use.names = FALSE)
  levels <- unique(cells)
  levels <- levels[!is.na(levels)]
  values <- matrix(as.double(match(cells, levels)), shape$rows, shape$columns)
  c(shape, list(values = values, levels = levels), count_unknown(values))
}

warn_if_codes_merge <- function(values, name) {
  cells <- if (is.character(values) || is.factor(values)) unique(as_cells(unique(c(values))))
  numbers <- suppressWarnings(as.double(cells))
  twin <- anyDuplicated(numbers, incomparables = NA)
  if (twin > 0) {
    warn(
      "`", name, "` is read as numbers, so ", describe(cells[match(numbers[twin], numbers)]),
      " and ", describe(cells[twin]), " are equal.",
      hint = "If they are codes, `trait_table()` takes them as they are spelled."
    )
  }
}

# The cells of readings, for `text_readings()` once they are in order.
reading_cells <- function(values, input, ...) {
  if (!is.atomic(values) || is.null(values)) {
    abort("`observed` must hold text like that of the table, not ", describe(values), ".")
  }
  with_shape_of(without_codes(as_cells(values), input[["stated"]]$na), values)
}

# A reading that the table does not hold differs from all its entries.
text_readings <- function(cells, levels) {
  absent <- setdiff(cells, c(levels, NA))
  if (length(absent) > 0) {
    warn(
      "No row fits the readings ", list_some(spell_out(absent), 4), ", which occur nowhere in `x`.",
      hint = c(
        paste0("Spell them like its entries (", list_some(levels, 6), "), or write NA."),
        if (any(absent %in% c(TRUE, FALSE))) "To keep T and F, use `colClasses = \"character\"`."
      )
    )
  }
  with_shape_of(replace(as.double(match(cells, levels, nomatch = 0)), is.na(cells), NA), cells)
}
