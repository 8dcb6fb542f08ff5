# What the landmarks observed, from every form that it is held in.

# `values`: a double matrix in `unit`, with a row for each observation and a column for each
# landmark. `observations`: what each row is called. `is_clock`: whether they were instants.
as_readings <- function(observed, query, unit) {
  check_split(observed, "observed")
  is_clock <- holds_instants(observed)
  if (is_clock && query$view$metric != "difference") {
    abort(
      "`observed` holds clock times, which tell a distance only if the start is known.",
      hint = "Use `metric = \"difference\"`, or subtract the time at which the spread began."
    )
  }
  levels <- query$input[["levels"]]
  reader <- if (is.null(levels)) reading_numbers else reading_cells
  read <- function(values) reader(values, query$input, unit, is_clock)
  readings <- if (is_long_table(observed, query)) {
    long_readings(observed, query, read)
  } else if (is_list_of_columns(observed)) {
    wide_readings(observed, query, read)
  } else {
    matrix_readings(observed, query, read)
  }
  if (!is.null(levels)) {
    readings$values <- text_readings(readings$values, levels)
  }
  warn_if_entries_doubtful(query$input, query$ids)
  c(readings, list(is_clock = is_clock, unit = unit))
}

is_list_of_columns <- function(observed) {
  is.data.frame(observed) || (is.list(observed) && !is.object(observed))
}

# The columns that hold readings, without looking at the landmarks.
reading_columns <- function(observed) {
  if (!is_list_of_columns(observed)) {
    return(list(observed))
  }
  headers <- plain_header(names(observed) %||% character(length(observed)))
  as.list(observed)[time_column(headers) %||% (headers != "observation")]
}

# The column of readings in a long table, or NULL: `time`, or else the only one without another job.
time_column <- function(headers) {
  at <- if ("time" %in% headers) {
    match("time", headers)
  } else {
    which(!headers %in% c("landmark", "observation"))
  }
  if ("landmark" %in% headers && length(at) == 1) at
}

# By most columns, since one may be a label such as a row number or a date.
holds_instants <- function(observed) {
  columns <- Filter(function(column) !is_blank(column), reading_columns(observed))
  2 * sum(vapply(columns, is_instant, NA)) > length(columns)
}

holds_flags <- function(observed) {
  columns <- Filter(function(column) !is_blank(column), reading_columns(observed))
  length(columns) > 0 && all(vapply(columns, is.logical, NA))
}

flags_as_numbers <- function(observed) {
  if (!is_list_of_columns(observed)) {
    return(observed + 0)
  }
  observed[] <- lapply(observed, function(column) if (is.logical(column)) column + 0 else column)
  observed
}

# The unit that the readings come with, or NULL.
readings_unit <- function(observed) {
  if (holds_instants(observed)) {
    return("s")
  }
  unlist(lapply(reading_columns(observed), unit_of, "observed"))[1]
}

# `read.csv()` makes a logical column of one with no readings.
is_blank <- function(values) {
  is.logical(values) && all(is.na(values))
}

# The entries of a table are levels, such as temperatures, while distances are differences.
reading_numbers <- function(values, input, unit, is_clock) {
  values <- without_codes(values, input[["stated"]]$na)
  takes_flags <- is.logical(values) && !is.null(input[["values"]]) &&
    (isTRUE(input[["has_flags"]]) || all(input$values %in% c(0, 1, NA)))
  if (is_blank(values) || takes_flags) {
    return(values + 0)
  }
  if (is_instant(values) != is_clock) {
    abort("`observed` mixes clock times with other readings.", hint = "Convert them all alike.")
  }
  if (!holds_numbers(values) && !is_instant(values)) {
    abort("`observed` must hold numbers or times, not ", describe(values), ".")
  }
  if (is_clock) {
    values <- since_epoch(values)
  }
  is_time <- isTRUE(unit_of(values, "observed") %in% clock_units$symbol)
  are_levels <- !is_graph_input(input)
  tryCatch(in_unit(values, "observed", unit, are_levels), metricdim_error = function(error) {
    abort(conditionMessage(error), hint = if (is_time) {
      "If the weights are lengths, give `speed` with its unit, or `speed = NA` to estimate it."
    })
  })
}

matrix_readings <- function(observed, query, read) {
  values <- read(if (is_matrix_class(observed, "Matrix")) as.matrix(observed) else observed)
  if (length(dim(values)) > 2) {
    abort("`observed` must be a vector, a matrix or a data frame, not an array.")
  }
  if (!is.matrix(values)) {
    values <- matrix(values, nrow = 1, dimnames = list(NULL, names(values)))
  }
  warn_if_transposed(values, query)
  columns <- reading_order(colnames(values), dim(values), query)
  list(values = values[, columns, drop = FALSE], observations = seq_len(nrow(values)))
}

