# The ids of vertices (or columns) given as ids, names, a vertex sequence or a resolving set.
# Numbers are always ids and text is always names, so a vertex named "10" is never vertex 10.
as_ids <- function(vertices, input, name) {
  if (is_word_set(vertices)) {
    return(ids_from_names(vertices$words, input, name))
  }
  if (is_set(vertices)) {
    return(ids_from_set(vertices, input, name))
  }
  if (inherits(vertices, "igraph.vs")) {
    return(ids_from_sequence(vertices, input, name))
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
  ids_from_numbers(vertices %||% integer(), input, name)
}

check_ids <- function(ids, input, name) {
  wanted <- paste("ids from 1 to", format_count(input$columns))
  as.integer(check_numbers(ids %||% integer(), name, wanted, is_whole(1, input$columns)))
}

known_names <- function(input) {
  input$column_names %||% input[["labels"]]
}

ids_from_numbers <- function(numbers, input, name) {
  known <- known_names(input)
  by_name <- other_reading(numbers, known, name)
  if (is.null(by_name)) {
    return(check_ids(numbers, input, name))
  }
  as_text <- if (is.null(names(by_name))) "as.character()" else "names()"
  ids <- tryCatch(check_ids(numbers, input, name), metricdim_error = function(error) {
    abort(conditionMessage(error), hint = paste0("To mean names, use `", as_text, "`."))
  })
  if (!(name == "candidates" && setequal(ids, by_name))) {
    warn_ids_or_names(ids, by_name, known, name, as_text, input$is_igraph)
  }
  ids
}

# The vertices that `numbers` would be if they, or failing that their own names, were read as names.
# NULL when that is impossible or makes no difference.
other_reading <- function(numbers, known, name) {
  if (min(length(known), length(numbers)) == 0 || anyNA(numbers)) {
    return(NULL)
  }
  ids <- as.vector(magnitudes(numbers, name))
  at_ids <- if (all(ids >= 1 & ids <= length(known))) known[ids]
  if (identical(at_ids, names(numbers) %||% NA)) {
    return(NULL)
  }
  by_name <- if (!is.null(names(numbers))) match_once(names(numbers), known) else NA
  if (!anyNA(by_name)) {
    return(stats::setNames(by_name, names(numbers)))
  }
  by_name <- if (!identical(at_ids, as_names(ids))) match_numbers(numbers, known)
  if (!anyNA(by_name) && any(by_name != ids)) by_name
}

warn_ids_or_names <- function(ids, by_name, known, name, as_text = "as.character()",
                              takes_sequence = FALSE) {
  at <- which(ids != by_name)[1]
  warn(
    "`", name, "` is read as ids, which are positions: ", ids[at], " is the vertex named ",
    describe(known[ids[at]]), ". Read as a name, ", describe(known[by_name[at]]), " has the id ",
    by_name[at], ".",
    hint = paste0(
      "To mean names, use `", as_text, "`. To mean positions, ",
      if (takes_sequence) "use `igraph::V(x)[ ]`." else "give the names of those vertices as text."
    )
  )
}

# A set or a sequence may come from the same network in another order, which its names show.
carried_ids <- function(ids, names, input, name) {
  if (identical(input$column_names[ids], names)) ids else ids_from_names(names, input, name)
}

ids_from_set <- function(set, input, name) {
  ids <- as.vector(set[["vertices"]])
  names <- names(set[["vertices"]])
  if (!is.null(names) && !is.null(input$column_names)) {
    # The set of a family expects networks that lack some of its landmarks.
    may_lack <- !is.null(set[["networks"]]) && any(set$vertex_names %in% input$column_names)
    is_kept <- !may_lack | names %in% input$column_names
    return(carried_ids(ids[is_kept], names[is_kept], input, name))
  }
  known <- list(input$column_names, input[["labels"]])
  by_label <- find_names(names %||% origin_of(set, "labels")[ids], known)
  if (length(by_label) > 0 && !anyNA(by_label)) {
    return(by_label)
  }
  ids <- check_ids(ids, input, name)
  if (length(ids) > 0 && !is_same_network(set, input)) {
    warn(
      "`", name, "` was found on another network, and no names match its vertices to those of ",
      "`x`, so its ids are taken as they are.",
      hint = "Name the vertices of both, or pass the set's `$vertices` if the ids are right."
    )
  }
  ids
}

ids_from_sequence <- function(sequence, input, name) {
  ids <- as.vector(unclass(sequence))
  names <- names(sequence)
  if (!is.null(names) && !is.null(input$column_names)) {
    return(carried_ids(ids, names, input, name))
  }
  # A matrix keeps the ids of the graph that it was made from.
  keeps_ids <- !is_graph_input(input) || (!is.null(input[["as"]]) && !input$is_frame)
  if (keeps_ids || identical(igraph::graph_id(sequence), igraph::graph_id(input$graph))) {
    return(check_ids(ids, input, name))
  }
  if (is.null(names) || is.null(input[["labels"]])) {
    abort(
      "`", name, "` is a vertex sequence of another graph, and no names match it to `x`.",
      hint = paste0(
        if (input$is_igraph) "Take it from `igraph::V(x)`" else "Give names as text",
        ", or use `as.integer()` if the ids are the same."
      )
    )
  }
  ids_from_names(names, input, name)
}

ids_from_names <- function(names, input, name) {
  known <- known_names(input)
  if (length(names) > 0 && is.null(known)) {
    abort(
      "`", name, "` holds names, such as ", describe(names[1]), ", but `x` has none.",
      hint = "Give ids as numbers."
    )
  }
  ids <- match_once(names, known)
  repeated <- if (anyNA(ids)) names[is.na(ids) & !is.na(names) & names %in% known]
  if (length(repeated) > 0) {
    abort(
      "`", name, "` holds the name ", describe(repeated[1]),
      ", which occurs more than once in `x`.",
      hint = "Give ids as numbers."
    )
  }
  if (anyNA(ids)) {
    ids <- find_names(names, list(input$column_names, input[["labels"]]))
  }
  if (anyNA(ids)) {
    unknown <- names[is.na(ids)]
    abort(
      "`", name, "` holds names that are unknown in `x`: ", list_strings(unknown), ".",
      hint = lookalike_hint(unknown[1], known)
    )
  }
  ids
}

with_names <- function(ids, names) {
  stats::setNames(ids, names[ids])
}

# A number for each vertex, in their order, from a vector or the name of a vertex attribute. Of a
# table, `side` says whether they belong to the "rows" or the "columns". Units are the caller's own.
vertex_numbers <- function(values, input, name, side = "columns") {
  if (is_attribute_name(values) && is_graph_input(input)) {
    attribute <- find_attribute(values, igraph::vertex_attr_names(input$graph), name, "vertex")
    values <- unname(igraph::vertex_attr(input$graph)[[attribute]])
  }
  values <- as_named_values(values)
  noun <- if (is_graph_input(input)) c("vertex", "vertices") else c(sub("s$", "", side), side)
  known <- list(if (side == "rows") input$row_names else input$column_names, input[["labels"]])
  if (!(holds_numbers(values) || is.logical(values)) || length(values) != input[[side]]) {
    abort(
      "`", name, "` must be a number for each of the ", count_of(input[[side]], noun[1], noun[2]),
      if (is_graph_input(input)) ", or the name of a vertex attribute", ", not ", describe(values),
      ".", hint = lacking_hint(names(values), known[[1]])
    )
  }
  if (all(lengths(known) == 0)) {
    known[[2]] <- seq_along(values)
  }
  # A matrix of one column has its names in its rows.
  in_known_order(drop(magnitudes(values, name)), known, input, name, noun[1])
}

lacking_hint <- function(given, known) {
  lacking <- setdiff(known, given)
  if (length(lacking) > 0 && length(lacking) < length(known)) {
    paste0("It lacks ", list_strings(lacking), ".")
  }
}

in_known_order <- function(values, known, input, name, noun) {
  is_automatic <- is_numbering(names(values), "V") && !"V1" %in% known[[1]]
  if (is.null(names(values)) || is_automatic) {
    warn_if_order_unseen(as.vector(values), input, name)
  }
  order <- order_by_name(names(values), known, name, noun)
  as.vector(values)[order %||% seq_along(values)]
}
