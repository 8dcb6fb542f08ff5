# What the functions for networks do with a space of words. `call` is the frame of such a function.

# Whether its `x` is a space. If not, the arguments that are `only_for_words` are refused.
asks_about_words <- function(call, only_for_words = NULL) {
  check_given(eval(quote(missing(x)), call), "x")
  if (is_space(call$x)) {
    return(TRUE)
  }
  for (name in only_for_words) {
    if (!is.null(call[[name]])) {
      abort("`", name, "` applies only where `x` is a `sequence_space()`.", hint = "Leave it out.")
    }
  }
  FALSE
}

# Refuses any argument but those in `takes`, unless it has a value that asks for nothing.
check_word_arguments <- function(call, takes) {
  takers <- c(resolving_set, metric_dimension, locate_vertex, embed_landmarks)
  defaults <- do.call(c, lapply(takers, formals))
  for (name in setdiff(ls(call), c("x", "landmarks", "observed", "threads", "progress", takes))) {
    is_default <- isTRUE(all.equal(call[[name]], eval(defaults[[name]])[1]))
    if (!eval(bquote(missing(.(as.name(name)))), call) && !is.null(call[[name]]) && !is_default) {
      abort("`", name, "` does not apply to a space of words.", hint = "Leave it out.")
    }
  }
}

# Calls `core_function(space, settings, ...)`.
run_on_words <- function(call, settings, core_function, ...) {
  space <- check_space(call$x)
  settings$time_limit <- check_amount(call$time_limit %||% Inf, "time_limit", "s")
  run_core(settings, check_control(call$threads, call$progress), function(all) {
    core_function(space, all, ...)
  })
}

landmark_words <- function(call, takes) {
  check_word_arguments(call, takes)
  check_given(eval(quote(missing(landmarks)), call), "landmarks")
  as.vector(as_words(call$landmarks, "landmarks"))
}

find_words <- function(call, prove) {
  check_word_arguments(call, c("method", "effort", "time_limit"))
  settings <- list(
    method = if (prove) "search" else check_enum(call$method, "method"),
    effort = if (prove) 1 else check_amount(call$effort, "effort"), seed = draw_seed()
  )
  if (!settings$method %in% c("auto", "search")) {
    abort(
      "`method = \"", settings$method, "\"` does not apply to a space of words.",
      hint = "Use \"auto\" or \"search\"."
    )
  }
  found <- run_on_words(call, settings, core_find_words, prove)
  space <- check_space(call$x)
  fields <- list(
    method = settings$method, metric = "distance", status = "feasible", unresolved = list(),
    n = space$n, space = space
  )
  new_result(c(found, fields), c("sequence_set", if (prove) "metric_dimension", "resolving_set"))
}

unresolved_words <- function(call) {
  pairs <- run_on_words(call, list(), core_unresolved_words, landmark_words(call, "time_limit"))
  if (is.null(pairs)) {
    warn(
      "Time ran out, so it is not known whether these words resolve the space.",
      hint = "Raise `time_limit`."
    )
  }
  pairs %||% NA
}

embed_words <- function(call) {
  landmarks <- landmark_words(call, "words")
  words <- as_words(call$words %||% all_words(check_space(call$x), landmarks), "words")
  embedding <- run_on_words(call, list(), core_embed_words, landmarks, words)
  dimnames(embedding) <- list(names(words) %||% words, landmarks)
  embedding
}

locate_words <- function(call) {
  landmarks <- landmark_words(call, "top")
  check_given(eval(quote(missing(observed)), call), "observed")
  top <- check_limit(call$top, "top", 1)
  check_own_columns(call$observed, landmarks, check_space(call$x))
  readings <- as_readings(call$observed, columns_query(landmarks), "1")
  # One more shows whether the list is cut.
  settings <- list(top = min(top + 1, .Machine$integer.max))
  fits <- run_on_words(call, settings, core_locate_words, landmarks, readings$values + 0)
  warn_of_fits(readings$observations, lengths(fits), top)
  fits <- lapply(fits, function(words) if (length(words) == 0) NA else utils::head(words, top))
  words <- as.character(unlist(fits))
  data.frame(
    observation = rep(readings$observations, lengths(fits)), word = words, name = words,
    error = replace(double(length(words)), is.na(words), NA)
  )
}

# Each call finds another set, so coordinates and landmarks are easily mixed up.
check_own_columns <- function(observed, landmarks, space) {
  given <- toupper(as_utf8(colnames(observed) %||% names(observed) %||% character()))
  is_word <- vapply(strsplit(given, ""), function(letters) {
    length(letters) == space$length && all(letters %in% toupper(space$letters))
  }, NA)
  others <- given[is_word & !given %in% toupper(as_utf8(landmarks))]
  if (length(others) > length(given) / 2) {
    abort(
      "`observed` holds the distances to other words than `landmarks`, such as ",
      describe(others[1]), ".",
      hint = "Pass the landmarks that it was made with, which are its column names."
    )
  }
}

warn_of_fits <- function(observations, counts, top) {
  listed <- function(is_meant) {
    paste(
      if (sum(is_meant) > 1) "observations" else "observation",
      list_some(as_names(observations[is_meant]), 5)
    )
  }
  if (any(counts == 0)) {
    warn(
      "No word has the distances of ", listed(counts == 0), ".",
      hint = "Distances must be exact. Write NA for one that is in doubt."
    )
  }
  if (any(counts > top)) {
    warn(
      "More than ", count_of(top, "word"), " can have the distances of ", listed(counts > top),
      ", and those that are listed are no likelier than the rest.",
      hint = "Raise `top`, or give the distances to a resolving set."
    )
  }
}
