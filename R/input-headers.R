# What the header of a column says that it holds.

# A header as it was typed. Outside UTF-8, `read.csv()` spells a byte-order mark with these letters.
plain_header <- function(headers) {
  headers <- trim(as_utf8(as.character(headers)))
  tolower(sub("^(X\\.U\\.FEFF\\.|X\\.\\.\\.|\u00ef\\.\\.)", "", headers))
}

# In lower case, with one space between words: "FromNode_ID" is "from node id". `read.csv()` writes
# "X." for a leading sign, such as that of a comment.
header_words <- function(headers) {
  headers <- sub("^X\\.+(U\\.FEFF\\.)?", "", as_utf8(as.character(headers)))
  headers <- gsub("(?<=[a-z])(?=[A-Z0-9])|(?<=[A-Z])(?=[0-9])", " ", headers, perl = TRUE)
  trimws(gsub("[^\\p{L}0-9]+", " ", tolower(headers), perl = TRUE))
}

header_key <- function(headers) {
  gsub(" ", "", header_words(headers), fixed = TRUE)
}

any_of <- function(...) {
  paste0("(", paste(c(...), collapse = "|"), ")")
}

has_word <- function(headers, words) {
  grepl(paste0("(^| )", words, "s?( |$)"), header_words(headers))
}

length_words <- any_of(
  "weight", "len", "leng", "length", "dist", "distance", "duration", "travel", "delay", "latency",
  "cost", "metre", "meter", "kilometre", "kilometer", "km", "mile", "feet", "ft", "second", "sec",
  "minute", "min", "hour"
)

# Numbers that are neither lengths nor vertices.
measure_words <- any_of(
  "x", "y", "z", "lat", "latitude", "lon", "long", "lng", "longitude", "easting", "northing",
  "elev", "elevation", "height", "year", "month", "date", "timestamp", "onset", "terminus", "age",
  "diam", "diameter", "width", "roughness", "capacity", "flow", "speed", "maxspeed", "lane",
  "voltage", "pressure", "count", "freq", "frequency", "rating", "score", "rank", "sign", "amount",
  "qty", "quantity", "price", "type", "kind", "class", "group", "layer", "zone", "status", "key",
  "color", "colour", "oneway", "prob", "probability"
)

edge_nouns <- any_of("edge", "link", "pipe", "arc", "segment", "line", "branch", "row")
id_words <- any_of("id", "fid", "gid", "osmid", "objectid", "index", "idx", "no", "number", "code")

vertex_nouns <- any_of(
  "node", "vertex", "vert", "junction", "junc", "bus", "station", "stop", "point", "site", "port",
  "manhole", "airport", "city", "user", "person", "actor", "author", "gene", "protein", "host",
  "id", "name", "label", "index", "idx", "no", "number", "code"
)

is_measure_header <- function(headers) {
  has_word(headers, any_of(length_words, measure_words, "time", "day"))
}

# Whether each header calls its column the ids of the rows, or of the edges that they are.
is_row_id_header <- function(headers) {
  pattern <- paste0("^", edge_nouns, "?", any_of(id_words, "name", "label"), "?$")
  plain_header(headers) %in% c("x", "...1") |
    (grepl(pattern, header_key(headers)) & !header_key(headers) %in% c("name", "label"))
}

# Whether each header names an id, an end or some other measure. "X3" is only R's own numbering.
is_other_than_length <- function(headers) {
  words <- any_of(measure_words, id_words, "from", "to", "source", "target", "start", "end")
  is_end <- seq_along(headers) %in% unlist(lapply(sure_ends(headers), `[[`, "at"))
  (has_word(headers, words) | is_row_id_header(headers) | is_end) & !grepl("^X[3-9]$", headers)
}

# Such a column is empty for the roots of a tree.
is_parent_header <- function(headers) {
  parents <- any_of(
    "parent", "ancestor", "mother", "father", "infector", "infectedby", "manager", "boss",
    "supervisor", "reportsto"
  )
  grepl(paste0("^", parents, vertex_nouns, "*$"), header_key(headers))
}

# Words for where an edge starts and ends. The first kind names the ends by itself, the second needs
# a noun as in "start_node" to be sure, and the third means nothing without one.
end_roles <- list(
  alone = c(
    "from to", "source target", "source destination", "source dest", "source sink", "src dst",
    "src dest", "src tgt", "src trg", "origin destination", "origin dest", "orig dest", "tail head",
    "sender receiver", "sender recipient", "upstream downstream", "parent child", "ego alter",
    "u v", "i j"
  ),
  doubtful = c("start end", "begin end", "start stop", "first second", "a b", "s t"),
  with_noun = c("1 2", "0 1", "f t", "us ds", "up down", "in out", "init term", "o d")
)

# The columns `from` and `to`, or `source` and `target`, or NULL.
standard_ends <- function(headers) {
  headers <- plain_header(headers)
  Find(Negate(anyNA), lapply(list(c("from", "to"), c("source", "target")), match, headers))
}

# Every pair of headers that differ only as a start differs from an end, from left to right. Each
# has the columns `at`, the `roles` that matched, and whether the pair `is_sure` to mean vertices.
named_ends <- function(headers) {
  keys <- header_key(headers)
  pairs <- list()
  for (kind in names(end_roles)) {
    for (roles in strsplit(end_roles[[kind]], " ", fixed = TRUE)) {
      pairs <- c(pairs, role_pairs(headers, keys, roles, kind))
    }
  }
  pairs[order(vapply(pairs, function(pair) min(pair$at), 0))]
}

role_pairs <- function(headers, keys, roles, kind) {
  starts <- which(grepl(roles[1], keys, fixed = TRUE))
  if (length(starts) == 0 || !any(grepl(roles[2], keys, fixed = TRUE))) {
    return(list())
  }
  Filter(Negate(is.null), lapply(starts, role_pair, headers, keys, roles, kind))
}

role_pair <- function(at, headers, keys, roles, kind) {
  pattern <- paste0("^(", vertex_nouns, "*)", roles[1], "(", vertex_nouns, "*)$")
  is_bare <- keys[at] == roles[1]
  is_known <- grepl(pattern, keys[at]) & !(is_bare & kind == "with_noun")
  partner <- if (is_known) {
    match(sub(pattern, paste0("\\1", roles[2], "\\3"), keys[at]), keys)
  } else if (nchar(roles[1]) > 2 && has_word(headers[at], roles[1])) {
    match(sub(roles[1], roles[2], keys[at], fixed = TRUE), keys)
  }
  if (isTRUE(partner != at) && !is_measure_header(headers[at])) {
    list(at = c(at, partner), roles = roles, is_sure = is_known & (!is_bare | kind == "alone"))
  }
}

sure_ends <- function(headers) {
  Filter(function(pair) pair$is_sure, named_ends(headers))
}
