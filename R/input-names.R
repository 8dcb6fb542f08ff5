# Matching the names that data come with to those of vertices, landmarks or blocks.

# Any vector as names. `as.character()` would write 100000 as "1e+05".
as_names <- function(values) {
  values <- unwrap(values)
  if (inherits(values, "integer64")) {
    need_package("bit64", "integer64")
  }
  text <- as.character(values)
  if (is.numeric(values) && !is.object(values)) {
    whole <- which(values == round(values) & abs(values) >= 1e5 & abs(values) < 1e18)
    # Only these can come out in scientific notation, and the others are spelled when needed.
    whole <- whole[values[whole] %% 1e4 == 0 | abs(values[whole]) >= 1e15]
    if (length(whole) > 0) {
      text[whole] <- sprintf("%.0f", values[whole])
    }
  }
  text
}

# The ways in which reading a file respells a name, most faithful first. Each is applied to both
# sides: `read.csv()` turns the headers "1" and "a b" into "X1" and "a.b", and a cell "007" into 7.
spellings <- list(
  identity,
  function(names) trim(as_utf8(names)),
  function(names) {
    names <- trim(replace(names, !validEnc(names), NA))
    replace(make.names(names), is.na(names), NA)
  },
  function(names) suppressWarnings(as.double(replace(names, !validEnc(names), NA)))
)

# The position of each of `given` among the `known` names, or NA. `known` may be a list of
# alternatives, such as names and labels. One spelling serves all names: the first that finds most.
# A name that fits several is not found.
find_names <- function(given, known) {
  best <- rep(NA_integer_, length(given))
  given <- as_names(given)
  for (spell in spellings) {
    for (names in Filter(length, if (is.list(known)) known else list(known))) {
      found <- match_once(spell(given), spell(as_names(names)))
      if (!anyNA(found)) {
        return(found)
      }
      if (sum(is.na(found)) < sum(is.na(best))) {
        best <- found
      }
    }
  }
  best
}

match_once <- function(given, known) {
  hits <- which(known %in% given[!is.na(given)])
  hits <- hits[!known[hits] %in% known[hits][duplicated(known[hits])]]
  hits[match(given, known[hits])]
}

# Whether `given` merely numbers its elements in order, after one of `prefixes`.
is_numbering <- function(given, prefixes) {
  any(vapply(prefixes, function(prefix) identical(given, paste0(prefix, seq_along(given))), NA))
}

# How to put elements with the names `given` into the order of `wanted`, or NULL to leave them as
# they are. There are as many of each. `wanted` may be a list of alternatives, the first being the
# names proper. `name` is the argument, and `noun` what each element belongs to.
order_by_name <- function(given, wanted, name, noun) {
  wanted <- if (is.list(wanted)) wanted else list(wanted)
  if (length(given) == 0 || any(vapply(wanted, function(x) identical(as_names(x), given), NA))) {
    return(NULL)
  }
  found <- find_names(given, wanted)
  is_complete <- !anyNA(found) && !anyDuplicated(found)
  is_exact <- any(given %in% wanted[[1]])
  # X1, X2, ... in order may be R's own numbering as well as the names 1, 2, ...
  is_doubtful <- !is_exact & isTRUE(is.unsorted(found)) & is_numbering(given, c("", "X", "V"))
  if (is_complete && !is_doubtful) {
    return(order(found))
  }
  if (is_exact) {
    abort_unmatched(found, wanted[[1]], name, noun)
  }
  if (!is_numbering(given, "V")) {
    warn_by_position(given, Find(length, wanted), name, noun)
  }
  NULL
}

abort_unmatched <- function(found, wanted, name, noun) {
  lacking <- wanted[!seq_along(wanted) %in% found][1]
  abort(
    "`", name, "` is matched by name, but has no element of its own for ", noun, " ",
    describe(lacking), ".",
    hint = "Use `unname()` to match by position."
  )
}

warn_by_position <- function(given, wanted, name, noun) {
  warn(
    "`", name, "` is matched by position, because its names (", list_some(given, 4),
    ") do not tell which ", noun, " is meant",
    if (length(wanted) > 0) paste0(" (", list_some(wanted, 4), ")"), ".",
    hint = "Mend the names, or use `unname()` if the order is right."
  )
}

# A list of edges numbers its vertices as they first appear, which its user never sees. Values
# without names are safe only if they would be the same in sorted order. `values` is a vector, or a
# matrix with a row for each vertex.
warn_if_order_unseen <- function(values, input, name) {
  names <- input$row_names
  is_seen <- is.null(input[["ends"]]) && !isTRUE(input[["family"]]$vertex_counts[1] < input$rows)
  if (is_seen || is.null(names) || NROW(values) != length(names)) {
    return(invisible())
  }
  numbers <- text_numbers(names)
  sorted <- order(if (anyNA(numbers)) natural_keys(names) else numbers, method = "radix")
  is_rows <- is.matrix(values)
  if (any(values != if (is_rows) values[sorted, ] else values[sorted], na.rm = TRUE)) {
    warn(
      "`", name, "` is matched by position, and the vertices come in the order of their first ",
      if (is.null(input[["ends"]])) "networks (" else "edges (",
      list_some(names, 4), "), which is not their sorted order.",
      hint = sprintf("Name each %s of `%s` by its vertex.", if (is_rows) "row" else "element", name)
    )
  }
}

# Keys by which "J2" sorts before "J10".
natural_keys <- function(names) {
  names <- tolower(as_utf8(names))
  stems <- sub("[0-9]+$", "", names)
  sprintf("%s %03d%s", stems, nchar(names) - nchar(stems), names)
}

# The `label` attribute, where GML and GraphML files keep names. Sets are never named by it.
vertex_labels <- function(graph) {
  labels <- igraph::vertex_attr(graph, name = "label")
  if (is.atomic(labels) && !is.null(labels)) as_names(labels)
}

# The names by which the vertices of a graph can be matched: `name`, or failing that `label`.
vertex_names <- function(graph) {
  names <- igraph::vertex_attr(graph, name = "name")
  if (is.null(names)) vertex_labels(graph) else as.character(names)
}

# The position of each of `numbers` among names that spell numbers, or NA. R writes 100000 in two
# ways.
match_numbers <- function(numbers, known) {
  found <- match_once(as_names(numbers), known)
  short <- as.character(as.vector(magnitudes(numbers, "numbers")))
  again <- which(is.na(found) & short != as_names(numbers))
  if (length(again) > 0) replace(found, again, match_once(short[again], known)) else found
}

# The attribute or column that the argument `name` asks for, however a file has respelled it.
find_attribute <- function(wanted, attributes, name, kind) {
  at <- find_names(wanted, attributes)
  if (is.na(at)) {
    at <- match_once(plain_header(wanted), plain_header(as.character(attributes)))
  }
  if (is.na(at)) {
    abort(
      "`", name, "` names the ", kind, " attribute ", describe(wanted), ", which `x` lacks.",
      hint = if (length(attributes) > 0) paste0("It has ", list_some(attributes), ".")
    )
  }
  attributes[at]
}
