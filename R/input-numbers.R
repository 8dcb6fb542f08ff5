# Lengths and times as plain doubles in one unit. A unit is held as a string that the units package
# reads, or NULL for none, so that results stay plain data.

# The units of a difftime, which convert among themselves without the units package.
clock_units <- data.frame(
  difftime = c("secs", "mins", "hours", "days", "weeks"), symbol = c("s", "min", "h", "d", "week"),
  seconds = c(1, 60, 3600, 86400, 604800)
)

need_package <- function(package, name) {
  if (!requireNamespace(package, quietly = TRUE)) {
    abort(
      "Reading `", name, "` needs the ", package, " package.",
      hint = paste0("Install it with `install.packages(\"", package, "\")`.")
    )
  }
}

unit_of <- function(values, name) {
  if (inherits(values, "difftime")) {
    return(clock_units$symbol[match(attr(values, "units"), clock_units$difftime)])
  }
  if (is_duration(values)) {
    return(duration_units[[which(inherits(values, names(duration_units), which = TRUE) > 0)[1]]])
  }
  if (inherits(values, "units")) {
    need_package("units", name)
    unit <- units::deparse_unit(values)
    if (!unit %in% c("", "1")) unit
  }
}

parse_numbers <- function(text, name) {
  text <- as_cells(text)
  numbers <- text_numbers(text)
  bad <- which(is.na(numbers) & !is.na(text))
  if (length(bad) > 0) {
    abort(
      "`", name, "` must hold numbers, but ",
      if (length(text) > 1) paste("element", bad[1], ""), "is ", describe(text[bad[1]]), ".",
      hint = if (grepl("^[-0-9.]*,[0-9,.]+$", text[bad[1]])) {
        "Read decimal commas with `read.csv2()`, and remove separators of thousands."
      } else if (grepl("[0-9][-/:][0-9]", text[bad[1]])) {
        "Turn clock times into `POSIXct` with `as.POSIXct()`, giving their format and time zone."
      }
    )
  }
  numbers
}

# Decimals. Converting between scales with different zeros leaves rounding beyond these.
level_digits <- 10

# The numbers are differences, such as lengths and errors, unless `are_levels`. That matters where
# two scales have different zeros: a level of 1 K is -272.15 Celsius, but a difference of 1 K is 1.
convert_unit <- function(numbers, from, to, name, are_levels = FALSE) {
  if (identical(from, to)) {
    return(numbers)
  }
  seconds <- clock_units$seconds[match(c(from, to), clock_units$symbol)]
  if (!anyNA(seconds)) {
    return(numbers * seconds[1] / seconds[2])
  }
  if (!is.na(seconds[1]) && to == "1") {
    abort_unconvertible(name, from, to)
  }
  # The far point gives the slope to full precision, and the near one shows that there is one.
  points <- c(0, 1, 2^20)
  images <- convert_levels(points, from, to, name)
  if (images[1] == 0) {
    # Rounding the factor keeps 0.5 km at exactly 500 m, where udunits may be off in the last digit.
    return(scale_exactly(numbers, images[2]))
  }
  slopes <- (images[-1] - images[1]) / points[-1]
  is_linear <- all(is.finite(slopes)) && isTRUE(all.equal(slopes[1], slopes[2]))
  if (are_levels) {
    levels <- convert_levels(as.vector(numbers), from, to, name)
    return(with_shape_of(if (is_linear) round(levels, level_digits) else levels, numbers))
  }
  if (!is_linear) {
    abort_unconvertible(name, from, to)
  }
  scale_exactly(numbers, signif(slopes[2], 14))
}

convert_levels <- function(numbers, from, to, name) {
  need_package("units", name)
  set_unit <- function(values, unit) units::set_units(values, unit, mode = "standard")
  tryCatch(
    as.double(set_unit(set_unit(numbers, from), to)),
    error = function(error) abort_unconvertible(name, from, to)
  )
}

abort_unconvertible <- function(name, from, to) {
  abort(
    "`", name, "` is in ", from, ", which cannot be converted to ",
    if (to == "1") "a plain number" else to, "."
  )
}

scale_exactly <- function(numbers, factor) {
  inverse <- signif(1 / factor, 14)
  if (factor < 1 && inverse == round(inverse)) numbers / inverse else numbers * signif(factor, 15)
}

# Plain doubles in `unit`, which is that of the weights. Bare numbers are taken to be in it already.
# Anything that holds no numbers comes back as it is, for the caller to refuse.
in_unit <- function(values, name, unit, are_levels = FALSE) {
  if (!holds_numbers(values)) {
    return(values)
  }
  own <- unit_of(values, name)
  if (is.null(own)) {
    return(magnitudes(values, name))
  }
  if (is.null(unit)) {
    abort("`", name, "` is in ", own, ", but the weights have no unit to convert it to.", hint = c(
      paste0(
        "Pass `weights` that have one, as from `units::set_units()` or `as.difftime()`, or give `",
        name, "` as plain numbers in the unit of the weights."
      ),
      "Older versions of igraph drop the unit of an edge attribute: pass such lengths as `weights`."
    ))
  }
  convert_unit(magnitudes(values, name), own, unit, name, are_levels)
}

# Counts, shares and other numbers without a unit. 25 percent is 0.25.
as_numbers <- function(values, name) {
  in_unit(values, name, "1")
}

# Numbers such as 0.57 * 100 that miss a valid whole number only by rounding become it.
snap_to_valid <- function(numbers, valid) {
  whole <- round(numbers)
  rounding <- pmin(1e-13 * pmax(abs(whole), 1000), 1e-3)
  near <- which(numbers != whole & abs(numbers - whole) <= rounding)
  near <- near[!valid(numbers[near]) & valid(whole[near])]
  replace(numbers, near, whole[near])
}

# The reverse of `magnitudes()` and `unit_of()`.
with_unit <- function(numbers, unit) {
  if (is.null(unit)) {
    numbers
  } else if (unit %in% clock_units$symbol) {
    # `as.difftime()` drops the shape of a matrix in current R.
    .difftime(numbers, units = clock_units$difftime[match(unit, clock_units$symbol)])
  } else {
    need_package("units", unit)
    units::set_units(numbers, unit, mode = "standard")
  }
}
