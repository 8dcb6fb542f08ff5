library(testthat)
library(metricdim)

test_check("metricdim")
