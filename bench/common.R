# Shared by the benchmarks, which bench/run starts from the repository root.
suppressPackageStartupMessages({
  library(igraph)
  library(metricdim)
})

source("bench/results.R")

model_names <- c("polblogs", "polbooks", "karate", "adjnoun", "school")
network_names <- c("karate", "polbooks", "adjnoun", "football", "school", "polblogs")

# The real networks have terms of their own, so they live outside the repository.
shared_file <- function(...) {
  path <- file.path(Sys.getenv("METRICDIM_SHARED", "../shared"), ...)
  if (!file.exists(path)) {
    stop("Cannot find ", path, ". Set METRICDIM_SHARED: see docs/contributing.md.", call. = FALSE)
  }
  path
}

read_network <- function(name) {
  read <- function(part) read.csv(shared_file("networks", paste0(name, "-", part, ".csv")))
  graph_from_data_frame(read("edges"), directed = FALSE, vertices = read("vertices"))
}

read_field <- function(name, weighted = TRUE) {
  edges <- read.csv(shared_file("networks", "field", paste0(name, ".csv.gz")))
  graph_from_data_frame(if (weighted) edges else edges[1:2], directed = FALSE)
}

# One of the paper's networks, or one from the field without its weights.
read_any <- function(name) {
  if (name %in% network_names) read_network(name) else read_field(name, weighted = FALSE)
}

largest_part <- function(graph) {
  parts <- components(graph)
  induced_subgraph(graph, which(parts$membership == which.max(parts$csize)))
}

# A street grid with three in ten of its links missing, and lengths that are not whole numbers.
street_graph <- function(side) {
  grid <- make_lattice(c(side, side))
  graph <- largest_part(delete_edges(grid, which(runif(ecount(grid)) < 0.3)))
  set_edge_attr(graph, "weight", value = runif(ecount(graph), 1, 9))
}

# The library with the package of that commit, which is installed at the first call.
release_library <- function(commit = "c5dd4af") {
  script <- shQuote('source tools/common.sh && install_release "$0"')
  stopifnot(system2("bash", c("-c", script, shQuote(commit))) == 0)
  file.path(getwd(), "_build", paste0("release-", commit))
}

own_library <- function() dirname(find.package("metricdim"))

# The value of `code` and its median seconds, in a new process with the package of `library`. NULL
# if that takes longer than a limit of `seconds`. It runs three times, or until `patience` is spent.
run_apart <- function(graph, code, library = own_library(), seconds = 0, patience = 2) {
  file <- tempfile()
  on.exit(unlink(file))
  saveRDS(graph, file, compress = FALSE)
  arguments <- c("bench/apart.R", file, shQuote(code), shQuote(library), patience)
  status <- suppressWarnings(system2("Rscript", arguments, timeout = seconds))
  timed_out <- 124
  stopifnot(status %in% c(0, timed_out))
  if (status == 0) readRDS(file)
}

# Wall-clock seconds of one call, and its value.
timed <- function(call, collect = TRUE) {
  if (collect) {
    gc()
  }
  start <- Sys.time()
  force(call)
  list(seconds = as.double(Sys.time() - start, units = "secs"), value = call)
}

# The median seconds of each function. They take turns, so that drift affects all alike.
median_seconds <- function(..., runs = 5) {
  calls <- list(...)
  times <- replicate(runs, vapply(calls, function(call) timed(call())$seconds, 0))
  apply(matrix(times, length(calls), dimnames = list(names(calls), NULL)), 1, median)
}

# What igraph::distances() would take from all `sources`, timed on a sample of them.
igraph_seconds <- function(graph, sources, sample_size) {
  some <- sources[sample.int(length(sources), min(sample_size, length(sources)))]
  timed(distances(graph, some))$seconds * length(sources) / length(some)
}

# MiB by which `code` raises the peak resident memory of a new process that holds only `graph`.
# Linux only, otherwise NA.
peak_mib <- function(graph, code, library = own_library()) {
  if (!file.exists("/proc/self/clear_refs")) {
    return(NA)
  }
  file <- tempfile()
  on.exit(unlink(file))
  saveRDS(graph, file, compress = FALSE)
  as.double(system2(
    "env", c("-u GLIBC_TUNABLES Rscript bench/peak.R", file, shQuote(code), shQuote(library)),
    stdout = TRUE
  ))
}

# Prints a Markdown table with a row for each of `cases`, records it for the docs, and returns the
# rows.
report <- function(title, cases, row_for = identity) {
  cat("\n###", title, "\n\n")
  rows <- list()
  line <- function(cells) cat("|", paste(cells, collapse = " | "), "|\n")
  as_text <- function(row) vapply(row, format, "", digits = 3, big.mark = ",", scientific = 2)
  for (i in seq_along(cases)) {
    rows[[i]] <- row_for(cases[[i]])
    if (i == 1) {
      line(names(rows[[i]]))
      line(rep("---", length(rows[[i]])))
    }
    line(as_text(rows[[i]]))
  }
  record_table(title, do.call(rbind, lapply(rows, as_text)))
  invisible(rows)
}

one_in <- function(seconds, baseline) {
  ratio <- format(signif(max(baseline / seconds, seconds / baseline), 3), scientific = FALSE)
  if (seconds < baseline) paste0("1/", ratio) else ratio
}

# The parts named on the command line, or all.
wants <- function(part) {
  parts <- commandArgs(trailingOnly = TRUE)
  length(parts) == 0 || part %in% parts
}
