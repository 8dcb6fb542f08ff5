# Matrices: as the table itself, or as the adjacency matrix of a network.

# Whether `x` is of a class from the Matrix package, which is optional.
is_matrix_class <- function(x, class) {
  isS4(x) && requireNamespace("Matrix", quietly = TRUE) && methods::is(x, class)
}

is_any_matrix <- function(x) {
  is.matrix(x) || is_matrix_class(x, "Matrix")
}

# A table as the core reads it: `rows`, `columns`, their names, the entries, their `unit` and how
# many are `unknown`. Text becomes positions among its `levels`. `stated` is from `trait_table()`.
table_input <- function(x, name = "x", is_adjacency = FALSE, takes_text = FALSE, stated = NULL) {
  if (is_matrix_class(x, "sparseMatrix")) {
    return(sparse_input(x, name, is_adjacency))
  }
  if (inherits(x, "dist")) {
    x <- matrix_from_dist(x, name)
  } else if (is.data.frame(x)) {
    return(frame_input(x, name, is_adjacency, takes_text, stated))
  } else if (is_matrix_class(x, "Matrix")) {
    x <- as.matrix(x)
  } else if (takes_text && is.matrix(x) && is_text(x, stated)) {
    return(text_input(list(x), matrix_shape(x)))
  }
  dense_input(x, name, is_adjacency)
}

dense_input <- function(x, name, is_adjacency) {
  if (!is.matrix(x) || !(holds_numbers(x) || is.logical(x))) {
    abort(
      "`", name, "` must be an igraph graph, another network or a numeric matrix, not ",
      describe(x), ".",
      hint = c(
        "The other networks are data frames of edges, statnet networks and phylo trees.",
        "For graph6 lines, use `metric_census()`. A file must be read first."[is.character(x)],
        "For several networks, use `network_family()`."[inherits(x, "list")],
        "For all words of one length, use `sequence_space()`."[is.character(x) || isS4(x)],
        "For a table, try `as.character()` or `as.matrix()` with `as`."[is.object(x)]
      )
    )
  }
  if (is_text(x) && (ncol(x) %in% 2:3 || mean(spells_number(x), na.rm = TRUE) < 0.5)) {
    abort("`", name, "` is a matrix of text.", hint = "Use `as = \"edges\"` or `as = \"table\"`.")
  }
  warn_if_codes_merge(x, name)
  values <- magnitudes(x, name)
  if (is_adjacency && anyNA(values)) {
    abort_missing_entry(name, arrayInd(which(is.na(values))[1], dim(x)))
  }
  c(matrix_shape(x), list(values = values, unit = unit_of(x, name)), count_unknown(values))
}

sparse_input <- function(x, name, is_adjacency) {
  for (class in c("CsparseMatrix", "generalMatrix", "dMatrix")) {
    x <- methods::as(x, class)
  }
  if (is_adjacency && anyNA(x@x)) {
    at <- which(is.na(x@x))[1]
    abort_missing_entry(name, c(x@i[at] + 1, findInterval(at - 1, x@p)))
  }
  c(matrix_shape(x), list(values = x@x, column_starts = x@p, row_ids = x@i), count_unknown(x@x))
}

matrix_shape <- function(x) {
  list(rows = nrow(x), columns = ncol(x), row_names = rownames(x), column_names = colnames(x))
}

count_unknown <- function(values) {
  if (anyNA(values)) list(unknown = sum(is.na(values)))
}

abort_missing_entry <- function(name, at) {
  abort(
    "`", name, "` must not have missing entries, but entry [", at[1], ", ", at[2], "] is NA.",
    hint = paste0("If NA means no edge, use `", name, "[is.na(", name, ")] <- 0`.")
  )
}

