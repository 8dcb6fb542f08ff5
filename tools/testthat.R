# Runs the R tests on the installed package, and prints how many passed, failed and were skipped.
# Usage: Rscript tools/testthat.R [PATTERN], for the files whose names match
results <- as.data.frame(testthat::test_dir(
  "tests/testthat",
  filter = paste0("", commandArgs(trailingOnly = TRUE)),
  package = "metricdim", load_package = "installed", reporter = "check", stop_on_failure = FALSE
))
failed <- results$failed > 0 | results$error | results$warning > 0
skipped <- results$skipped & !failed
cat(
  "testthat counts:", sum(!failed & !skipped), "passed", sum(failed), "failed", sum(skipped),
  "skipped\n"
)
quit(status = any(failed))
