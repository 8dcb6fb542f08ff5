# Reading the graphs of a census in chunks, and keeping its rows until it ends.

# Graphs that are read at a time.
census_chunk <- 50000

# `next_chunk(done)` gives the graphs after so many, and `check()` refuses an input that broke off.
chunk_reader <- function(graphs) {
  if (inherits(graphs, "connection")) {
    return(connection_reader(graphs))
  }
  check_graphs(graphs)
  list(
    next_chunk = function(done) graphs[done + seq_len(min(census_chunk, length(graphs) - done))],
    count = length(graphs), check = invisible, close = invisible
  )
}

check_graphs <- function(graphs) {
  is_single <- is_network(graphs) || is.data.frame(graphs) || is_question(graphs)
  if (is_single || !(is.character(graphs) || (is.list(graphs) && !is.object(graphs)))) {
    abort(
      "`graphs` must be a list of networks, graph6 lines or a connection, not ", describe(graphs),
      ".",
      hint = if (is_single) "For one network, use `metric_dimension()` or `list()`."
    )
  }
  if (is.character(graphs) && anyNA(graphs)) {
    abort("Line ", which(is.na(graphs))[1], " of `graphs` is NA.")
  }
}

connection_reader <- function(connection) {
  is_own <- !tryCatch(isOpen(connection), error = function(error) {
    abort("`graphs` is a connection that has been closed.")
  })
  if (!is_own && !isOpen(connection, "read")) {
    abort("`graphs` is a connection that is open for writing only.")
  }
  finish <- function() {
    if (is_own) {
      is_own <<- FALSE
      close(connection)
    }
  }
  if (is_own) {
    refuse <- function(condition) {
      finish()
      abort("`graphs` cannot be opened: ", conditionMessage(condition))
    }
    tryCatch(open(connection, "rt"), error = refuse, warning = refuse)
  }
  list(
    next_chunk = function(done) {
      if (done == 0) check_archive(connection)
      readLines(connection, census_chunk, warn = FALSE, skipNul = TRUE)
    },
    count = Inf, close = finish,
    check = function() {
      check_ended(connection)
      if (isTRUE(finish() != 0)) {
        abort("The command behind `graphs` failed, so its graphs may not be all.")
      }
    }
  )
}

# The file on disk behind a connection, or NULL. A named pipe has no size.
file_behind <- function(connection) {
  path <- sub("^gzcon\\((.*)\\)$", "\\1", summary(connection)$description)
  if (!inherits(connection, "pipe") && isTRUE(file.size(path) > 0)) path
}

# After an empty read. From a stream that does not block, that may only be a pause.
check_ended <- function(connection) {
  hint <- "Open it with `blocking = TRUE`."
  if (isIncomplete(connection)) {
    abort("`graphs` does not block, and has no end to its last line.", hint = hint)
  }
  if (!inherits(connection, c("fifo", "sockconn", "file")) || !is.null(file_behind(connection))) {
    return(invisible())
  }
  if (summary(connection)$text != "text") {
    if (!inherits(connection, "file")) {
      warn(
        "`graphs` is a binary stream, in which a pause may have been taken for the end.",
        hint = "Open it in the mode \"r\", with `blocking = TRUE`."
      )
    }
  } else if (!is_blocking(connection)) {
    abort("`graphs` does not block, so a pause cannot be told from its end.", hint = hint)
  }
}

# R does not say, but only a connection that blocks hands out a last line that has no end.
is_blocking <- function(connection) {
  pushBack(" ", connection, newLine = FALSE)
  on.exit(clearPushBack(connection))
  identical(readLines(connection, 1, warn = FALSE), " ")
}

# The first bytes of each kind of compressed file, and its connection.
archive_formats <- list(
  list(start = c(0x1f, 0x8b), open = gzfile), list(start = c(0x42, 0x5a, 0x68), open = bzfile),
  list(start = c(0xfd, 0x37, 0x7a), open = xzfile)
)

# R reads a compressed file that was cut short as if it ended there. Archives may be joined, so a
# copy gets a second one, which can be reached only through the whole of the first.
check_archive <- function(connection) {
  path <- file_behind(connection)
  start <- if (!is.null(path)) as.double(readBin(path, "raw", 3))
  format <- Find(function(own) identical(start[seq_along(own$start)], own$start), archive_formats)
  if (is.null(format)) {
    return(invisible())
  }
  copy <- tempfile()
  on.exit(unlink(copy))
  if (!file.copy(path, copy, copy.mode = FALSE)) {
    abort("`graphs` could not be checked in ", tempdir(), ".", hint = "Is that disk full?")
  }
  mark <- charToRaw("\n-- end --\n")
  appended <- format$open(copy, "ab")
  writeBin(mark, appended)
  close(appended)
  if (!identical(last_bytes(format$open(copy, "rb"), length(mark)), mark)) {
    abort(
      "The compressed file of `graphs` is cut short or damaged, so some graphs would be missed.",
      hint = "Fetch it again. To count what is left of it, unpack it first."
    )
  }
}

# Closes the connection. NULL if it cannot be read to its end.
last_bytes <- function(connection, count) {
  on.exit(close(connection))
  last <- raw()
  repeat {
    bytes <- tryCatch(suppressWarnings(readBin(connection, "raw", 2^20)), error = function(e) NULL)
    if (length(bytes) == 0) {
      return(if (!is.null(bytes)) last)
    }
    last <- utils::tail(c(last, utils::tail(bytes, count)), count)
  }
}

# Collects columns of the types of `template` in temporary files. Joining pieces in memory would
# take over twice the size of the result.
column_spool <- function(template) {
  files <- lapply(template, function(column) file("", "w+b"))
  count <- 0
  list(
    add = function(part) {
      for (name in names(files)) {
        writeBin(as.vector(part[[name]], typeof(template[[name]])), files[[name]])
      }
      count <<- count + length(part[[1]])
    },
    columns = function() {
      columns <- Map(readBin, files, template, count)
      if (any(lengths(columns) != count)) {
        abort("The rows could not be kept in ", tempdir(), ".", hint = "Is that disk full?")
      }
      columns
    },
    close = function() lapply(files, close)
  )
}
