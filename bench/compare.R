# Sizes, bounds and processor times of this checkout beside those of another commit.
# Usage: bench/run compare COMMIT [PATTERN], for the cases whose names match
source("bench/common.R")
source("bench/cases.R")
arguments <- commandArgs(trailingOnly = TRUE)

# Each library runs in a process of its own, which calls this file with a path for its results.
if (identical(arguments[1], "--measure")) {
  saveRDS(lapply(cases_matching(arguments[3]), measure_case), arguments[2])
  quit()
}

measured_in <- function(library, pattern) {
  file <- tempfile()
  on.exit(unlink(file))
  status <- system2(
    "Rscript", c("bench/compare.R --measure", file, shQuote(pattern)),
    env = paste0("R_LIBS=", shQuote(paste(c(library, .libPaths()), collapse = ":")))
  )
  stopifnot(status == 0)
  readRDS(file)
}

pattern <- if (is.na(arguments[2])) "." else arguments[2]
if (is.na(arguments[1])) {
  stop("Name a commit.", call. = FALSE)
}
before <- measured_in(release_library(arguments[1]), pattern)
report_changes(before, measured_in(character(), pattern))
