# The ids of vertices (or columns) given as ids, names, a vertex sequence or a resolving set.
# Numbers are always ids and text is always names, so a vertex named "10" is never vertex 10.
as_ids <- function(vertices, input, name) {
  if (inherits(vertices, c("resolving_set", "igraph.vs"))) {
    vertices <- carried_vertices(vertices, input)
  }
  if (is.factor(vertices) || is.character(vertices)) {
    return(ids_from_names(as.character(vertices), input, name))
  }
  if (!is.null(vertices) && !is.numeric(vertices)) {
    abort(
      "`", name, "` must be ids, names, a vertex sequence or a resolving set, not ",
      describe(vertices), ".",
      hint = if (is.logical(vertices)) "Turn a logical vector into ids with `which()`."
    )
  }
  wanted <- paste("ids from 1 to", format_count(input$columns))
  as.integer(check_numbers(vertices %||% integer(), name, wanted, is_whole(1, input$columns)))
}

# A set or a sequence may come from the same network in another order, which its names show.
carried_vertices <- function(source, input) {
  ids <- if (is.list(source)) source$vertices else source
  names <- names(ids)
  ids <- as.vector(unclass(ids))
  if (is.null(names) || is.null(input$column_names) || identical(input$column_names[ids], names)) {
    return(ids)
  }
  names
}

ids_from_names <- function(names, input, name) {
  known <- input$column_names
  if (length(names) > 0 && is.null(known)) {
    abort(
      "`", name, "` holds names, such as ", describe(names[1]), ", but `x` has none.",
      hint = "Give ids as numbers."
    )
  }
  ids <- match(names, known, incomparables = NA)
  if (anyNA(ids)) {
    unknown <- encodeString(names[is.na(ids)], quote = "\"")
    abort("`", name, "` holds names that are unknown in `x`: ", list_some(unknown, 5), ".")
  }
  ambiguous <- names[names %in% known[duplicated(known)]]
  if (length(ambiguous) > 0) {
    abort(
      "`", name, "` holds the name ", describe(ambiguous[1]),
      ", which occurs more than once in `x`.",
      hint = "Give ids as numbers."
    )
  }
  ids
}

with_names <- function(ids, names) {
  stats::setNames(ids, names[ids])
}
