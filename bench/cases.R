# A cross-section of the other benchmarks, with a case for each mechanism of the solver.
shared <- new.env()
source(shared_file("sweep.R"), shared)

# Each case is a function that gives the function to call, its `x` and its other arguments.
case_of <- function(x, ..., find = resolving_set) {
  function() c(list(find, x), list(...))
}

each_of <- function(prefix, values, make) {
  stats::setNames(lapply(values, make), paste(prefix, values))
}

sweep_cases <- function(family, n) {
  each_of(paste(family, n), c("plain", "costs", "failures", "radius"), function(goal) {
    function() {
      graph <- shared$sweep_graph(family, n)
      c(list(resolving_set, graph), shared$sweep_goals(graph)[[goal]])
    }
  })
}

steps_of <- function(name) read_field(name, weighted = FALSE)

model_of <- function(name, n) sbm_sample(sbm_example(name, n))

symmetric_graph <- function(name) {
  edges <- read.csv(shared_file("networks", "symmetric", paste0(name, ".csv.gz")))
  graph_from_data_frame(edges[1:2], directed = FALSE)
}

sensor_case <- function(name, ...) case_of(read_field(name), tolerance = 25, ...)

proof_case <- function(x, ...) case_of(x, solver = "builtin", ..., find = metric_dimension)

family_cases <- c(
  sweep_cases("blocks", 5000), sweep_cases("hubs", 10000), sweep_cases("small_world", 40000),
  sweep_cases("streets", 20000), sweep_cases("hubs", 80000)[c(1, 3)],
  sweep_cases("blocks", 160000)[1]
)

network_cases <- c(
  each_of(
    "distance", c("usgrid", "grqc", "indochina", "condmat", "luxembourg", "caltech", "colgate"),
    function(name) case_of(steps_of(name))
  ),
  each_of("adjacency", c("bus1138", "ky4", "minnesota", "grqc"), function(name) {
    case_of(steps_of(name), metric = "adjacency")
  }),
  each_of("dense", c("adjnoun", "school", "polblogs"), function(name) case_of(read_network(name))),
  each_of("edges", c("usgrid", "condmat"), function(name) {
    case_of(tell_apart(read_field(name), "edges"))
  })
)

proof_cases <- c(
  each_of("proof", c("cube8", "hamming4-4", "paley89", "higman-sims"), function(name) {
    proof_case(symmetric_graph(name))
  }),
  `proof polbooks` = proof_case(read_network("polbooks")),
  `proof by difference` = proof_case(symmetric_graph("hamming3-5"), metric = "difference"),
  `proof with a failure` = proof_case(make_lattice(rep(2, 5)), failures = 1)
)

sensor_cases <- c(
  `sensors ky4` = sensor_case("ky4", radius = 300, failures = 1),
  `sensors ky4 by difference` = sensor_case("ky4", radius = 300, metric = "difference"),
  `sensors net6` = sensor_case("net6", radius = 300),
  `sensors net6 by difference` = sensor_case("net6", radius = 1000, metric = "difference"),
  `sensors on streets` = case_of(street_graph(95), tolerance = 0.5, radius = 15),
  `sensors with a cutoff` = case_of(street_graph(150), cutoff = 15),
  `sensors that detect` = case_of(steps_of("minnesota"), metric = "adjacency", detect = TRUE)
)

target_cases <- c(
  `points ky4` = case_of(
    tell_apart(read_field("ky4"), "points", 10), tolerance = 25, radius = 700
  ),
  `groups polbooks` = case_of(
    tell_apart(model_of("polbooks", 4000), groups = "block"), metric = "adjacency"
  ),
  `groups grqc` = case_of(
    tell_apart(steps_of("grqc"), groups = cluster_louvain(steps_of("grqc")))
  ),
  apples = case_of(read.csv(shared_file("tables", "apples.csv.gz")), as = "table")
)

model_cases <- c(
  `model by adjacency` = case_of(model_of("polbooks", 5000), metric = "adjacency"),
  `model with two failures` = case_of(
    model_of("polbooks", 5000), metric = "adjacency", failures = 2
  ),
  `model by search` = case_of(
    model_of("karate", 3000), method = "search", metric = "adjacency", effort = 0.1
  ),
  `model by ICH` = case_of(model_of("karate", 5000), method = "ich", metric = "adjacency")
)

large_cases <- c(
  `large with leaves` = case_of(sample_pa(3e4, m = 2, directed = FALSE)),
  `large and sparse` = case_of(sample_gnm(1e5, 1.5e5)),
  `large by adjacency` = case_of(sample_gnm(5e4, 2e5), metric = "adjacency"),
  `large and geometric` = case_of(sample_grg(5e4, 0.008)),
  `large by difference` = case_of(street_graph(200), metric = "difference")
)

budget_cases <- c(
  `budget school` = case_of(read_network("school"), max_size = 6),
  `budget by difference` = case_of(read_field("ky4"), metric = "difference", max_size = 10),
  `budget with a tolerance` = sensor_case("net6", radius = 300, max_size = 10),
  `budget with a cutoff` = sensor_case("ky4", radius = 300, cutoff = 1500, max_size = 30)
)

bases_cases <- c(
  `bases netscience` = case_of(steps_of("netscience"), find = metric_bases),
  `bases with a tolerance` = sensor_case("ky4", radius = 300, find = metric_bases)
)

all_cases <- c(
  family_cases, network_cases, proof_cases, sensor_cases, target_cases,
  model_cases, large_cases, budget_cases, bases_cases
)

cases_matching <- function(pattern) all_cases[grepl(pattern, names(all_cases))]

# On one thread, so that the processor's time does not depend on what else the machine does.
measure_case <- function(case) {
  set.seed(1)
  call <- case()
  once <- function() {
    set.seed(1)
    suppressWarnings(do.call(call[[1]], c(call[-1], threads = 1)))
  }
  used <- function(times) sum(times[c("user.self", "sys.self")])
  seconds <- used(system.time(found <- once()))
  if (seconds < 0.1) {
    seconds <- used(system.time(replicate(3, once()))) / 3
  }
  set <- found[["best"]] %||% found
  c(set[c("cost", "cost_bound", "optimal", "identified")], seconds = seconds)
}

`%||%` <- function(value, default) if (is.null(value)) default else value

report_changes <- function(before, after) {
  cell <- function(run) {
    if (run$identified < 1) {
      return(sprintf("%.1f%% identified", 100 * run$identified))
    }
    if (run$optimal) paste0("**", run$cost, "**") else paste(run$cost_bound, "to", run$cost)
  }
  ratios <- vapply(names(after), function(name) after[[name]]$seconds / before[[name]]$seconds, 0)
  report("Before and after; bold is proved", names(after), function(name) {
    list(
      case = name, before = cell(before[[name]]), after = cell(after[[name]]),
      seconds = after[[name]]$seconds, `/ before` = ratios[[name]]
    )
  })
  cat("\nGeometric mean of the time ratios:", signif(exp(mean(log(ratios))), 3), "\n")
}
