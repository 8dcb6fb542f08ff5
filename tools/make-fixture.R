# Stores one result of each kind in the installed package's format, for the tests of later versions.
# Run it from the repository root once for each new format.
library(metricdim)

set.seed(1)
club <- igraph::make_graph("Zachary")
set <- resolving_set(club, metric = "difference", communities = igraph::cluster_louvain(club))
model <- sbm_rescale(sbm_fit(club, set$membership), 1000)
plan <- sbm_mine(model)
readings <- 5 + igraph::distances(club, 17, set$vertices)
by_degree <- sbm_fit(club, set$membership, by_degree = TRUE)
degree_plan <- sbm_mine(by_degree)
stored <- list(
  set = set, readings = readings,
  dimension = metric_dimension(igraph::make_graph("Petersen")), model = model, plan = plan,
  simulation = sbm_simulate(model, plan), diameter = sbm_diameter(model),
  bounds = gnp_bounds(1000, 0.5),
  goal = resolving_set(club, radius = 1, failures = 1, costs = igraph::degree(club)),
  placed = resolving_set(club, metric = "difference", max_size = 5, variation = 0.25),
  located = locate_vertex(club, set, readings, variation = 0.25),
  assessment = assess_landmarks(club, set, variation = 0.25, reps = 20),
  by_degree = by_degree, degree_plan = degree_plan,
  on_graph = sbm_simulate(by_degree, degree_plan, 20, graph = club)
)
file <- sprintf("tests/testthat/fixtures/format-%d.rds", attr(set, "format_version"))
if (file.exists(file)) {
  stop(file, " exists. Users hold files like it, so it must not change.")
}
saveRDS(stored, file)
