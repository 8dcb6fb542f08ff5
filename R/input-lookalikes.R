# Names that a file or a typist may have split in two, or merged into one.

# Vertices. The names of a larger graph are taken on trust, because comparing them would take longer
# than many calls do. Those in a list of edges are always compared.
max_compared_names <- 5e4

# Past 2^53 a double skips whole numbers, so two ids may have become one.
warn_if_rounded <- function(ids, name) {
  rounded <- if (is.double(ids)) unique(ids[which(abs(ids) >= 2^53 & abs(ids) < Inf)])
  if (length(rounded) > 0) {
    warn(
      "`", name, "` has ids with more digits than a number holds, so different vertices may have ",
      "become one: ", list_some(sprintf("%.0f", rounded), 3), ".",
      hint = "Read them as text, with `colClasses = \"character\"`."
    )
  }
}

# The same for a network that was built elsewhere. Its builder may well mean both "a" and "A".
check_graph_names <- function(names, name) {
  names <- as.character(if (length(names) <= max_compared_names) names)
  is_rounded <- grepl("^[0-9.]+e\\+[0-9]+$", names, perl = TRUE, useBytes = TRUE)
  warn_if_rounded(suppressWarnings(as.double(names[is_rounded])), name)
  warn_if_lookalikes(setdiff(names, c(NA, letters, LETTERS)), name, "I()")
}

# The same for the labels of groups, events or sites, among which may also be a code for missing.
warn_if_labels_doubtful <- function(labels, name) {
  labels <- setdiff(labels, NA)
  warn_if_lookalikes(labels, name, "I()")
  codes <- labels[spells_missing(labels) | labels %in% number_codes[number_codes < -1]]
  if (length(codes) > 0) {
    warn(
      "In `", name, "`, ", list_some(spell_out(codes), 3), " is read as a label like any other.",
      hint = paste0("If it means unknown, write NA. If it is a label, use `I(", name, ")`.")
    )
  }
}

# `names` are distinct. `way` is the function that takes them as they are spelled.
warn_if_lookalikes <- function(names, name, way) {
  keys <- name_keys(names)
  repeated <- if (!identical(keys, names)) unique(keys[duplicated(keys)])
  if (length(repeated) == 0) {
    return(invisible())
  }
  groups <- lapply(utils::head(repeated, 3), function(key) utils::head(names[keys == key], 3))
  shown <- vapply(groups, function(group) paste(spell_out(group), collapse = " and "), "")
  has_numbers <- any(grepl("^-?[0-9.]+$", unlist(groups), useBytes = TRUE))
  warn(
    "`", name, "` has names that differ only by case, spacing, Unicode form, zeros or a ",
    "separator, and are read as different: ", paste(shown, collapse = "; "),
    if (length(repeated) > 3) paste0("; and ", format_count(length(repeated) - 3), " more"), ".",
    hint = c(
      if (has_numbers) "To keep a file's zeros, read it with `colClasses = \"character\"`.",
      paste0("Spell each in one way. If they do differ, pass `", name, "` through `", way, "`.")
    )
  )
}

# For a name that is not among the `known`.
lookalike_hint <- function(name, known) {
  keys <- name_keys(c(name, known))
  like <- known[which(keys[-1] == keys[1])]
  if (length(like) > 0) paste0("For ", spell_out(name), ", write ", spell_out(like[1]), ".")
}

# Quoted, with every character beyond ASCII as its code, since the difference may be invisible.
spell_out <- function(names) {
  vapply(as_utf8(names), function(name) {
    codes <- utf8ToInt(name)
    shown <- sprintf(c("\\u%04x", "\\U%08x")[1 + (codes > 0xffff)], codes)
    is_plain <- codes >= 32 & codes < 127
    shown[is_plain] <- intToUtf8(codes[is_plain], multiple = TRUE)
    paste0("\"", paste(shown, collapse = ""), "\"")
  }, "", USE.NAMES = FALSE)
}

# What is left of each name without case, spacing, Unicode form, needless zeros and a separator at
# its end. Each step rewrites only the names that need it, since making strings is the slow part.
name_keys <- function(names) {
  holds <- function(pattern) grepl(pattern, names, perl = TRUE, useBytes = TRUE)
  rewrite <- function(pattern, change) {
    at <- which(holds(pattern))
    if (length(at) > 0) replace(names, at, change(names[at])) else names
  }
  names <- rewrite("[^ -~]|  ", plain_unicode)
  # A space between digits stays, or the cells "1 11" and "11 1" of a grid would be alike.
  for (needless in c("(?<![0-9]) | (?![0-9])|(?<=.)[:;,]$", "(?<![0-9.])0+(?=[0-9])")) {
    names <- rewrite(needless, function(some) gsub(needless, "", some, perl = TRUE))
  }
  names <- rewrite(
    "^-?[0-9]+(\\.[0-9]*0|(\\.[0-9]+)?e[-+][0-9]+)$", function(some) as_names(as.double(some))
  )
  if (any(holds("[A-Z]|[^ -~]")) && any(holds("[a-z]|[^ -~]"))) tolower(names) else names
}

# With one kind of space, dash and apostrophe, and without the characters that do not show.
plain_unicode <- function(names) {
  names <- composed(gsub("\\p{Cf}", "", as_utf8(names), perl = TRUE))
  names <- gsub("[\u2018\u2019]", "'", gsub("\\p{Pd}", "-", names, perl = TRUE), perl = TRUE)
  gsub("[\\h\\v]+", " ", names, perl = TRUE)
}

# One form for a letter and its accent, whether they were one character or two.
composed <- function(names, has_tables = requireNamespace("utf8", quietly = TRUE)) {
  if (has_tables) {
    return(utf8::utf8_normalize(names, map_case = TRUE, map_compat = TRUE))
  }
  # Base R cannot tell which accented letter it is, so where two forms may mix, all count as one.
  if (!any(grepl("\\p{Latin}\\p{M}", names, perl = TRUE))) {
    return(names)
  }
  gsub("\\p{Latin}\\p{M}+|[\u00c0-\u024f\u1e00-\u1eff]", "\ufffd", names, perl = TRUE)
}
