# Fills the measured figures of the docs from bench/results.dcf.
# Usage: Rscript tools/figures.R [check], where `check` changes nothing, and fails if they differ
#
# A comment asks for a table, which follows it, or within a line for one figure:
#   <!-- table: goals: A street grid | vertices > Vertices | seconds > Seconds -->
#   <!-- figure: goals: A street grid | vertices = 8,921 | seconds -->0.18<!-- -->
# After the name of the record, `column > Header` shows a column, and `column = a or b` keeps those
# rows. A figure of several cells is their range. In roxygen, the comment for a table is a line that
# starts with `# table:`, and may go on in lines that start with `#   |`.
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
    last <- at + sum(cumall(startsWith(lines[-seq_len(at)], "#   |")))
    request <- paste(sub("^#   ", "", lines[at:last]), collapse = " ")
    rest <- lines[-seq_len(last)]
    # Markdown needs a blank line on each side of a table.
    old <- cumall(startsWith(rest, paste0(prefix, "|")) | (seq_along(rest) == 1 & rest == ""))
    table <- paste0(prefix, table_lines(select_cells(sub(marker, "\\2", request, perl = TRUE))))
    gap <- if (prefix == "") ""
    rest <- rest[!old]
    lines <- c(lines[seq_len(last)], gap, table, if (!rest[1] %in% c("", NA)) gap, rest)
  }
  lines
}

cumall <- function(flags) cumsum(!flags) == 0

# A number may have commas, or be a fraction such as 1/40.
range_of <- function(cells) {
  if (length(cells) == 1) {
    return(cells)
  }
  values <- vapply(strsplit(gsub(",", "", cells), "/"), function(parts) {
    Reduce(`/`, as.double(parts))
  }, 0)
  stopifnot(!anyNA(values))
  paste(unique(cells[c(which.min(values), which.max(values))]), collapse = " to ")
}

with_figures <- function(lines) {
  found <- gregexpr("<!-- figure: .*? -->.*?<!-- -->", lines, perl = TRUE)
  regmatches(lines, found) <- lapply(regmatches(lines, found), vapply, function(text) {
    request <- sub("^<!-- figure: (.*?) -->.*", "\\1", text, perl = TRUE)
    paste0("<!-- figure: ", request, " -->", range_of(select_cells(request)), "<!-- -->")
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
