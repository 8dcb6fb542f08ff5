library(metricdim)

compare <- function(title, graph, metric) {
  cat("\n", title, ": ", igraph::vcount(graph), " vertices, ", sep = "")
  cat(format(igraph::ecount(graph), big.mark = ","), "edges, by", metric, "\n\n")
  methods <- c("random", "greedy", "preorder", "mine", "ich", "auto", "search")
  rows <- lapply(methods, function(method) {
    seconds <- system.time(found <- resolving_set(graph, method, metric = metric, time_limit = 5))
    data.frame(
      method = method, landmarks = found$size, at_least = found$lower_bound,
      proved = found$optimal, resolves = is_resolving(graph, found), seconds = seconds[["elapsed"]]
    )
  })
  print(do.call(rbind, rows), row.names = FALSE)
}

set.seed(1)
compare("Zachary's karate club", igraph::make_graph("Zachary"), "distance")
model <- sbm_example("polblogs", 10000)
compare("A block model of political blogs", sbm_sample(model), "adjacency")
cat("\nPlanned from that model alone, without the graph:\n\n")
print(sbm_mine(model))
