# bench/results.dcf holds the last run of each table, with how it was measured. The benchmarks write
# it, and tools/figures.R fills the docs from it.

results_file <- function() Sys.getenv("METRICDIM_RESULTS", "bench/results.dcf")

read_results <- function() {
  if (file.exists(results_file())) {
    as.data.frame(read.dcf(results_file(), keep.white = "Rows"))
  }
}

# The cells of a record, as a character matrix with column names.
cells_of <- function(record) {
  lines <- trimws(strsplit(record$Rows, "\n")[[1]])
  rows <- lapply(strsplit(paste0(lines, " "), "|", fixed = TRUE), trimws)
  matrix(unlist(rows[-1]), ncol = length(rows[[1]]), byrow = TRUE, dimnames = list(NULL, rows[[1]]))
}

describe_machine <- function() {
  processors <- if (file.exists("/proc/cpuinfo")) readLines("/proc/cpuinfo")
  models <- grep("^model name", processors, value = TRUE)
  paste0(
    sub(".*: ", "", c(models, R.version$arch)[1]), ", ", parallel::detectCores(), " cores; ",
    utils::osVersion, "; R ", getRversion(), "; igraph ", utils::packageVersion("igraph")
  )
}

# Replaces the record of this table. Runs that compare commits are not of today's package.
record_table <- function(title, cells) {
  call <- Sys.getenv("METRICDIM_BENCHMARK")
  name <- sub(" .*", "", call)
  if (name %in% c("", "compare")) {
    return(invisible())
  }
  rows <- apply(rbind(colnames(cells), cells), 1, paste, collapse = " | ")
  record <- data.frame(
    Table = paste0(name, ": ", title), Command = paste("bench/run", call),
    Commit = system2("git", "describe --always --dirty --exclude '*'", stdout = TRUE),
    Date = format(Sys.Date()), Machine = describe_machine(), Rows = paste(rows, collapse = "\n ")
  )
  others <- read_results()
  all <- rbind(others[others$Table != record$Table, ], record)
  all <- all[order(all$Table, method = "radix"), ]
  write.dcf(all, results_file(), width = Inf, keep.white = "Rows")
}
