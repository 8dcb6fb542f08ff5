# Fits from the blockmodels and sbm packages. Both are optional, and only their fields are read.

# Relative. Their iterations meet sums and symmetries far better than this, and a mistake far worse.
foreign_precision <- 1e-6

is_blockmodels_object <- function(x) {
  isS4(x) && identical(attr(class(x), "package"), "blockmodels")
}

is_foreign_fit <- function(x) {
  is_blockmodels_object(x) || (inherits(x, "SBM") && inherits(x, "R6"))
}

# The `family`, whether there are `covariates`, `directed`, the block `means`, and the `shares` of
# each vertex in each block. A membership of blockmodels has only the last.
read_foreign_fit <- function(x, name) {
  if (is_blockmodels_object(x)) read_blockmodels(x, name) else read_sbm_package(x, name)
}

read_blockmodels <- function(x, name) {
  need_package("blockmodels", name)
  is_model <- methods::is(x, "model")
  if (methods::is(x, "LBM") || (is_model && x$membership_name == "LBM")) {
    abort_not_one_network(name)
  }
  if (!is_model) {
    return(list(shares = x$Z))
  }
  fit <- list(
    family = sub("_covariates.*", "", x$model_name), covariates = grepl("covariates", x$model_name),
    directed = x$membership_name == "SBM"
  )
  best <- which.max(x$ICL)
  if (length(best) == 1) {
    fit$means <- x$model_parameters[[best]]$pi
    fit$shares <- with_row_names(x$memberships[[best]]$Z, if (is.matrix(x$adj)) x$adj)
  }
  fit
}

read_sbm_package <- function(x, name) {
  if (!inherits(x, "SimpleSBM")) {
    abort_not_one_network(name)
  }
  list(
    family = x$modelName, covariates = x$nbCovariates > 0, directed = x$directed,
    means = x$connectParam$mean,
    shares = if (length(x$probMemberships) > 0) with_row_names(x$probMemberships, x$networkData)
  )
}

with_row_names <- function(shares, adjacency) {
  structure(as.matrix(shares), dimnames = list(rownames(adjacency) %||% colnames(adjacency), NULL))
}

abort_not_one_network <- function(name) {
  abort(
    "`", name, "` is a bipartite or multilayer fit, but a plan needs the blocks of one network.",
    hint = "Fit the square adjacency matrix, or give `sbm_fit()` the network and its communities."
  )
}

fitted_blocks <- function(fit, name) {
  if (is.null(fit[["shares"]])) {
    abort(
      "`", name, "` has no blocks yet, because it has not been estimated.",
      hint = "Call its `$estimate()`, or use `sbm::estimateSimpleSBM()`."
    )
  }
  likeliest_blocks(fit$shares)
}

# A row for each vertex with its probability for each block, as both packages hold memberships.
is_share_matrix <- function(x) {
  is.matrix(x) && is.numeric(x) &&
    isTRUE(all(ncol(x) > 1, x >= 0, abs(rowSums(x) - 1) < foreign_precision))
}

# The likeliest block of each vertex. Blocks that are nobody's likeliest keep their level.
likeliest_blocks <- function(shares) {
  structure(
    max.col(shares, "first"), levels = as.character(seq_len(ncol(shares))),
    names = rownames(shares), class = "factor"
  )
}

check_bernoulli <- function(fit) {
  if (identical(fit[["family"]], "bernoulli") && !fit$covariates) {
    return(fit)
  }
  kind <- if (is.null(fit[["family"]])) {
    "only a membership"
  } else {
    paste0("of the ", fit$family, " family", if (fit$covariates) " with covariates")
  }
  abort(
    "A plan needs a Bernoulli fit without covariates, but this one is ", kind, ".",
    hint = "`sbm_fit(graph, communities = fit)` keeps its blocks and counts their edges."
  )
}

# `directed` is NULL to take the fit's own.
foreign_model <- function(x, directed) {
  fit <- check_bernoulli(read_foreign_fit(x, "pref.matrix"))
  directed <- check_flag(directed %||% fit$directed, "directed")
  blocks <- fitted_blocks(fit, "pref.matrix")
  means <- matrix(pmin(pmax(fit$means, 0), 1), nlevels(blocks))
  # The iterations of an undirected fit leave it symmetric only to their own precision.
  if (!fit$directed || (!directed && isSymmetric(means, tol = foreign_precision))) {
    means <- (means + t(means)) / 2
  }
  sizes <- stats::setNames(block_counts(blocks, nlevels(blocks)), levels(blocks))
  with_membership(sbm_model(means, sizes, directed), blocks, names(blocks))
}