warn_if_transposed <- function(values, query) {
  is_unclear <- nrow(values) == ncol(values) && nrow(values) > 1 && is.null(colnames(values))
  if (is_unclear && identical(rownames(values), known_names(query$input)[query$ids] %||% NA)) {
    warn(
      "The rows of `observed` are read as observations, but bear the names of the landmarks.",
      hint = "Use `t()`, or `unname()` if this is right."
    )
  }
}

wide_readings <- function(observed, query, read) {
  columns <- flat_columns(observed)
  rows <- if (is.data.frame(observed)) nrow(observed) else max(lengths(columns), 0)
  if (any(lengths(columns) != rows)) {
    abort("`observed` must hold as many readings for one landmark as for another.")
  }
  headers <- names(columns)
  is_label <- is_label_column(headers, length(columns), query)
  label <- columns[is_label & plain_header(headers %||% "") == "observation"]
  columns <- columns[!is_label]
  check_not_long(columns, query)
  order <- reading_order(names(columns), c(rows, length(columns)), query)
  values <- lapply(order, function(at) if (is.na(at)) rep(NA_real_, rows) else read(columns[[at]]))
  list(
    values = matrix(c(double(), unlist(values, use.names = FALSE)), rows, length(order)),
    observations = if (length(label) > 0) label[[1]] else seq_len(rows)
  )
}

# A long table whose headers are lost, or are others, has a column of the landmarks' names.
check_not_long <- function(columns, query) {
  known <- unlist(landmark_names(query)[1:2])
  lists_landmarks <- function(column) {
    text <- if (is.character(column) || is.factor(column)) as_utf8(as.character(column))
    length(text) > 0 && all(text %in% known) && anyNA(suppressWarnings(as.double(text)))
  }
  is_header <- function(column) {
    is.character(column) && "landmark" %in% plain_header(utils::head(column, title_rows))
  }
  if (any(vapply(columns, is_header, NA))) {
    abort("`observed` holds its header among its rows.", hint = header_hint)
  }
  if (any(vapply(columns, lists_landmarks, NA))) {
    abort(
      "`observed` has a column of landmarks, but not the headers of a long table.",
      hint = "Call that column `landmark`, and the readings `time`."
    )
  }
}

# A data frame may hold a whole matrix in one column.
flat_columns <- function(observed) {
  if (!is.data.frame(observed) || !any(vapply(observed, is.matrix, NA))) {
    return(as.list(observed))
  }
  do.call(c, lapply(seq_along(observed), function(at) {
    column <- as.list(observed)[at]
    if (is.matrix(column[[1]])) matrix_columns(column[[1]], names(column)) else column
  }))
}

# Subsetting drops some classes, so each column gets the attributes of the whole.
matrix_columns <- function(matrix, header) {
  kept <- attributes(matrix)[setdiff(names(attributes(matrix)), c("dim", "dimnames"))]
  columns <- lapply(seq_len(ncol(matrix)), function(j) `attributes<-`(unclass(matrix)[, j], kept))
  numbered <- if (ncol(matrix) == 1) header else paste0(header, ".", seq_along(columns))
  stats::setNames(columns, colnames(matrix) %||% numbered)
}

# Columns that label the observations, such as the row names that `write.csv()` adds.
is_label_column <- function(headers, count, query) {
  if (is.null(headers)) {
    return(logical(count))
  }
  is_landmark <- !is.na(find_names(headers, landmark_names(query)))
  is_row_name <- seq_len(count) == 1 & headers %in% blank_headers
  is_label <- !is_landmark & (is_row_name | plain_header(headers) == "observation")
  is_label & (count != length(query$ids) || all(is_label | is_landmark))
}

# The alternatives that a reading may be named by. Without names, a landmark goes by its id.
landmark_names <- function(query) {
  names <- query$input$column_names[query$ids]
  list(names, query$input[["labels"]][query$ids], if (is.null(names)) query$ids)
}

# For each landmark, the column that holds its readings, or NA.
reading_order <- function(given, shape, query) {
  wanted <- landmark_names(query)
  if (shape[2] != length(query$ids)) {
    return(partial_order(given, shape, query))
  }
  is_foreign <- !is.null(given) && !any(given %in% wanted[[1]]) &&
    anyNA(find_names(given, wanted)) && any(query$input$column_names %in% given)
  if (is_foreign) {
    abort_unmatched(integer(), wanted[[1]], "observed", "landmark")
  }
  order_by_name(given, wanted, "observed", "landmark") %||% seq_along(query$ids)
}

