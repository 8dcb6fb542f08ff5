# Classed numbers as plain doubles, and lengths and times in one unit. A unit is held as a string
# that the units package reads, or NULL for none, so that results stay plain data.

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

is_instant <- function(values) {
  inherits(values, c("POSIXt", "Date"))
}

# Clock times and dates as the seconds since 1970.
since_epoch <- function(instants) {
  if (inherits(instants, "POSIXlt")) {
    instants <- as.POSIXct(instants)
  }
  seconds <- magnitudes(instants, "time") * if (inherits(instants, "Date")) 86400 else 1
  as.difftime(seconds, units = "secs")
}

holds_numbers <- function(values) {
  is.numeric(values) || is.character(values) || is.factor(values) || inherits(values, "difftime")
}

unit_of <- function(values, name) {
  if (inherits(values, "difftime")) {
    return(clock_units$symbol[match(attr(values, "units"), clock_units$difftime)])
  }
  if (inherits(values, "units")) {
    need_package("units", name)
    unit <- units::deparse_unit(values)
    if (!unit %in% c("", "1")) unit
  }
}

# The numbers as doubles with their names and shape, whatever their unit.
magnitudes <- function(values, name) {
  if (is.double(values) && !is.object(values)) {
    return(values)
  }
  numbers <- if (inherits(values, "integer64")) {
    need_package("bit64", name)
    # Its only warning is about digits past 2^53, which no double holds.
    suppressWarnings(bit64::as.double.integer64(values))
  } else if (is.character(values) || is.factor(values)) {
    parse_numbers(as.character(values), name)
  } else {
    as.double(unclass(values))
  }
  shape <- attributes(values)
  attributes(numbers) <- shape[intersect(c("dim", "dimnames", "names"), names(shape))]
  numbers
}

parse_numbers <- function(text, name) {
  text <- trim(text)
  numbers <- suppressWarnings(as.double(text))
  bad <- which(is.na(numbers) & !text %in% c(NA, "", "NA", "NaN"))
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

convert_unit <- function(numbers, from, to, name) {
  if (identical(from, to)) {
    return(numbers)
  }
  seconds <- clock_units$seconds[match(c(from, to), clock_units$symbol)]
  if (!anyNA(seconds)) {
    return(numbers * seconds[1] / seconds[2])
  }
  need_package("units", name)
  one <- tryCatch(
    units::set_units(units::as_units(from), to, mode = "standard"),
    error = function(error) {
      abort(
        "`", name, "` is in ", from, ", which cannot be converted to ",
        if (to == "1") "a plain number" else to, "."
      )
    }
  )
  # Rounding the factor keeps 0.5 km at exactly 500 m, where udunits may be off in the last digit.
  scale_exactly(numbers, as.double(one))
}

scale_exactly <- function(numbers, factor) {
  inverse <- signif(1 / factor, 14)
  if (factor < 1 && inverse == round(inverse)) numbers / inverse else numbers * signif(factor, 15)
}

# Plain doubles in `unit`, which is that of the weights. Bare numbers are taken to be in it already.
# Anything that holds no numbers comes back as it is, for the caller to refuse.
in_unit <- function(values, name, unit) {
  if (!holds_numbers(values)) {
    return(values)
  }
  own <- unit_of(values, name)
  if (is.null(own)) {
    return(magnitudes(values, name))
  }
  if (is.null(unit)) {
    abort_unitless(name, own)
  }
  convert_unit(magnitudes(values, name), own, unit, name)
}

abort_unitless <- function(name, own) {
  abort(
    "`", name, "` is in ", own, ", but the weights have no unit to convert it to.",
    hint = c(
      paste0(
        "Give `weights` one with `units::set_units()` or `as.difftime()`, or give `", name,
        "` as plain numbers in the unit of the weights."
      ),
      "Older versions of igraph drop the unit of an edge attribute: pass such lengths as `weights`."
    )
  )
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
    as.difftime(numbers, units = clock_units$difftime[match(unit, clock_units$symbol)])
  } else {
    need_package("units", unit)
    units::set_units(numbers, unit, mode = "standard")
  }
}
