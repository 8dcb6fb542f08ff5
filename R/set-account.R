# What was read: the line that a set prints about it, and the lengths that were left unused.

# Plain data for a set's `origin`. `input` has its edges.
new_account <- function(input, view) {
  if (!is_graph_input(input)) {
    return(c(
      list(columns = input$columns), events = nrow(input[["events"]]$times),
      unknown = input[["unknown"]], is_text = if (!is.null(input[["levels"]])) TRUE,
      named_by = if (!all(input[["named_by"]] %in% blank_headers)) toString(input$named_by)
    ))
  }
  list(
    edges = nrow(input$edges), ends = input[["ends"]], lengths = view[["source"]],
    unused = names(view[["unused"]])
  )
}

# Sets that were stored without an account print none.
print_account <- function(set) {
  account <- origin_of(set, "account")
  if (is.null(account)) {
    return(invisible())
  }
  unit <- if (!is.null(set[["unit"]])) paste(" in", set[["unit"]])
  if (is_table_set(set)) {
    return(print_table_account(set$n, account, unit))
  }
  is_directed <- isTRUE(origin_of(set, "directed"))
  is_one_way <- is_directed && set$mode != "all"
  ends <- quoted(account[["ends"]])
  say(
    "Read: ", count_of(set$n, "vertex", "vertices"), ", ",
    count_of(account$edges, if (is_one_way) "one-way edge" else "edge"),
    if (length(ends) > 0) {
      sprintf(if (is_one_way) " from %s to %s" else " between %s and %s", ends[1], ends[2])
    },
    if (is_directed && !is_one_way) " (direction ignored)",
    if (is.null(account$lengths)) ", in steps" else paste0(", lengths", unit, " from "),
    account$lengths,
    if (length(account$unused) > 0) paste0(" (", list_some(quoted(account$unused), 6), " not used)")
  )
}

print_table_account <- function(rows, account, unit) {
  unknown <- account[["unknown"]]
  say(
    "Read: a table of ", count_of(rows, "row"), " and ", count_of(account$columns, "column"), unit,
    if (isTRUE(account[["is_text"]])) ", as text",
    if (!is.null(account[["named_by"]])) paste(", with names from", quoted(account$named_by)),
    if (!is.null(unknown)) {
      paste0(
        ", with ", count_of(unknown, "unknown entry", "unknown entries"),
        ". NA separates nothing; ",
        "write Inf for \"unreachable\"."
      )
    }
  )
}

# The edge attributes that hold numbers, also as the text that a decimal comma leaves them in.
numeric_attributes <- function(graph) {
  Filter(function(values) {
    if (!is.character(values) && !is.factor(values)) {
      return(holds_numbers(values) && !is_instant(values))
    }
    text <- as.character(utils::head(values, kind_glance))
    mean(grepl("^ *[0-9][0-9.,]* *$", text, useBytes = TRUE)) > 0.5 && length(text) > 0
  }, igraph::edge_attr(graph))
}

# The names of the unused columns that may hold lengths, the likeliest first. One counts unless its
# header or its values show something else.
unused_lengths <- function(view) {
  columns <- view[["unused"]]
  if (length(columns) == 0 || is_no_weights(view$weights) || view$metric == "adjacency") {
    return(character())
  }
  headers <- names(columns)
  is_named <- has_word(headers, length_words) | grepl("length|dist(ance)?$", header_key(headers))
  is_timed <- vapply(columns, is_duration, NA)
  is_able <- vapply(columns, could_be_lengths, NA)
  is_likely <- is_named | is_timed
  headers[c(which(is_likely), which(!is_likely & is_able & !is_other_than_length(headers)))]
}

# Not negative, and not a count of the rows.
could_be_lengths <- function(values) {
  numbers <- tryCatch(
    magnitudes(utils::head(values, kind_glance), "weights"), metricdim_error = function(error) -1
  )
  is_count <- length(numbers) > 2 && isTRUE(all(diff(numbers) == 1))
  !is_count && !any(numbers < 0, na.rm = TRUE)
}

unused_lengths_hint <- function(columns) {
  paste0("To measure by it, use `weights = ", describe(columns[1]), "`.")
}

# `amounts` are the checked lengths that the call gave, by the names of their arguments.
warn_if_in_steps <- function(view, amounts) {
  amounts <- unlist(amounts)
  amounts <- amounts[amounts > 0 & amounts < Inf]
  columns <- if (length(amounts) > 0) unused_lengths(view)
  if (length(columns) > 0) {
    warn(
      "`", names(amounts)[1], " = ", format(amounts[[1]]), "` is taken in steps, because ",
      quoted(columns[1]), " is not used for the lengths of the edges",
      if (length(columns) > 1) paste0(" (nor is ", list_some(quoted(columns[-1]), 3), ")"), ".",
      hint = paste(unused_lengths_hint(columns), "To count steps, use `weights = NA`.")
    )
  }
}

# The same for a query. What it takes from its set was warned of when the set was found.
warn_if_query_in_steps <- function(query, ...) {
  given <- names(Filter(Negate(is.null), list(...)))
  warn_if_in_steps(query$view, query$settings[c(given, if (query$is_spaced) "spacing")])
}
