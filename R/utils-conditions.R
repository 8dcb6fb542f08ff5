# The call of this package's function that the user made.
user_call <- function() {
  package <- topenv()
  for (frame in seq_len(sys.nframe())) {
    if (identical(environment(sys.function(frame)), package)) {
      call <- sys.call(frame)
      return(if (is.function(call[[1]])) NULL else call[1])
    }
  }
}

new_condition <- function(kind, parts, hint) {
  lines <- c(paste0(unlist(parts), collapse = ""), if (length(hint) > 0) paste("i", hint))
  structure(
    list(message = paste(lines, collapse = "\n"), call = user_call()),
    class = c(paste0("metricdim_", kind), kind, "condition")
  )
}

abort <- function(..., hint = NULL) {
  stop(new_condition("error", list(...), hint))
}

warn <- function(..., hint = NULL, class = NULL) {
  condition <- new_condition("warning", list(...), hint)
  warning(structure(condition, class = c(class, class(condition))))
}

# Evaluates a call of the C++ core, whose messages put the way out on a line of its own.
from_core <- function(call) {
  tryCatch(call, `C++Error` = function(error) {
    text <- conditionMessage(error)
    if (grepl("bad_alloc", text, fixed = TRUE)) {
      abort("The machine ran out of memory.", hint = "Lower `options(metricdim.memory)`.")
    }
    text <- sub("the memory budget\\.$", "`options(metricdim.memory)`.", text)
    lines <- strsplit(text, "\n", fixed = TRUE)[[1]]
    abort(lines[1], hint = lines[-1])
  })
}

# A short account of any value, for a message.
describe <- function(value) {
  if (is.null(value)) {
    "NULL"
  } else if (!is.atomic(value) || is.object(value)) {
    paste("an object of class", class(value)[1])
  } else if (length(value) != 1) {
    paste(
      "a", mode(value), if (is.matrix(value)) "matrix" else "vector", "of length", length(value)
    )
  } else if (is.character(value)) {
    encodeString(value, quote = "\"")
  } else {
    format(value, digits = 15)
  }
}
