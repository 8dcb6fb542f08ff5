# What reading a network of two million edges costs.
# Usage: bench/run inputs [names] [release]
source("bench/common.R")

set.seed(1)
plain <- sample_gnm(2e5, 2e6)
plain <- set_edge_attr(plain, "weight", value = sample(9, ecount(plain), replace = TRUE) + 0)
# Numbered names in another order are the hardest: each id must be checked against them.
named <- set_vertex_attr(plain, "name", value = sprintf("%d", sample(vcount(plain))))

calls <- c(
  "resolving_set(graph, weights = NA)",
  "resolving_set(graph, 'random', max_size = 4)",
  "is_resolving(graph, 1:4)",
  "embed_landmarks(graph, 1:4)",
  "embed_landmarks(graph, 1:4, weights = NA)",
  "locate_vertex(graph, 1:4, c(9, 12, 11, 10))",
  "sbm_fit(graph, rep_len(1:4, 2e5))"
)

seeded <- function(call) paste0("{set.seed(1); suppressWarnings(", call, ")}")

names_row <- function(call) {
  code <- seeded(call)
  on_graph <- function(graph) function() eval(str2lang(code))
  seconds <- median_seconds(on_graph(plain), on_graph(named))
  mib <- c(peak_mib(plain, code), peak_mib(named, code))
  list(
    Call = paste0("`", call, "`"), "Unnamed, s" = seconds[[1]], Time = seconds[[2]] / seconds[[1]],
    "Unnamed, MiB" = mib[1], Memory = mib[2] / mib[1]
  )
}

# The two versions take turns, and the quickest turn of each counts, since noise only adds time.
release_row <- function(label, network, call, turns = 3) {
  code <- paste0("{", seeded(call), "; NULL}")
  seconds <- apply(replicate(turns, c(
    run_apart(network, code)$seconds, run_apart(network, code, release_library())$seconds
  )), 1, min)
  list(
    Network = label, Call = paste0("`", call, "`"), Seconds = seconds[1],
    "/ release" = seconds[1] / seconds[2]
  )
}

# Shuffled rows are the hardest, because the first of them say least about which columns are ends.
edge_tables <- function() {
  rows <- sample(ecount(plain))
  ends <- as_edgelist(plain)[rows, ]
  labels <- sprintf("Junction %d", seq_len(vcount(plain)))
  forms <- list(numbers = ends, text = matrix(labels[ends], ncol = 2))
  headers <- list(c("from", "to"), c("node1", "node2"), c("one", "other"))
  tables <- list()
  for (form in names(forms)) {
    for (pair in headers) {
      table <- data.frame(
        forms[[form]], weight = edge_attr(plain, name = "weight")[rows], batch = rows %% 1000
      )
      names(table)[1:2] <- pair
      tables[[sprintf("Table of %s, `%s` and `%s`", form, pair[1], pair[2])]] <- table
    }
  }
  tables
}

if (wants("release")) {
  # The quickest call shows the cost of reading most.
  quickest <- "embed_landmarks(graph, 1:4, weights = NA)"
  tables <- edge_tables()
  cases <- c(
    lapply(calls[-1], function(call) list("Named graph", named, call)),
    Map(list, names(tables), tables, quickest, USE.NAMES = FALSE)
  )
  report("Against the last release (target: at most 1.1)", cases, function(case) {
    do.call(release_row, case)
  })
}

if (wants("names")) {
  # With a heap this large R never collects, so a peak does not depend on when it happens to.
  Sys.setenv(R_VSIZE = "4G")
  report("A named graph over an unnamed one (target: at most 1.2)", calls, names_row)
}