# Column by column, since `as.matrix()` takes several times the memory of its result.
matrix_from_dist <- function(x, name) {
  size <- attr(x, "Size")
  if (!is.numeric(size) || length(x) != size * (size - 1) / 2) {
    abort("`", name, "` is of class dist, but its `Size` does not fit its length.")
  }
  if (8 * size^2 > memory_budget()) {
    abort(
      "The table of `", name, "` takes ", format_count(8 * size^2), " bytes, beyond the budget.",
      hint = "Raise `options(metricdim.memory)`."
    )
  }
  labels <- attr(x, "Labels")
  table <- matrix(0, size, size, dimnames = if (!is.null(labels)) rep(list(as_names(labels)), 2))
  done <- 0
  for (column in seq_len(max(size - 1, 0))) {
    below <- (column + 1):size
    table[column, below] <- table[below, column] <- .subset(x, done + seq_along(below))
    done <- done + length(below)
  }
  with_unit(table, unit_of(x, name))
}

frame_input <- function(x, name, is_adjacency, takes_text, stated) {
  table <- split_frame(x, name, stated)
  if (!takes_text || !any(vapply(table$columns, is_text, NA, stated))) {
    lapply(table$columns, warn_if_codes_merge, name)
    input <- dense_input(numeric_table(table, name), name, is_adjacency)
    return(c(input, table$origin, list(has_flags = any(vapply(table$columns, is.logical, NA)))))
  }
  shape <- list(
    rows = table$rows, columns = length(table$columns), row_names = table$row_names,
    column_names = names(table$columns)
  )
  c(text_input(table$columns, shape), table$origin)
}

# The `columns` of a data frame, its `row_names`, and in `origin` the headers of those, if any.
split_frame <- function(x, name, stated = NULL) {
  check_split(x, name)
  columns <- as.list(x)
  for (column in columns) {
    if (!is.null(dim(column)) || !(holds_numbers(column) || is.logical(column))) {
      abort(
        "`", name, "` must hold numbers or text, but has a column that is ", describe(column), "."
      )
    }
  }
  table <- if (is.null(stated)) guess_rows(columns, is.character(attr(x, "row.names")), name)
  id <- stated$id %||% table$id
  columns <- clean_table(columns, table$dropped)
  names <- Reduce(paste, lapply(columns[id], as_names))
  list(
    rows = nrow(x) - length(table$dropped), columns = columns[setdiff(seq_along(columns), id)],
    row_names = names %||% if (.row_names_info(x) > 0) rownames(x),
    origin = if (length(id) > 0) list(named_by = names(columns)[id])
  )
}

# The column `id` that names the rows, if any, and the blank rows that are `dropped`. Rows are ids,
# so only those at the end can go. Without names, a blank row may be one of unknown entries.
guess_rows <- function(columns, has_names, name) {
  blank <- if (!has_names) blank_rows(columns)
  rows <- setdiff(seq_along(columns[1][[1]]), blank)
  if (length(columns) == 0 || !starts_with_names(lapply(columns, `[`, rows), has_names, name)) {
    return(NULL)
  }
  # A header or a line of units is the only word in a column of numbers.
  spelled <- lapply(lapply(Filter(Negate(is.numeric), columns[-1]), utils::head, 20), spells_number)
  headed <- vapply(spelled, function(is) identical(which(!is), 1L) & sum(is, na.rm = TRUE) > 1, NA)
  totals <- grep("^(grand )?totals?:?$", columns[[1]], ignore.case = TRUE, useBytes = TRUE)
  odd <- c(blank[blank < max(rows, 0)], totals, if (any(headed)) 1)
  if (length(odd) > 0) {
    warn(
      "Row ", odd[1], " of `", name, "` is read, but looks blank or like a header or a total.",
      hint = "Drop it. `trait_table(x, id = 1)` drops blank rows, and takes all others as they are."
    )
  }
  list(id = 1, dropped = blank[blank > max(rows, 0)])
}

numeric_table <- function(table, name) {
  values <- lapply(table$columns, function(column) magnitudes(as_numbers(column, name), name))
  labels <- list(table$row_names, names(values))
  matrix(as.double(unlist(values)), table$rows, length(values), FALSE, labels)
}

# What readers call the column of row names that `write.csv()` writes.
blank_headers <- c("", "X", "...1")

id_headers <- c("id", "name", "names", "sample", "sample_id", "sampleid", "row", "rownames")

