# Fills the measured figures of the docs from bench/results.dcf.
# Usage: Rscript tools/figures.R [check], where `check` changes nothing, and fails if they differ
#
# A comment asks for a table, which follows it, or within a line for one figure:
#   <!-- table: goals: A street grid | vertices > Vertices | seconds > Seconds -->
#   <!-- figure: goals: A street grid | vertices = 8,921 | seconds -->0.18<!-- -->
# After the name of the record, `column > Header` shows a column, and `column = a or b` keeps those
# rows. In roxygen, the comment for a table is a line that starts with `# table:`.
source("bench/results.R")

results <- read_results()

select_cells <- function(request) {
  parts <- strsplit(request, " | ", fixed = TRUE)[[1]]
  if (!parts[1] %in% results$Table) {
    stop(results_file(), " has no table \"", parts[1], "\".", call. = FALSE)
  }
  cells <- cells_of(results[results$Table == parts[1], ])
  is_filter <- grepl(" = ", parts[-1], fixed = TRUE) & !grepl(" > ", parts[-1], fixed = TRUE)
  for (filter in parts[-1][is_filter]) {
    wanted <- strsplit(sub("^.*? = ", "", filter, perl = TRUE), " or ", fixed = TRUE)[[1]]
    cells <- cells[cells[, sub(" = .*", "", filter)] %in% wanted, , drop = FALSE]
  }
  shown <- if (all(is_filter)) colnames(cells) else parts[-1][!is_filter]
  if (nrow(cells) == 0 || !all(sub(" > .*", "", shown) %in% colnames(cells))) {
    stop("No such rows or columns: ", request, call. = FALSE)
  }
  cells <- cells[, sub(" > .*", "", shown), drop = FALSE]
  colnames(cells) <- sub(".* > ", "", shown)
  cells
}

table_lines <- function(cells) {
  cells[] <- ifelse(cells %in% c("TRUE", "FALSE"), ifelse(cells == "TRUE", "yes", "no"), cells)
  paste("|", apply(rbind(colnames(cells), "---", cells), 1, paste, collapse = " | "), "|")
}

with_tables <- function(lines) {
  marker <- "^(<!-- |# )table: (.*?)( -->)?$"
  for (at in rev(grep(marker, lines, perl = TRUE))) {
    prefix <- if (startsWith(lines[at], "#")) "#' " else ""
    rest <- lines[-seq_len(at)]
    # Markdown needs a blank line between a comment and a table.
    old <- cumall(startsWith(rest, paste0(prefix, "|")) | (seq_along(rest) == 1 & rest == ""))
    table <- paste0(prefix, table_lines(select_cells(sub(marker, "\\2", lines[at], perl = TRUE))))
    lines <- c(lines[seq_len(at)], if (prefix == "") "", table, rest[!old])
  }
  lines
}

cumall <- function(flags) cumsum(!flags) == 0

with_figures <- function(lines) {
  found <- gregexpr("<!-- figure: .*? -->.*?<!-- -->", lines, perl = TRUE)
  regmatches(lines, found) <- lapply(regmatches(lines, found), vapply, function(text) {
    request <- sub("^<!-- figure: (.*?) -->.*", "\\1", text, perl = TRUE)
    cell <- select_cells(request)
    if (length(cell) != 1) {
      stop("More than one figure: ", request, call. = FALSE)
    }
    paste0("<!-- figure: ", request, " -->", cell, "<!-- -->")
  }, "")
  lines
}

is_check <- identical(commandArgs(trailingOnly = TRUE), "check")
stale <- Filter(function(page) {
  lines <- readLines(page)
  filled <- with_figures(with_tables(lines))
  if (!is_check && !identical(filled, lines)) {
    writeLines(filled, page)
  }
  !identical(filled, lines)
}, Sys.glob(c("README.md", "docs/*.md", "vignettes/*.Rmd", "R/*.R")))
if (is_check && length(stale) > 0) {
  stop("Run `Rscript tools/figures.R`: the figures differ in ", toString(stale), ".", call. = FALSE)
}
