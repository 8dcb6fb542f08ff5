# Stores one result of each kind in the installed package's format, for the tests of later versions.
# Run it from the repository root once for each new format.
library(metricdim)
source("tests/testthat/helper-releases.R")

stored <- results_to_store()
save_fixture(stored, "format-", attr(stored$set, "format_version"))
