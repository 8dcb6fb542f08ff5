# Prints the MiB by which some code raises the peak resident memory. See peak_mib() in common.R.
# Usage: Rscript bench/peak.R GRAPH.rds CODE LIBRARY
arguments <- commandArgs(trailingOnly = TRUE)
library(metricdim, lib.loc = arguments[3])

status_mib <- function(field) {
  as.double(gsub("\\D", "", grep(field, readLines("/proc/self/status"), value = TRUE))) / 1024
}

graph <- readRDS(arguments[1])
invisible(igraph::is_igraph(graph) && igraph::vcount(graph))
invisible(gc())
writeLines("5", "/proc/self/clear_refs")
before <- status_mib("VmRSS")
invisible(eval(str2lang(arguments[2])))
cat(status_mib("VmHWM") - before)
