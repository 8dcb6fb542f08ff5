# The classes that numbers come in. One that is not listed here is refused, because its bare numbers
# may mean anything: those of `lubridate::minutes(5)` are 0.

# Classes that only label, arrange or format their numbers.
wrapper_classes <- c(
  "AsIs", "noquote", "numeric", "double", "integer", "character", "matrix", "array", "table",
  "xtabs", "ftable", "ts", "mts", "zoo", "zooreg", "xts", "membership", "labelled",
  "haven_labelled", "haven_labelled_spss", "vctrs_vctr", "pillar_num", "pillar_vctr", "formattable",
  "object_size"
)

# The unit of each class of durations, other than difftime and its heirs such as hms. They are from
# lubridate, data.table and chron.
duration_units <- c(Period = "s", Duration = "s", Interval = "s", ITime = "s", times = "d")

is_plain_number <- function(values) {
  is.numeric(values) && !is.object(values)
}

is_plain_double <- function(values) {
  is.double(values) && !is.object(values)
}

# Without the classes that say nothing about the numbers. Any other class stays.
unwrap <- function(values) {
  classes <- oldClass(values)
  # A series keeps the class of its numbers apart, in `oclass`.
  if (!any(classes %in% wrapper_classes) || isS4(values) || !is.null(attr(values, "oclass"))) {
    return(values)
  }
  codes <- attr(values, "na_values")
  limits <- attr(values, "na_range")
  oldClass(values) <- setdiff(classes, wrapper_classes)
  # SPSS keeps its codes for missing among the numbers.
  if ("haven_labelled_spss" %in% classes) {
    values[values %in% codes] <- NA
    values[which(values >= limits[1] & values <= limits[2])] <- NA
  }
  values
}

# chron's dates are heirs of its times.
is_instant <- function(values) {
  inherits(values, c("POSIXt", "Date", "dates"))
}

is_duration <- function(values) {
  inherits(values, c("difftime", names(duration_units))) && !is_instant(values)
}

is_temporal <- function(values) {
  is_instant(values) || is_duration(values) || inherits(values, c("yearmon", "yearqtr"))
}

holds_numbers <- function(values) {
  is.numeric(values) || is.character(values) || is.factor(values) || is_duration(values)
}

# Clock times and dates as the seconds since 1970.
since_epoch <- function(instants) {
  if (inherits(instants, "POSIXlt")) {
    instants <- as.POSIXct(instants)
  }
  seconds <- as.double(unclass(instants)) * if (inherits(instants, "POSIXct")) 1 else 86400
  origin <- if (inherits(instants, "dates")) attr(instants, "origin")
  if (!is.null(origin)) {
    seconds <- seconds + as.double(ISOdate(origin[[3]], origin[[1]], origin[[2]], hour = 0))
  }
  with_unit(with_shape_of(seconds, instants), "s")
}

with_shape_of <- function(numbers, values) {
  shape <- attributes(values)
  attributes(numbers) <- shape[intersect(c("dim", "dimnames", "names"), names(shape))]
  numbers
}

# The numbers as doubles with their names and shape, in the unit that `unit_of()` gives.
magnitudes <- function(values, name) {
  if (is_plain_double(values)) {
    return(values)
  }
  values <- unwrap(values)
  numbers <- if (is.character(values) || is.factor(values)) {
    parse_numbers(as.character(values), name)
  } else if (identical(oldClass(values), "integer64")) {
    need_package("bit64", name)
    # Its only warning is about digits past 2^53, which no double holds.
    suppressWarnings(as.double(values))
  } else if (inherits(values, "Period")) {
    period_seconds(values, name)
  } else if (!is.object(values) || is_duration(values) || inherits(values, "units")) {
    as.double(unclass(values))
  } else {
    abort(
      "`", name, "` is of class ", class(values)[1], ", and it is not known what its numbers mean.",
      hint = paste(
        "Give plain numbers, lengths as `units`, durations as `difftime`, or clock times as",
        "`POSIXct` or `Date`."
      )
    )
  }
  with_shape_of(numbers, values)
}

period_seconds <- function(periods, name) {
  if (any(periods@year != 0 | periods@month != 0, na.rm = TRUE)) {
    abort(
      "`", name, "` is a period of months or years, which have no fixed length.",
      hint = "Give it in days, with `lubridate::days()`."
    )
  }
  periods@.Data + 60 * (periods@minute + 60 * (periods@hour + 24 * periods@day))
}
