# A program that was written against a release keeps working. See helper-releases.R.

# How a call with the `old` arguments could mean something else under the `new` ones.
breaks_in_arguments <- function(old, new) {
  before_dots <- function(arguments) names(arguments)[cumsum(names(arguments) == "...") == 0]
  positional <- before_dots(old)
  starts <- unlist(lapply(positional, function(name) substring(name, 1, seq_len(nchar(name)))))
  meaning <- function(arguments) {
    partial <- before_dots(arguments)[pmatch(starts, before_dots(arguments), duplicates.ok = TRUE)]
    ifelse(starts %in% names(arguments), starts, partial)
  }
  keeps_default <- function(name) {
    before <- vapply(as.list(old[[name]]), deparse1, "")
    after <- vapply(as.list(new[[name]]), deparse1, "")
    # A list of choices may grow, as long as the first stays first.
    is_choice <- identical(before[1], "c") && identical(before[2], after[2])
    # test-set-defaults.R shows that the old value can still be given, and what NULL stands for.
    is_own <- is.null(new[[name]]) && name %in% c(
      "variation", "noise", "speed", "radius", "directed"
    )
    identical(before, after) || (is_choice && all(before %in% after)) || is_own
  }
  kept <- intersect(names(old), names(new))
  optional <- kept[nzchar(vapply(old[kept], deparse1, ""))]
  is_same <- mapply(identical, meaning(old), meaning(new))
  c(
    sprintf("%s is gone", setdiff(names(old), kept)),
    if (!identical(before_dots(new)[seq_along(positional)], positional)) "the order has changed",
    sprintf("%s abbreviates something else", starts[!is.na(meaning(old)) & !is_same]),
    sprintf("%s has another default", Filter(Negate(keeps_default), optional))
  )
}

# The paths in `old` that `new` lacks, or holds with another class or type, or unlike by `is_alike`.
lost_fields <- function(old, new, is_alike, path = "") {
  if (!all(class(old) %in% class(new)) || typeof(old) != typeof(new)) {
    return(path)
  }
  if (!is.list(old) || is.null(names(old))) {
    return(path[!is_alike(old, new)])
  }
  fields <- names(Filter(Negate(is.null), unclass(old)))
  as.character(unlist(lapply(fields, function(name) {
    lost_fields(old[[name]], new[[name]], is_alike, paste0(path, "$", name))
  })))
}

has_same_values <- function(old, new) isTRUE(all.equal(c(old), c(new)))
has_any_values <- function(old, new) TRUE

test_that("the comparisons notice each kind of break", {
  breaks <- function(new) {
    breaks_in_arguments(formals(function(x, size = c("s", "m"), ..., by = 1) x), formals(new))
  }
  expect_length(breaks(function(x, size = c("s", "l", "m"), ..., sign, by = 1) x), 0)
  expect_match(breaks(function(x, size = c("s", "m"), ...) x), "by is gone")
  expect_match(breaks(function(size = c("s", "m"), x, ..., by = 1) x), "order")
  expect_match(breaks(function(x, size = c("s", "m"), sign, ..., by = 1) x), "^si? abbreviates")
  expect_match(breaks(function(x, size = c("m", "s"), ..., by = 1) x), "size has another default")
  old <- list(a = 1, b = list(c = 1L, d = 2), e = 3)
  new <- list(b = list(c = 1, d = 4), e = 3, f = 5)
  expect_identical(lost_fields(old, new, has_any_values), c("$a", "$b$c"))
  expect_identical(lost_fields(old, new, has_same_values), c("$a", "$b$c", "$b$d"))
})

for (commit in names(release_formats)) {
  release <- read_fixture("release-", commit)
  stored <- read_fixture("format-", release_formats[[commit]])

  test_that(paste("every function of release", commit, "takes the arguments that it took"), {
    now <- public_signatures()
    expect_identical(setdiff(names(release$signatures), names(now)), character())
    for (name in intersect(names(release$signatures), names(now))) {
      breaks <- breaks_in_arguments(release$signatures[[name]], now[[name]])
      expect_identical(breaks, character(), label = name)
    }
  })

  test_that(paste("new results have every class and field of release", commit), {
    now <- results_to_store()
    # These are named by the landmarks, and any smallest set may be found.
    names(now$bases$replacements) <- names(stored$bases$replacements)
    expect_identical(lost_fields(stored, now, has_any_values), character())
    expect_identical(lost_fields(release$answers, answers_from(now), has_any_values), character())
  })

  test_that(paste("results that release", commit, "stored give the answers that they gave"), {
    now <- answers_from(stored)
    expect_identical(lost_fields(release$answers, now, has_same_values), character())
  })
}
