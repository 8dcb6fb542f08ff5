# How often ordinary inputs get a warning about how they were read.
# Usage: bench/run doubts
source("bench/common.R")

# NA where the call is refused. That no set can resolve a table is an answer, and no doubt.
doubts_of <- function(call) {
  said <- character()
  note <- function(warning) {
    if (!inherits(warning, "metricdim_unresolved")) {
      said <<- c(said, sub("\n.*", "", conditionMessage(warning)))
    }
    invokeRestart("muffleWarning")
  }
  set.seed(1)
  tryCatch({
    withCallingHandlers(call, metricdim_warning = note)
    said
  }, metricdim_error = function(error) NA)
}

read_files <- function(folders, pattern, ...) {
  files <- dir(vapply(folders, shared_file, ""), pattern, full.names = TRUE, recursive = TRUE)
  stats::setNames(lapply(files, read.csv, ...), basename(files))
}

package_data <- function(package, is_wanted) {
  found <- new.env()
  items <- utils::data(package = package)$results[, "Item"]
  utils::data(list = unique(sub(".*\\((.*)\\)", "\\1", items)), package = package, envir = found)
  Filter(is_wanted, mget(ls(found), found, inherits = FALSE))
}

edges <- c(
  read_files(c("networks", "labelled"), "edges\\.csv"),
  read_files(c("networks/field", "networks/symmetric"), "csv"),
  read_files("spreads", "flows|routes")
)
headless <- lapply(edges, function(table) stats::setNames(table, paste0("V", seq_along(table))))
from_zero <- lapply(Filter(function(table) is.numeric(table$V1), headless), function(table) {
  replace(table, 1:2, table[1:2] - min(table[1:2]))
})
vertices <- read_files(c("networks", "labelled"), "vertices\\.csv")
spreads <- read_files("spreads", "train|test|outbreaks|snapshots", check.names = FALSE)
is_table <- function(data) is.data.frame(data) || is.matrix(data) || inherits(data, "dist")

read_edges <- function(table) embed_landmarks(table, character())
read_traits <- function(table) resolving_set(table, as = "table", effort = 0)
read_groups <- function(table) {
  graph <- set_vertex_attr(make_empty_graph(nrow(table)), "name", value = as.character(table$name))
  as.data.frame(tell_apart(graph, groups = table[c(1, ncol(table))]))
}
read_scenarios <- function(table) {
  spread_scenarios(table[names(table) != "until"], "source", run = if (!is.null(table$hour)) "hour")
}

kinds <- list(
  list("Edge lists", edges, read_edges),
  list("The same without headers", headless, read_edges),
  list("The same, numbered from 0", from_zero, read_edges),
  list("Groups", vertices, read_groups),
  list("Scenarios", spreads, read_scenarios),
  list(
    "Genotypes and arrivals, as tables", read_files(c("tables", "spreads"), "apples|arrivals"),
    read_traits
  ),
  list("R's datasets, as tables", package_data("datasets", is_table), read_traits),
  list("MASS, as tables", package_data("MASS", is_table), read_traits)
)

frames <- c(package_data("datasets", is.data.frame), package_data("MASS", is.data.frame))

listed <- character()
count_doubts <- function(kind) {
  said <- lapply(kind[[2]], function(input) doubts_of(kind[[3]](input)))
  is_refused <- vapply(said, anyNA, NA)
  warned <- said[lengths(said) > 0 & !is_refused]
  listed <<- c(listed, sprintf("- %s: %s", rep(names(warned), lengths(warned)), unlist(warned)))
  list(Inputs = kind[[1]], Count = length(said), Refused = sum(is_refused), Warned = length(warned))
}
report("Ordinary inputs (target: no warning)", kinds, count_doubts)
cat("", listed, sep = "\n")
mistaken <- list(list("Data frames of both packages, without `as`", frames, read_edges))
report("Tables that are taken for edges (target: all warned of or refused)", mistaken, count_doubts)
