# Times some code on a graph in a process of its own. See run_apart() in common.R.
# Usage: Rscript bench/apart.R GRAPH.rds CODE LIBRARY SECONDS
arguments <- commandArgs(trailingOnly = TRUE)
library(metricdim, lib.loc = arguments[3])

graph <- readRDS(arguments[1])
# Loading igraph and the package's functions is no part of a call.
invisible(resolving_set(igraph::make_ring(9)))
runs <- list()
while (length(runs) < 3 && sum(vapply(runs, `[[`, 0, "seconds")) < as.double(arguments[4])) {
  set.seed(length(runs) + 1)
  invisible(gc())
  start <- Sys.time()
  value <- eval(str2lang(arguments[2]))
  seconds <- as.double(Sys.time() - start, units = "secs")
  runs <- c(runs, list(list(seconds = seconds, value = value)))
}
seconds <- stats::median(vapply(runs, `[[`, 0, "seconds"))
saveRDS(list(seconds = seconds, value = runs[[1]]$value), arguments[1], compress = FALSE)
