# Records the installed release's functions, and its answers from stored results, for the tests of
# later versions. Run it from the repository root, after adding the commit to `release_formats`.
# Usage: Rscript tools/record-release.R COMMIT
library(metricdim)
source("tests/testthat/helper-releases.R")

commit <- commandArgs(trailingOnly = TRUE)
stored <- read_fixture("format-", release_formats[[commit]])
record <- list(signatures = public_signatures(), answers = answers_from(stored))
save_fixture(record, "release-", commit)
