# What the fixtures hold. tools/make-fixture.R and tools/record-release.R run this with a release,
# and the tests run it with the current sources.

# The format that each release writes.
release_formats <- c("66a3f67" = 1, "a7feb2a" = 2, "c5dd4af" = 3)

fixture_path <- function(...) testthat::test_path("fixtures", paste0(..., ".rds"))
read_fixture <- function(...) readRDS(fixture_path(...))

save_fixture <- function(object, ...) {
  file <- fixture_path(...)
  if (file.exists(file)) {
    stop(file, " exists. It stands for what users hold, so it must not change.")
  }
  saveRDS(object, file)
}

# One result of each kind.
results_to_store <- function() {
  set.seed(1)
  club <- igraph::make_graph("Zachary")
  set <- resolving_set(club, metric = "difference", communities = igraph::cluster_louvain(club))
  model <- sbm_rescale(sbm_fit(club, set$membership), 1000)
  plan <- sbm_mine(model)
  readings <- 5 + igraph::distances(club, 17, set$vertices)
  by_degree <- sbm_fit(club, set$membership, by_degree = TRUE)
  degree_plan <- sbm_mine(by_degree)
  list(
    set = set, readings = readings,
    dimension = metric_dimension(igraph::make_graph("Petersen")), model = model, plan = plan,
    simulation = sbm_simulate(model, plan), diameter = sbm_diameter(model),
    bounds = gnp_bounds(1000, 0.5),
    goal = resolving_set(club, radius = 1, failures = 1, costs = igraph::degree(club)),
    placed = resolving_set(club, metric = "difference", max_size = 5, variation = 0.25),
    located = locate_vertex(club, set, readings, variation = 0.25),
    assessment = assess_landmarks(club, set, variation = 0.25, reps = 20),
    by_degree = by_degree, degree_plan = degree_plan,
    on_graph = sbm_simulate(by_degree, degree_plan, 20, graph = club),
    scenarios = simulate_spread(club, 2, variation = 0.5),
    placement = place_sensors(club, 3, variation = 0.5, transmission = 0.9, effort = 0),
    points = resolving_set(tell_apart(club, "points", spacing = 0.5), radius = 2),
    bases = metric_bases(igraph::make_graph("Krackhardt_Kite")),
    embedding = landmark_embedding(club, 3, labels = set$membership),
    oracle = landmark_embedding(club, 3, purpose = "distances"),
    words = metric_dimension(sequence_space("dna", 2)),
    days = resolving_set(network_family(list(club, igraph::delete_edges(club, 1:3))))
  )
}

# What a program gets from stored results, by calls that draw no random numbers.
answers_from <- function(stored) {
  club <- igraph::make_graph("Zachary")
  list(
    frames = lapply(stored[names(stored) != "readings"], as.data.frame),
    summary = summary(stored$set), resolves = is_resolving(club, stored$set),
    groups = unresolved(club, stored$set$vertices[1:3]),
    embedding = embed_landmarks(club, stored$set),
    source = locate_vertex(club, stored$set, stored$readings)[1, ],
    bound = sbm_collision_bound(stored$model, stored$plan),
    rescaled = sbm_rescale(stored$model, 50)
  )
}

# The arguments of the exported functions and the registered methods.
public_signatures <- function() {
  methods <- getNamespaceInfo("metricdim", "S3methods")
  public <- c(getNamespaceExports("metricdim"), paste(methods[, 1], methods[, 2], sep = "."))
  lapply(mget(sort(public), asNamespace("metricdim")), formals)
}
