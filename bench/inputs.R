# What names cost: each call on a named graph with two million edges, over the same call without.
source("bench/common.R")

set.seed(1)
plain <- sample_gnm(2e5, 2e6)
plain <- set_edge_attr(plain, "weight", value = sample(9, ecount(plain), replace = TRUE) + 0)
# Numbered names in another order are the hardest: each id must be checked against them.
named <- set_vertex_attr(plain, "name", value = sprintf("%d", sample(vcount(plain))))

# With a heap this large R never collects, so a peak does not depend on when it happens to.
Sys.setenv(R_VSIZE = "4G")

calls <- c(
  "resolving_set(graph, weights = NA)",
  "resolving_set(graph, 'random', max_size = 4)",
  "is_resolving(graph, 1:4)",
  "embed_landmarks(graph, 1:4)",
  "embed_landmarks(graph, 1:4, weights = NA)",
  "locate_vertex(graph, 1:4, c(9, 12, 11, 10))",
  "sbm_fit(graph, rep_len(1:4, 2e5))"
)

report("A named graph over an unnamed one (target: at most 1.2)", calls, function(call) {
  code <- paste0("{set.seed(1); suppressWarnings(", call, ")}")
  on_graph <- function(graph) function() eval(str2lang(code))
  seconds <- median_seconds(on_graph(plain), on_graph(named))
  mib <- c(peak_mib(plain, code), peak_mib(named, code))
  list(
    Call = paste0("`", call, "`"), "Unnamed, s" = seconds[[1]], Time = seconds[[2]] / seconds[[1]],
    "Unnamed, MiB" = mib[1], Memory = mib[2] / mib[1]
  )
})
