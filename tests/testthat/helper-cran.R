is_on_cran <- function() !interactive() && !identical(Sys.getenv("NOT_CRAN"), "true")

# CRAN's time is short, so it runs only the first of many cases.
few_on_cran <- function(cases, count) if (is_on_cran()) utils::head(cases, count) else cases

# Where a limit above 0 strikes depends on the machine, which no test on CRAN may.
zero_on_cran <- function(seconds) if (is_on_cran()) 0 else seconds
