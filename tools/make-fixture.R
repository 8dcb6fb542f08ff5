# Stores one result of each kind in the installed package's format, for the tests of later versions.
# Run it from the repository root once for each new format.
library(metricdim)

set.seed(1)
club <- igraph::make_graph("Zachary")
set <- resolving_set(club, metric = "difference", communities = igraph::cluster_louvain(club))
model <- sbm_rescale(sbm_fit(club, set$membership), 1000)
plan <- sbm_mine(model)
stored <- list(
  set = set, readings = 5 + igraph::distances(club, 17, set$vertices),
  dimension = metric_dimension(igraph::make_graph("Petersen")), model = model, plan = plan,
  simulation = sbm_simulate(model, plan), diameter = sbm_diameter(model),
  bounds = gnp_bounds(1000, 0.5)
)
file <- sprintf("tests/testthat/fixtures/format-%d.rds", attr(set, "format_version"))
if (file.exists(file)) {
  stop(file, " exists. Users hold files like it, so it must not change.")
}
saveRDS(stored, file)
