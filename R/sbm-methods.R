#' Estimates, intervals and likelihood of a block model
#'
#' @description
#' Gives the estimates of a fitted block model with their intervals, compares fits by likelihood,
#' and simulates from them. For an igraph graph `g`:
#'
#' ```r
#' fit <- sbm_fit(g)
#' cbind(coef(fit), confint(fit))
#' ```
#'
#' All take the blocks as given. Each edge probability is then a binomial proportion, independent of
#' the others.
#'
#' @details
#' A probability is *free* if the fit saw a pair of vertices for it. So there is none for an empty
#' block, within a block of one vertex, or within one side of a bipartite graph. The blocks of a fit
#' by degree are its classes.
#'
#' Only `coef()` and `simulate()` work without the counts of a fit, which a model lacks if it was
#' typed in or edited, or comes from another package or an earlier release. A rescaled fit keeps
#' them, so its likelihood is still that of the fitted network.
#'
#' @param object This is a result of [sbm_fit()] or [sbm_model()].
#' @param parm These names or positions choose some of the probabilities. The default is all.
#' @param level This number between 0 and 1 is the level of the intervals.
#' @param nsim This whole number is how many graphs to draw.
#' @param seed This whole number is passed to [set.seed()], and R's generator is afterwards put back
#'   as it was. `NULL` uses the generator as it stands.
#' @param ... These are ignored.
#' @return
#' * `coef()`: a vector of the free probabilities, named like `"a--b"`, or `"a->b"` if directed.
#' * `vcov()`: their diagonal covariance matrix, with `p * (1 - p) / pairs`. That is 0 for an
#'   estimate of 0 or 1, so prefer the intervals there.
#' * `confint()`: a matrix of Jeffreys' intervals. They reach 0 where there was no edge, and 1 where
#'   every pair had one (Brown, Cai and DasGupta, 2001).
#' * `logLik()`: the log-likelihood, as from a logistic [glm()] on the pairs of vertices. Its `df`
#'   counts the free probabilities, so [AIC()] and [BIC()] compare partitions of one network. They
#'   do not charge for having sought a partition in the same data.
#' * `nobs()`: the number of pairs.
#' * `simulate()`: a list of igraph graphs, whose vertex attribute `block` numbers the blocks. Each
#'   vertex of a fit keeps its block and its name.
#' @references
#' Brown, L. D., Cai, T. T. and DasGupta, A. (2001). Interval estimation for a binomial proportion.
#' *Statistical Science*, 16, 101-133.
#' @seealso [summary.sbm_model()], and [tidy.sbm_model()] for the same as a table.
#' @importFrom stats coef confint logLik nobs simulate vcov
#' @export
#' @examples
#' club <- igraph::make_graph("Zachary")
#' fit <- sbm_fit(club, igraph::cluster_fast_greedy(club))
#' cbind(coef(fit), confint(fit))
#' BIC(fit, sbm_fit(club, rep(1, 34)))
#' sapply(simulate(fit, 5, seed = 1), igraph::ecount)
coef.sbm_model <- function(object, ...) {
  free <- free_probabilities(check_model(object, "object"))
  stats::setNames(free$estimate, free$term)
}

# A row for each free probability. Without counts, `edges` and `pairs` are NA.
free_probabilities <- function(model) {
  possible <- model[["observed"]]$pairs %||% possible_arcs(model$block.sizes)
  at <- which(possible > 0 & (model$directed | row(possible) <= col(possible)), arr.ind = TRUE)
  labels <- block_labels(model)
  counted <- function(name) model[["observed"]][[name]][at] %||% rep(NA_real_, nrow(at))
  data.frame(
    term = paste(labels[at[, 1]], labels[at[, 2]], sep = if (model$directed) "->" else "--"),
    from = labels[at[, 1]], to = labels[at[, 2]], estimate = model$pref.matrix[at],
    edges = counted("edges"), pairs = counted("pairs")
  )
}

counted_probabilities <- function(model, what) {
  free_probabilities(check_has_counts(check_model(model, "object"), what))
}

binomial_variance <- function(free) {
  free$estimate * (1 - free$estimate) / free$pairs
}

jeffreys_interval <- function(free, level) {
  end <- function(tail) stats::qbeta(tail, free$edges + 0.5, free$pairs - free$edges + 0.5)
  cbind(
    replace(end((1 - level) / 2), which(free$edges == 0), 0),
    replace(end((1 + level) / 2), which(free$edges == free$pairs), 1)
  )
}

#' @rdname coef.sbm_model
#' @export
vcov.sbm_model <- function(object, ...) {
  free <- counted_probabilities(object, "`vcov()`")
  if (8 * nrow(free)^2 > max(memory_budget(), 2^26)) {
    abort(
      "A matrix for ", format_count(nrow(free)), " probabilities would pass the memory budget.",
      hint = "It is diagonal: `summary(fit, nsim = 0)$coefficients` has the standard errors."
    )
  }
  structure(diag(binomial_variance(free), nrow(free)), dimnames = list(free$term, free$term))
}

#' @rdname coef.sbm_model
#' @export
confint.sbm_model <- function(object, parm, level = 0.95, ...) {
  free <- counted_probabilities(object, "`confint()`")
  level <- check_fraction(level, "level")
  if (!missing(parm)) {
    rows <- stats::setNames(seq_len(nrow(free)), free$term)[parm]
    if (anyNA(rows)) {
      abort(
        "`parm` must name or number the free probabilities.",
        hint = paste0("They are ", list_some(free$term), ".")
      )
    }
    free <- free[rows, ]
  }
  percents <- format(50 * c(1 - level, 1 + level), trim = TRUE, scientific = FALSE, digits = 3)
  structure(jeffreys_interval(free, level), dimnames = list(free$term, paste(percents, "%")))
}

#' @rdname coef.sbm_model
#' @export
logLik.sbm_model <- function(object, ...) {
  free <- counted_probabilities(object, "`logLik()`")
  # An outcome that never came adds nothing, though its logarithm is infinite.
  part <- function(count, logarithm) sum((count * logarithm)[count > 0])
  value <- part(free$edges, log(free$estimate)) +
    part(free$pairs - free$edges, log1p(-free$estimate))
  structure(value, df = nrow(free), nobs = sum(free$pairs), class = "logLik")
}

#' @rdname coef.sbm_model
#' @export
nobs.sbm_model <- function(object, ...) {
  sum(counted_probabilities(object, "`nobs()`")$pairs)
}

#' @rdname coef.sbm_model
#' @export
simulate.sbm_model <- function(object, nsim = 1, seed = NULL, ...) {
  model <- check_model(object, "object")
  nsim <- check_number(nsim, "nsim", "a whole number from 0 to 1e6", is_whole(0, 1e6))
  as_simulated(seed, {
    by_membership <- !is.null(model[["membership"]])
    graphs <- replicate(nsim, sample_graph(model, by_membership), simplify = FALSE)
    stats::setNames(graphs, sprintf("sim_%d", seq_len(nsim)))
  })
}

# Evaluates `code` as `stats::simulate()` does, and gives its value the attribute that repeats it.
as_simulated <- function(seed, code) {
  if (!exists(".Random.seed", globalenv(), inherits = FALSE)) {
    stats::runif(1)
  }
  if (is.null(seed)) {
    state <- get(".Random.seed", globalenv())
    return(structure(code, seed = state))
  }
  largest <- .Machine$integer.max
  check_number(seed, "seed", "NULL or a whole number", is_whole(-largest, largest))
  keeping_seed({
    set.seed(seed)
    structure(code, seed = structure(seed, kind = as.list(RNGkind())))
  })
}