# A first column with repeats is taken for a trait, unless it has more values than this.
max_trait_values <- 10

# Whether the first column names the rows. Ids would tell all rows apart if they were taken for a
# trait, and a trait would be lost if it were taken for names, so a doubt gets a warning.
starts_with_names <- function(columns, has_names, name) {
  header <- names(columns)[1] %||% "?"
  first <- columns[[1]]
  count <- length(unique(first))
  if (!is.character(first) && !is.factor(first)) {
    return(header %in% blank_headers || (tolower(header) == "id" && count == length(first)))
  }
  header %in% blank_headers || tolower(header) %in% id_headers ||
    holds_names(count, columns, has_names, name)
}

# By the `count` of values in a first column of text.
holds_names <- function(count, columns, has_names, name) {
  rows <- length(columns[[1]])
  is_among_text <- any(vapply(columns[-1], is_text, NA))
  if (2 * count <= rows || (has_names && is_among_text)) {
    return(FALSE)
  }
  is_names <- count == rows || count > max_trait_values
  if (count < rows && (is_names || !is_among_text)) {
    warn(
      "The first column of `", name, "`, ", quoted(names(columns)[1]), ", repeats some values, ",
      "and is taken for ", if (is_names) "the names of the rows." else "a trait.",
      hint = "Say which column names the rows, if any, with `trait_table(x, id = )`."
    )
  }
  is_names
}

# The row, column and value of the nonzero entries of a table, column by column.
table_entries <- function(input) {
  at <- which(input$values != 0)
  if (is.null(input$column_starts)) {
    rows <- (at - 1) %% input$rows + 1
    columns <- (at - 1) %/% input$rows + 1
  } else {
    rows <- input$row_ids[at] + 1
    columns <- findInterval(at - 1, input$column_starts)
  }
  list(row = rows, column = columns, value = as.vector(input$values[at]))
}

# Entries are weights unless all are 1. A symmetric matrix gives an undirected graph.
graph_from_adjacency <- function(x, name) {
  input <- table_input(x, name, is_adjacency = TRUE)
  if (input$rows != input$columns) {
    abort(
      "An adjacency matrix must be square, but `", name, "` is ", input$rows, " x ", input$columns,
      "."
    )
  }
  entries <- table_entries(input)
  if (any(entries$value < 0)) {
    abort("`", name, "` holds ", min(entries$value), ", but an edge cannot have a negative length.")
  }
  if (!is.null(input$row_names)) {
    order <- order_by_name(input$column_names, input$row_names, name, "row")
    entries$column <- if (is.null(order)) entries$column else match(entries$column, order)
  }
  # Loops change no distance, and an infinite length is no edge.
  entries <- lapply(entries, `[`, entries$row != entries$column & entries$value < Inf)
  by_row <- lapply(entries, `[`, order(entries$row, entries$column))
  by_column <- lapply(entries, `[`, order(entries$column, entries$row))
  directed <- !(all(by_row$row == by_column$column, by_row$column == by_column$row) &&
    all(abs(by_row$value - by_column$value) <= 1e-14 * by_row$value))
  edges <- if (directed) by_row else lapply(by_row, `[`, by_row$row < by_row$column)
  has_weights <- any(edges$value != 1) || !is.null(input$unit)
  new_graph(
    edges$row, edges$column, input$rows, directed,
    list(name = input$row_names %||% input$column_names),
    list(weight = if (has_weights) with_unit(edges$value, input$unit))
  )
}

warn_if_network <- function(input) {
  is_turned <- is.matrix(input$values) && has_ends_in_rows(input$values)
  is_edges <- is_turned || looks_like_edges(input)
  form <- if (looks_like_adjacency(input)) "adjacency" else if (is_edges) "edges"
  if (!is.null(form)) {
    warn(
      "`x` is read as the table of what landmarks observe, but looks like ",
      if (form == "edges") "a list of edges." else "an adjacency matrix.",
      hint = c(turn_hint[is_turned], sprintf("Use `as = \"%s\"`, or else `as = \"table\"`.", form))
    )
  }
}

