# Each check returns its value in the type that the core expects.

check_dots_empty <- function(...) {
  if (...length() == 0) {
    return(invisible())
  }
  name <- names(substitute(list(...)))[2]
  known <- setdiff(names(formals(sys.function(-1))), "...")
  hint <- paste0("The arguments are ", toString(known), ".")
  if (is.null(name) || name == "") {
    abort(
      "There is an argument too many.",
      hint = c("Give optional arguments by their full names.", hint)
    )
  }
  abort("Unknown argument `", name, "`.", hint = hint)
}

check_given <- function(is_missing, name) {
  if (is_missing) {
    abort("`", name, "` is missing, and has no default.")
  }
}

# The first choice when `value` is all of them, as with `match.arg()`.
check_choice <- function(value, name, choices) {
  if (identical(value, choices)) {
    return(choices[1])
  }
  position <- if (is.character(value) && length(value) == 1) pmatch(value, choices) else NA
  if (is.na(position)) {
    abort(
      "`", name, "` must be one of ", toString(dQuote(choices, FALSE)), ", not ", describe(value),
      "."
    )
  }
  choices[position]
}

check_flag <- function(value, name) {
  if (!isTRUE(value) && !isFALSE(value)) {
    abort("`", name, "` must be TRUE or FALSE, not ", describe(value), ".")
  }
  isTRUE(value)
}

# `valid` tests the numbers one by one, and `wanted` says in words what it asks. Classed numbers and
# text are converted, and a unit is converted to `unit`.
check_numbers <- function(values, name, wanted, valid, unit = "1") {
  if (!holds_numbers(values)) {
    abort("`", name, "` must hold ", wanted, ", but is ", describe(values), ".")
  }
  values <- as.double(in_unit(values, name, unit))
  if (!anyNA(values) && all(valid(values))) {
    return(values)
  }
  values <- snap_to_valid(values, valid)
  bad <- which(is.na(values) | !valid(values))[1]
  if (!is.na(bad)) {
    abort(
      "`", name, "` must hold ", wanted, ", but element ", bad, " is ", describe(values[bad]), "."
    )
  }
  values
}

check_number <- function(value, name, wanted, valid, unit = "1", is_level = FALSE) {
  number <- NA
  if (holds_numbers(value) && length(value) == 1) {
    number <- value <- as.double(in_unit(value, name, unit, is_level))
  }
  if (!is.na(number) && !valid(number) && is.finite(number)) {
    number <- snap_to_valid(number, function(x) vapply(x, valid, NA))
  }
  if (is.na(number) || !valid(number)) {
    abort("`", name, "` must be ", wanted, ", not ", describe(value), ".")
  }
  number
}

is_single_na <- function(value) {
  is.atomic(value) && length(value) == 1 && is.na(value) && !is.nan(value)
}

is_whole <- function(lowest = 0, highest = 2^53) {
  function(x) x >= lowest & x <= highest & x == floor(x)
}

check_fraction <- function(value, name) {
  check_number(value, name, "a number between 0 and 1, both excluded", function(x) x > 0 && x < 1)
}

check_amount <- function(value, name, unit = "1") {
  check_number(value, name, "a number, 0 or more", function(x) x >= 0, unit)
}

# A finite length or time in `unit`, which is that of the weights (`view$unit`) or NULL for none.
check_length <- function(value, name, unit) {
  check_number(value, name, "a finite number, 0 or more", function(x) x >= 0 && x < Inf, unit)
}

# A count that may be `Inf`, as the core's largest.
check_limit <- function(value, name, lowest) {
  wanted <- paste0("a whole number, ", lowest, " or more, or Inf")
  min(check_number(value, name, wanted, is_whole(lowest, Inf)), .Machine$integer.max)
}

# The choices, in the order of the core's enumerations.
choices <- list(
  method = c("auto", "ich", "greedy", "preorder", "random", "mine", "search"),
  metric = c("distance", "adjacency", "difference"),
  mode = c("all", "out", "in", "both"),
  what = c("vertices", "edges", "mixed", "points", "neighbours"),
  pairs = c("remaining", "all"),
  purpose = c("features", "distances"),
  estimator = c("auto", "gaussian", "examples"),
  solver = c("auto", "walk", "branch", "greedy"),
  kernel = c("best", "portable", "avx2", "avx512")
)

check_enum <- function(value, name) {
  # The default of the functions that read one way.
  is_one_way <- name == "mode" && identical(value, choices$mode[1:3])
  check_choice(if (is_one_way) value[1] else value, name, choices[[name]])
}

enum_code <- function(value, name) {
  match(check_enum(value, name), choices[[name]])
}

# Replaces each choice in a list of settings by its code.
encode_enums <- function(settings) {
  settings <- Filter(Negate(is.null), settings)
  for (name in intersect(names(settings), names(choices))) {
    settings[[name]] <- enum_code(settings[[name]], name)
  }
  settings
}
