# Brackets by adjacency with and without HiGHS, in the same time.
# Usage: bench/run highs
source("bench/common.R")

seconds <- 10

graph_named <- function(name) {
  set.seed(2)
  switch(name,
    `G(300, 4/300)` = sample_gnp(300, 4 / 300),
    `G(3000, 8/3000)` = sample_gnp(3000, 8 / 3000),
    read_field(name, weighted = FALSE)
  )
}

bracket_row <- function(name) {
  graph <- graph_named(name)
  c(network = name, lapply(c(builtin = "builtin", auto = "auto"), function(solver) {
    set.seed(1)
    found <- metric_dimension(graph, metric = "adjacency", solver = solver, time_limit = seconds)
    paste(found$lower_bound, "to", found$size)
  }))
}

networks <- c("ky4", "bus685", "california", "minnesota", "G(300, 4/300)", "G(3000, 8/3000)")
report(paste("The bracket after", seconds, "s"), networks, bracket_row)