has_ends_in_rows <- function(values) {
  nrow(values) %in% 2:3 && ncol(values) > 3 && looks_like_ends(t(values[1:2, ]), nrow(values) == 3)
}

# Adding a matrix to its transpose, or counting parallel edges, leaves small counts among the ones.
warn_if_entries_count <- function(input, lengths) {
  is_able <- identical(input[["as"]], "adjacency") && is_plain_number(lengths) && 1 %in% lengths
  if (is_able && all(is_whole()(lengths)) && (max(lengths) == 2 || mean(lengths == 1) > 0.5)) {
    warn(
      "The entries of `x` are read as lengths, but look like counts of edges, as in `A + t(A)`.",
      hint = "To count steps, use `weights = NA`. If they are lengths, use `weights = \"weight\"`."
    )
  }
}

# The leading rows and columns that are looked at, which keeps the look cheap on any table.
glance_size <- 200

# The share of vertices or edges that may be loops in what still looks like a network.
rare_loops <- 0.2

leading_block <- function(input, rows, columns) {
  if (is.null(input$column_starts)) {
    return(unname(input$values[seq_len(rows), seq_len(columns), drop = FALSE]))
  }
  starts <- input$column_starts[seq_len(columns + 1)]
  at <- which(input$row_ids[seq_len(starts[columns + 1])] < rows)
  cells <- cbind(input$row_ids[at] + 1, findInterval(at - 1, starts))
  replace(matrix(0, rows, columns), cells, input$values[at])
}

looks_like_adjacency <- function(input) {
  if (input$rows != input$columns || input$rows < 3) {
    return(FALSE)
  }
  size <- min(input$rows, glance_size)
  block <- leading_block(input, size, size)
  block[is.na(block)] <- 0
  # A network has few loops, unless symmetry or names show that its rows are its columns.
  loops <- mean(diag(block) != 0)
  has_same_names <- loops < 1 & identical(input$row_names %||% NA, input$column_names)
  if (any(block < 0) || !any(loops <= rare_loops, has_same_names, isSymmetric(block))) {
    return(FALSE)
  }
  diag(block)[loops == 1] <- 0
  if (all(block == 0)) {
    return(input$rows > size && sum(input$values != 0, na.rm = TRUE) > input$rows * (loops == 1))
  }
  !has_zeros_of_table(block)
}

# In a table of distances, a zero joins two points whose rows are the same. Nor is it all 0 and 1.
has_zeros_of_table <- function(block) {
  zeros <- utils::head(which(block == 0 & row(block) != col(block), arr.ind = TRUE), glance_size)
  nrow(zeros) == 0 || (all(block[zeros[, 1], ] == block[zeros[, 2], ]) && !setequal(block, 0:1))
}

looks_like_edges <- function(input) {
  if (!input$columns %in% 2:3 || input$rows < 2 || !is.null(input$column_starts)) {
    return(FALSE)
  }
  has_own_rows <- !all(grepl("^[0-9]+$", utils::head(input$row_names, glance_size)))
  !is.null(standard_ends(input$column_names)) || has_named_ends(input) ||
    (!has_own_rows && looks_like_ends(input$values[, 1:2], has_weights = input$columns == 3))
}

# Headers such as "node1" and "node2" may also be those of two landmarks, each 0 from itself.
has_named_ends <- function(input) {
  at <- Find(length, sure_ends(input$column_names))$at
  !is.null(at) && is.null(input$row_names) && looks_like_ends(input$values[, at], FALSE)
}

looks_like_ends <- function(ends, has_weights) {
  # In an embedding, each landmark is at distance 0 from itself alone.
  if (anyNA(ends) || !all(is_whole()(ends)) || all(colSums(ends == 0) == 1)) {
    return(FALSE)
  }
  # The two columns share vertices or, in a star or a bipartite graph, share out the ids.
  if (!any(ends[, 1] %in% ends[, 2]) && length(unique(c(ends))) < max(ends)) {
    return(FALSE)
  }
  loops <- mean(ends[, 1] == ends[, 2])
  if (has_weights) loops == 0 && nrow(ends) > 3 else loops < rare_loops
}
