# Finds calls that give igraph an optional argument by position or by an abbreviation, both of which
# igraph 3.0 deprecates. tools/lint.R runs it.

# These say which vertices or edges a call is about. They stay positional, and some will be renamed.
selectors <- c("v", "vids", "nodes", "to", "eids", "index")

# The lines of a file, blank where they are not R code. Examples in roxygen comments count as code.
code_lines <- function(file) {
  lines <- readLines(file, encoding = "UTF-8")
  # Whether the last of the `borders` above each line is one of the `openings`.
  is_inside <- function(openings, borders) {
    !borders & c(FALSE, openings[borders])[cumsum(borders) + 1]
  }
  if (grepl("md$", file)) {
    return(ifelse(is_inside(grepl("^```[{]?r\\b", lines), startsWith(lines, "```")), lines, ""))
  }
  is_example <- is_inside(startsWith(lines, "#' @examples"), !grepl("^#'( [^@]|$)", lines))
  ifelse(is_example, gsub("^#'|\\\\do[a-z]+(?=[{])", "", lines, perl = TRUE), lines)
}

# The optional arguments that `call` gives to `fun` without their full names.
unnamed_options <- function(call, fun) {
  call <- call[!vapply(as.list(call), identical, NA, quote(...))]
  defaults <- vapply(formals(fun), deparse1, "")[-1]
  options <- setdiff(names(defaults)[nzchar(defaults)], selectors)
  # A call that does not match is of a later igraph, or fails when it is run.
  matched <- tryCatch(names(match.call(fun, call)), error = function(error) NULL)
  setdiff(intersect(matched, options), names(call))
}

igraph_faults_in <- function(file) {
  lines <- code_lines(file)
  tokens <- utils::getParseData(parse(text = lines, keep.source = TRUE), includeText = TRUE)
  # The package and its tests do not attach igraph, so there a bare name is one of their own.
  is_attached <- !grepl("^(R|tests)/", file) || any(grepl("library(igraph)", lines, fixed = TRUE))
  exports <- getNamespaceExports("igraph")
  is_export <- tokens$token == "SYMBOL_FUNCTION_CALL" & tokens$text %in% exports
  own <- sub(" <- function.*", "", lines)
  unlist(lapply(which(is_export), function(row) {
    name <- tokens$text[row]
    callee <- tokens[as.character(tokens$parent[row]), ]
    if (!callee$text %in% c(paste0("igraph::", name), if (is_attached) setdiff(name, own))) {
      return(NULL)
    }
    call <- tokens[as.character(callee$parent), ]
    siblings <- tokens[tokens$parent == call$parent, ]
    is_piped <- identical(siblings$text[match(call$id, siblings$id) - 1], "|>")
    text <- if (is_piped) paste("x |>", call$text) else call$text
    options <- unnamed_options(str2lang(text), getExportedValue("igraph", name))
    sprintf("%s:%d: Name `%s` in igraph's %s().", file, callee$line1, options, name)
  }))
}
