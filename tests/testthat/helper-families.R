# Families and two-way readings from their definitions, on the cases of helper-goals.R. None of it
# calls the package.

# For each network, a case for each way that it is read, with the family's columns.
family_case <- function(graphs, arguments) {
  vertices <- unique(unlist(lapply(graphs, function(graph) igraph::V(graph)$name)))
  members <- lapply(graphs, function(graph) {
    ways <- if (arguments$mode == "both") c("out", "in") else arguments$mode
    lapply(ways, function(mode) {
      own <- utils::modifyList(arguments, list(mode = mode, weights = igraph::E(graph)$weight))
      case <- goal_case(graph, own)
      case$ids <- match(igraph::V(graph)$name, vertices)
      table <- matrix(Inf, length(case$ids), length(vertices))
      table[, case$ids] <- case$table
      case$table <- table
      case
    })
  })
  list(members = members, arguments = arguments, table = matrix(0, 0, length(vertices)))
}

# The groups of one network that fall short, as the family's ids.
member_groups <- function(ways, landmarks) {
  case <- ways[[1]]
  kept <- max(length(landmarks) - case$failures, 0)
  survivors <- utils::combn(length(landmarks), kept, function(i) landmarks[i], simplify = FALSE)
  is_short <- Reduce(`|`, lapply(survivors, function(left) {
    Reduce(`&`, lapply(ways, are_confusable, left))
  }))
  sees <- Reduce(`|`, lapply(ways, function(way) way$table[, landmarks, drop = FALSE] < Inf))
  faint <- if (case$detect) which(rowSums(sees) <= case$failures)
  pairs <- t(case$pairs[is_short, , drop = FALSE])
  linked <- igraph::components(igraph::make_graph(pairs, length(case$ids), directed = FALSE))
  groups <- unname(split(seq_along(case$ids), linked$membership))
  lapply(Filter(function(group) length(group) > 1 || group %in% faint, groups), function(group) {
    case$ids[group]
  })
}

family_meets_goal <- function(case, landmarks) {
  is.null(Find(function(ways) length(member_groups(ways, landmarks)) > 0, case$members))
}

family_least_cost <- function(case) {
  sets <- sets_by_cost(case)
  if (!family_meets_goal(case, sets[[length(sets)]])) {
    return(Inf)
  }
  cost_in(case, Find(function(set) family_meets_goal(case, set), sets))
}

# `count` networks on some of `n` named vertices, and every argument of a goal drawn at random.
random_family <- function(n, count, modes = c("all", "out", "in", "both")) {
  mode <- pick_one(modes)
  metric <- pick_one(c("distance", "distance", "adjacency", if (mode != "both") "difference"))
  unit <- if (metric == "adjacency") 1 else pick_one(c(1, 0.1, pi))
  lengths <- pick_one(list(NULL, 1:5))
  graphs <- lapply(seq_len(count), function(i) {
    size <- if (i == 1) n else pick_one(c(n, n, n - 1, 3, 1))
    ends <- sample.int(size, 2 * sample(size:(3 * size), 1), TRUE)
    graph <- igraph::make_graph(ends, n = size, directed = mode != "all")
    igraph::V(graph)$name <- letters[if (i == 1) seq_len(n) else sample.int(n, size)]
    if (!is.null(lengths)) {
      igraph::E(graph)$weight <- unit * sample(lengths, igraph::ecount(graph), TRUE)
    }
    graph
  })
  step <- if (is.null(lengths)) 1 else unit
  tolerance <- if (metric == "adjacency") 0 else step * pick_one(c(0, 0, 0, 0.25, 0.75))
  arguments <- list(
    metric = metric, mode = mode, tolerance = tolerance, failures = pick_one(c(0, 0, 0, 1, 2)),
    radius = 2 * tolerance + step * pick_one(c(0, 0, 0, 1.25)), detect = stats::runif(1) < 0.25
  )
  arguments$cutoff <- if (metric != "adjacency") step * pick_one(c(Inf, Inf, 1.5, 4.5))
  arguments$costs <- pick_one(list(NULL, NULL, sample(4, n, TRUE)))
  arguments$include <- if (stats::runif(1) < 0.2) sample.int(n, 1)
  arguments$candidates <- if (stats::runif(1) < 0.2) sample.int(n, n - 1)
  list(graphs = graphs, case = family_case(graphs, arguments))
}

# Compares finding, proving and checking on `x` with brute force.
expect_solved <- function(x, case) {
  call <- function(f, ...) {
    arguments <- case$arguments[intersect(names(case$arguments), names(formals(f)))]
    suppressWarnings(do.call(f, c(list(x, ...), arguments)), classes = "metricdim_unresolved")
  }
  least <- family_least_cost(case)
  proved <- call(metric_dimension)
  found <- call(resolving_set)
  some <- sample.int(ncol(case$table), sample(0:3, 1))
  testthat::expect_equal(
    list(
      proved$cost_bound, proved$optimal, found$resolves, found$cost_bound <= least,
      family_meets_goal(case, found$vertices), family_meets_goal(case, proved$vertices),
      lapply(unname(call(unresolved, some)), unname)
    ),
    list(
      least, least < Inf, least < Inf, TRUE, least < Inf, least < Inf,
      as.list(unlist(lapply(case$members, member_groups, some), recursive = FALSE))
    )
  )
}
