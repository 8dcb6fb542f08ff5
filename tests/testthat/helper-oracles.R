# Slow, plain versions of what the package computes. None of them calls it.

# A row for each vertex and a column for each landmark.
full_table <- function(graph, metric = "distance", mode = "all", weights = NULL, cutoff = Inf) {
  if (metric == "adjacency") {
    steps <- t(igraph::distances(graph, mode = mode, weights = NA))
    return(2 * (steps == 0) + (steps == 1))
  }
  table <- round(t(igraph::distances(graph, mode = mode, weights = weights)), 9)
  replace(table, table > cutoff, Inf)
}

row_keys <- function(table, columns, shifts = FALSE) {
  seen <- table[, columns, drop = FALSE]
  if (shifts && length(columns) > 0) {
    seen <- round(seen - seen[, 1], 8) + 0
  }
  do.call(paste, c(list(character(nrow(table))), unname(asplit(unname(seen), 2))))
}

resolves <- function(table, columns, shifts = FALSE) {
  !anyDuplicated(row_keys(table, columns, shifts))
}

groups_of <- function(table, columns, shifts = FALSE) {
  keys <- row_keys(table, columns, shifts)
  groups <- unname(split(seq_along(keys), match(keys, keys)))
  groups[lengths(groups) > 1]
}

brute_dimension <- function(table, include = NULL, candidates = seq_len(ncol(table)),
                            shifts = FALSE) {
  candidates <- setdiff(candidates, include)
  if (!resolves(table, c(include, candidates), shifts)) {
    return(Inf)
  }
  for (size in seq(0, length(candidates))) {
    for (more in utils::combn(length(candidates), size, simplify = FALSE)) {
      if (resolves(table, c(include, candidates[more]), shifts)) {
        return(length(include) + size)
      }
    }
  }
}

has_redundant <- function(table, columns, shifts = FALSE, include = NULL) {
  any(vapply(setdiff(columns, include), function(column) {
    resolves(table, setdiff(columns, column), shifts)
  }, NA))
}

textbook_ich <- function(table) {
  cost <- function(columns) sum(lfactorial(lengths(groups_of(table, columns))))
  chosen <- integer()
  repeat {
    costs <- vapply(seq_len(ncol(table)), function(column) cost(c(chosen, column)), 0)
    if (min(costs, Inf) > cost(chosen) - 1e-9) {
      return(chosen)
    }
    chosen <- c(chosen, which(costs < min(costs) + 1e-9)[1])
  }
}

# The pairs of each term of the bound, and its factor for a landmark in each block.
bound_terms <- function(model, counts, pairs, mode = "all") {
  p <- model$pref.matrix
  if (model$directed) {
    p <- switch(mode, `in` = p, out = t(p), all = 1 - (1 - p) * (1 - t(p)))
  }
  left <- model$block.sizes - if (pairs == "remaining") counts else 0
  weights <- outer(left, left) * upper.tri(p) + diag(choose(left, 2), length(left))
  agree <- function(q) outer(q, q) + outer(1 - q, 1 - q)
  list(
    weights = weights, agree = agree, factors = lapply(seq_along(left), function(l) agree(p[, l]))
  )
}

plain_bound <- function(model, counts, pairs = "remaining", mode = "all") {
  terms <- bound_terms(model, counts, pairs, mode)
  sum(Reduce(`*`, Map(`^`, terms$factors, counts), terms$weights))
}

brute_plan_size <- function(model, alpha, pairs, mode = "all") {
  plans <- as.matrix(expand.grid(lapply(model$block.sizes, seq, from = 0)))
  feasible <- apply(plans, 1, function(counts) plain_bound(model, counts, pairs, mode) <= alpha)
  min(rowSums(plans)[feasible], Inf)
}