# The same where only names can tell, because there are fewer or more readings than landmarks.
partial_order <- function(given, shape, query) {
  firsts <- match(query$ids, query$ids)
  query$ids[duplicated(query$ids)] <- NA
  wanted <- landmark_names(query)
  count <- length(query$ids)
  found <- find_names(given, wanted)
  is_automatic <- length(given) > 1 & is_numbering(given, c("X", "V")) &
    !any(given %in% wanted[[1]]) & !identical(found, seq_along(given))
  if (all(is.na(found)) || is_automatic) {
    abort(
      "`observed` must have a reading for each of the ", count, " landmarks, not ", shape[2], ".",
      hint = if (shape[1] == count && count > 1) {
        "Observations go in rows: use `t()`, or name two columns `landmark` and `time`."
      } else if (shape[2] == 2 * count && isTRUE(query$input[["directed"]])) {
        "If each landmark read both ways, give `mode = \"both\"`."
      } else {
        "Write NA for a missing reading, or name the readings by their landmarks."
      }
    )
  }
  check_strays(given, found, count)
  if (anyDuplicated(found, incomparables = NA)) {
    abort_repeated_reading(given[anyDuplicated(found, incomparables = NA)])
  }
  match(firsts, found)
}

# A name that is no landmark's may be a misspelling, unless every landmark has its reading.
check_strays <- function(given, found, count) {
  strays <- list_strings(unique(given[is.na(found)]))
  if (anyNA(found) && length(unique(found)) <= count) {
    abort(
      "`observed` has readings for ", strays, ", which cannot be matched to `landmarks`.",
      hint = "Mend the names, or drop those readings."
    )
  }
  if (anyNA(found)) {
    warn("`observed` has readings for ", strays, ", which are left out: they are no landmarks.")
  }
}

abort_repeated_reading <- function(landmark) {
  abort(
    "`observed` has several readings for landmark ", describe(landmark), " in one observation.",
    hint = "Keep the first arrival, or tell the observations apart by a column `observation`."
  )
}

is_long_table <- function(observed, query) {
  is.data.frame(observed) && !is.null(time_column(plain_header(names(observed)))) &&
    !all(names(observed) %in% query$input$column_names[query$ids])
}

long_readings <- function(table, query, read) {
  kept <- setdiff(seq_len(nrow(table)), blank_rows(table))
  table <- stats::setNames(clean_table(table), plain_header(names(table)))
  landmarks <- table[["landmark"]]
  labels <- table[["observation"]] %||% rep(1L, length(kept))
  times <- read(table[[time_column(names(table))]])
  if (!is.atomic(landmarks) || !is.atomic(labels) || length(times) != length(kept)) {
    abort("The columns `landmark`, `time` and `observation` of `observed` must be plain vectors.")
  }
  has_landmark <- !as_names(landmarks) %in% c(NA, "")
  rows <- which(has_landmark | !is.na(times))
  lacking <- rows[!has_landmark[rows] | is.na(labels[rows])]
  if (length(lacking) > 0) {
    abort("Row ", kept[lacking[1]], " of `observed` lacks its landmark or its observation.")
  }
  observations <- if (is.null(table[["observation"]])) 1L else unique(labels[rows])
  cells <- cbind(
    match(as_names(labels[rows]), as_names(observations)),
    landmark_positions(landmarks[rows], query)
  )
  rows <- rows[!is.na(cells[, 2])]
  cells <- cells[!is.na(cells[, 2]), , drop = FALSE]
  repeated <- anyDuplicated(cells[, 1] + as.double(length(observations)) * cells[, 2])
  if (repeated > 0) {
    abort_repeated_reading(as_names(landmarks[rows[repeated]]))
  }
  values <- replace(matrix(NA_real_, length(observations), length(query$ids)), cells, times[rows])
  list(values = values[, match(query$ids, query$ids), drop = FALSE], observations = observations)
}

# A file turns names such as "17" into numbers, so numbers are names where only that fits.
landmark_positions <- function(landmarks, query) {
  given <- as_names(landmarks)
  distinct <- unique(given)
  query$ids[duplicated(query$ids)] <- NA
  found <- find_names(distinct, landmark_names(query))
  if (is.numeric(landmarks)) {
    by_id <- match(as.double(distinct), query$ids)
    if (!anyNA(by_id) && !anyNA(found) && any(by_id != found)) {
      warn_ids_or_names(
        query$ids[by_id], query$ids[found], known_names(query$input), "observed$landmark"
      )
    }
    found <- if (sum(is.na(by_id)) <= sum(is.na(found))) by_id else found
  }
  check_strays(distinct, found, sum(!is.na(query$ids)))
  found[match(given, distinct)]
}

# The start and the speed, where they are among the `unknowns`, each use up a finite reading. One
# more begins to tell vertices apart, and so does a landmark that saw nothing.
warn_few_readings <- function(readings, unknowns) {
  finite <- rowSums(is.finite(readings$values))
  needed <- unknowns + 1
  has_silence <- rowSums(is.infinite(readings$values)) > 0
  few <- which(finite < needed & !(has_silence & (finite == unknowns | readings$until == Inf)))
  if (length(few) > 0) {
    warn(
      if (length(few) > 1) "Observations " else "Observation ",
      list_some(as_names(readings$observations[few]), 5), " of `observed` ",
      if (length(few) > 1) "have" else "has", " too few readings to say where the source is.",
      hint = paste0("It takes at least ", needed, ". With fewer, every vertex fits as well.")
    )
  }
}
