# Ways to put numbers with the names `given` into the order of the blocks `wanted`. They differ in
# what happens when the names do not pair up. Each gives NULL to leave the order as it is.

order_if_named <- function(given, wanted, name, noun) {
  if (length(given) == 0 || identical(given, wanted)) {
    return(NULL)
  }
  found <- find_names(given, wanted)
  if (!anyNA(found) && !anyDuplicated(found)) order(found)
}

pairs_up <- function(given, wanted, order) {
  length(given) == 0 || identical(given, wanted) || !is.null(order)
}

order_or_warn <- function(given, wanted, name, noun) {
  order <- order_if_named(given, wanted)
  if (!pairs_up(given, wanted, order) && !is_numbering(given, "V")) {
    warn_by_position(given, wanted, name, noun)
  }
  order
}

order_or_abort <- function(given, wanted, name, noun) {
  order <- order_if_named(given, wanted)
  if (!pairs_up(given, wanted, order) && !is_numbering(given, "V")) {
    abort_unmatched(find_names(given, wanted), wanted, name, noun)
  }
  order
}
