# What the chosen columns of a table tell its rows apart by: perhaps only by the spelling of an
# entry, by a code for missing, or by an id.

# IUPAC's letters for a base that is one of several.
ambiguous_bases <- c("n", "r", "y", "s", "w", "k", "m", "b", "d", "h", "v")

is_doubtable <- function(input) {
  is.matrix(input[["values"]]) && is.null(input[["stated"]])
}

# Where `settings` hold a goal, doubts do not count if the columns `ids` meet it without them.
warn_if_entries_doubtful <- function(input, ids, settings = NULL, control = NULL) {
  folded <- if (is_doubtable(input)) lapply(ids, fold_column, input, entry_keys(input, ids))
  doubts <- unique(unlist(lapply(folded, `[[`, "doubts")))
  if (length(doubts) > 0 && !is.null(settings)) {
    input$values[, ids] <- unlist(lapply(folded, `[[`, "values"))
    goal <- settings[intersect(names(settings), c("metric", "groups", names(plain_goal)))]
    short <- run_core(goal, control, function(all) core_unresolved(input, all, ids))
    doubts <- if (length(short) > 0) doubts
  }
  if (length(doubts) > 0) {
    warn("Doubtful entries tell rows of `x` apart: ", list_some(doubts, 4), ".", hint = sprintf(
      "Mend them, or use `trait_table(x, id = %s, na = )`, for which only `na` is missing.",
      deparse1(input[["named_by"]])
    ))
  }
}

# A column's `values` with NA for each code and one spelling for each key, and its `doubts`.
fold_column <- function(at, input, keys) {
  column <- input$values[, at]
  levels <- input[["levels"]]
  if (is.null(levels)) {
    codes <- Filter(function(code) code != 0 || !holds_distances(input), stray_codes(column))
    doubts <- sprintf("%.0f may mean missing", codes)
    return(list(values = replace(column, column %in% codes, NA), doubts = doubts))
  }
  known <- column[!is.na(column)]
  codes <- unique(known[is.na(keys[known]) | is_stray(text_numbers(levels[known]))])
  known <- setdiff(known, codes)
  first <- known[match(keys[known], keys[known])]
  shown <- function(entries) spell_out(levels[utils::head(entries, 4)])
  list(values = first[match(column, known)], doubts = c(
    sprintf("%s may mean missing", shown(codes)),
    sprintf("%s may equal %s", shown(known[first != known]), shown(first[first != known]))
  ))
}

# What is left of each level in the columns `ids` without its spelling, or NA for a missing call.
entry_keys <- function(input, ids) {
  used <- setdiff(input$values[, c(ids, glanced_columns(input))], NA)
  text <- input$levels[used]
  # In Mendel's "Aa" the case is the allele.
  keys <- if (any(grepl("^([A-Z])(?=[a-z]$)(?i)\\1", text, perl = TRUE))) text else name_keys(text)
  # A genotype loses what VCF writes after it, and the order of its alleles.
  keys <- sub("^([0-9.]+([/|][0-9.]+)+):.*", "\\1", keys)
  keys <- sub("^([abcgtn]):?([abcgtn])$", "\\1/\\2", keys, ignore.case = TRUE)
  alleles <- strsplit(keys, "[/|]|:(?=\\D)", perl = TRUE)
  is_pair <- lengths(alleles) == 2
  keys[is_pair] <- vapply(alleles[is_pair], function(two) paste(sort(two), collapse = "/"), "")
  # Among bases, or alleles A and B, N is a missing call. Elsewhere it is "no", like "-" by "+".
  signs <- tolower(unlist(alleles))
  own <- setdiff(intersect(signs, letters), ambiguous_bases)
  are_bases <- length(own) > 1 && all(own %in% c("a", "c", "g", "t", "u")) && any(own > "c")
  also <- c("na", if (are_bases) ambiguous_bases, if (any(is_pair) && identical(own, "a")) "n")
  is_code <- spells_missing(signs, also) & !(signs == "-" & "+" %in% signs)
  keys[c(rep(seq_along(keys), lengths(alleles))[is_code], grep("^#?[Nn]/[Aa]$", text))] <- NA
  replace(character(length(input$levels)), used, keys)
}

# The kind of a table shows in these.
glanced_columns <- function(input) {
  seq_len(min(input$columns, 20))
}

# There, each landmark is at 0 from itself alone.
holds_distances <- function(input) {
  mean(colSums(input$values[, glanced_columns(input), drop = FALSE] == 0, na.rm = TRUE) == 1) > 0.5
}

# Rows. In fewer, chance often makes a column look like ids.
min_trait_rows <- 4

warn_if_id_chosen <- function(input, ids) {
  id <- if (is_doubtable(input) && input$columns > 1) Find(function(at) is_like_id(at, input), ids)
  if (!is.null(id)) {
    column <- input$column_names[id] %||% id
    warn("The landmark ", describe(column), " differs in every row, as an id does.", hint = sprintf(
      "If it is one, use `trait_table(x, id = %s)`. If it is a trait, leave it out of `id`.",
      deparse1(c(input[["named_by"]], column))
    ))
  }
}

# Measurements differ in every row too. So text must be unlike that of the other columns. Numbers
# must be whole, and count the rows, or else stand out beside traits that repeat.
is_like_id <- function(at, input) {
  column <- stats::na.omit(input$values[, at])
  if (length(column) < max(min_trait_rows, input$rows / 2) || anyDuplicated(column)) {
    return(FALSE)
  }
  others <- input$values[, setdiff(glanced_columns(input), at), drop = FALSE]
  numbers <- if (is.null(input[["levels"]])) column else text_numbers(input$levels[column])
  if (anyNA(numbers)) {
    return(mean(column %in% others) < 0.5)
  }
  repeats <- stats::median(apply(others, 2, function(other) mean(duplicated(other)))) >= 0.5
  stands_out <- at == 1 | !is.unsorted(numbers) | min(numbers) >= 1e4 | fills_range(numbers)
  is_able <- !is.null(input$column_names) && all(is_whole()(numbers)) && !holds_distances(input)
  is_able && (all(diff(numbers) == 1) || (repeats && stands_out))
}
