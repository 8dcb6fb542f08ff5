# lintr does not follow source() or testthat's helpers, so their functions are loaded first.
for (file in c("bench/common.R", Sys.glob("tests/testthat/helper-*.R"))) {
  source(file)
}
found <- lintr::lint_dir(".")
print(found)

source("tools/igraph-arguments.R")
folders <- c("R", "bench", "docs", "tests", "tools", "vignettes")
files <- c("README.md", dir(folders, "[.](R|Rmd|md)$", full.names = TRUE, recursive = TRUE))
faults <- unlist(lapply(files, igraph_faults_in))
cat(faults, sep = "\n")
quit(status = length(found) + length(faults) > 0)
