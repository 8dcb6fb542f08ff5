# The methods of a set of words.

is_word_set <- function(value) {
  inherits(value, "sequence_set") && is.list(value)
}

#' @rdname sequence_space
#' @usage NULL
#' @export
print.sequence_set <- function(x, ...) {
  say(
    "Resolving set: ", count_of(x$size, "landmark"), " for ", describe_space(x$space), " (method ",
    x$method, ")"
  )
  is_dimension <- inherits(x, "metric_dimension")
  print_bound(x, if (is_dimension) "Metric dimension: " else "Smallest possible: ")
  say("Landmarks: ", list_some(x$words, 12))
  if (x$timed_out) {
    say("The time limit ended the run.")
  }
  invisible(x)
}

#' @rdname sequence_space
#' @usage NULL
#' @export
summary.sequence_set <- function(object, ...) {
  table <- data.frame(words = object$n, landmarks = object$size, lower_bound = object$lower_bound)
  structure(
    table, headline = paste("Resolving set for", describe_space(object$space)),
    route = object$route, class = c("summary.resolving_set", "data.frame")
  )
}

#' @rdname sequence_space
#' @usage NULL
#' @export
as.data.frame.sequence_set <- function(x, row.names = NULL, optional = FALSE, ...) {
  data.frame(order = seq_len(x$size), word = x$words, row.names = row.names)
}

#' @rdname sequence_space
#' @usage NULL
#' @export
as.character.sequence_set <- function(x, ...) {
  x$words
}

#' @rdname sequence_space
#' @usage NULL
#' @export
as.integer.sequence_set <- function(x, ...) {
  abort("The landmarks of `x` are words, which have no ids.", hint = "Use `as.character()`.")
}

#' @rdname sequence_space
#' @usage NULL
#' @export
plot.sequence_set <- function(x, ...) {
  abort(
    "A space of words has no network to draw.",
    hint = "Plot some of its words: `plot(prcomp(embed_landmarks(space, x, words = words))$x)`."
  )
}
