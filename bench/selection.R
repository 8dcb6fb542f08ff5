# ICH's selection beside the textbook's, with each kernel that this processor has.
# Usage: bench/run selection
source("bench/common.R")

printed <- system2("_build/release/bench_selection", stdout = TRUE)
stopifnot(is.null(attr(printed, "status")))
runs <- read.csv(text = printed)
report("Against scalar code", split(runs, seq_len(nrow(runs))), function(run) {
  c(as.list(run), `times as fast` = round(run$textbook / run$tuned))
})
