# Text as files leave it: padded, in any encoding, or never split into columns.

# Text that patterns and `tolower()` accept in every locale. Bytes of no declared encoding are taken
# for UTF-8 where they can be, and otherwise for Latin-1.
as_utf8 <- function(text) {
  wide <- which(grepl("[^\\x01-\\x7f]", text, perl = TRUE, useBytes = TRUE))
  if (length(wide) > 0) {
    is_utf8 <- validUTF8(text[wide]) & Encoding(text[wide]) != "latin1"
    Encoding(text[wide]) <- ifelse(is_utf8, "UTF-8", "latin1")
    text[wide] <- enc2utf8(text[wide])
  }
  text
}

# Without the spaces and the byte-order mark that files leave around a cell.
trim <- function(text) {
  at <- which(grepl("^[^!-~]|[^!-~]\\z", text, perl = TRUE, useBytes = TRUE))
  if (length(at) == 0) {
    return(text)
  }
  padded <- as_utf8(text[at])
  trimmed <- gsub("^[\\h\\v\ufeff]+|[\\h\\v\ufeff]+$", "", padded, perl = TRUE)
  # A name must still equal its unpadded copies, which keep the file's own bytes.
  is_native <- Encoding(text[at]) == "unknown"
  is_latin1 <- is_native & !validUTF8(text[at])
  changed <- trimmed != padded
  trimmed[is_latin1] <- iconv(trimmed[is_latin1], "UTF-8", "latin1", sub = "?")
  Encoding(trimmed) <- ifelse(is_native, "unknown", Encoding(trimmed))
  replace(text, at[changed], trimmed[changed])
}

# NA where text spells no number.
text_numbers <- function(text) {
  suppressWarnings(as.double(as_utf8(text)))
}

# Whether each text starts as a date or a time of day is written.
spells_time <- function(text) {
  pattern <- "^ *(\\d{4}[-/]\\d\\d?[-/]\\d|\\d\\d?[-/.]\\d\\d?[-/.]\\d{4}|\\d\\d?:\\d\\d)"
  grepl(pattern, text, perl = TRUE, useBytes = TRUE)
}

separators <- data.frame(
  mark = c(";", "\t", "|", ",", " "), name = c("semicolons", "tabs", "bars", "commas", "spaces"),
  reader = c(
    "read.csv2(file)", "read.delim(file)", "read.csv(file, sep = \"|\")", "read.csv(file)",
    "read.csv(file, sep = \"\")"
  )
)

# Rows. A separator shows in the first few.
separator_glance <- 20

# A file that is read with the wrong separator has one column. Decimal commas split it once more,
# and the first part becomes the row names.
check_split <- function(table, name) {
  if (!is.data.frame(table) || length(table) != 1 || !is.atomic(table[[1]])) {
    return(invisible())
  }
  first_of <- function(values) as.character(utils::head(values, separator_glance))
  cells <- trim(first_of(table[[1]]))
  cells <- cells[!cells %in% c(NA, "") & !(spells_time(cells) & !grepl("[;\t|]", as_utf8(cells)))]
  separates <- function(mark, text) {
    length(text) > 0 && all(grepl(mark, text, fixed = TRUE, useBytes = TRUE))
  }
  # Commas and spaces also stand in single values, but then not in the header.
  has_plain_header <- !any(grepl("[^[:alnum:]_]|^V1$", names(table), useBytes = TRUE))
  found <- which(vapply(separators$mark, function(mark) {
    if (mark %in% c(",", " ")) {
      return(!has_plain_header && separates(mark, cells))
    }
    separates(mark, cells) || separates(mark, first_of(rownames(table)))
  }, NA))[1]
  if (!is.na(found)) {
    abort(
      "`", name, "` has one column, whose cells hold ", separators$name[found],
      ": its file was read with the wrong separator.",
      hint = paste0("Read it with `", separators$reader[found], "`.")
    )
  }
}
