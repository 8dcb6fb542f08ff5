#' Plan the landmarks for a block model
#'
#' @description
#' Finds how many landmarks to draw at random from each block of a stochastic block model, so that
#' they tell all vertices apart with probability at least `1 - alpha`. Those numbers are a *plan*,
#' and their sum is as small as possible.
#'
#' ```r
#' sbm_mine(sbm_example("polbooks", n = 10000), alpha = 0.01)
#' ```
#'
#' This is the MINE problem of Tillquist and Lladser (2019): to minimise the total while
#' [sbm_collision_bound()] is at most `alpha`. It needs no graph, and its cost hardly depends on the
#' number of vertices. [sbm_landmarks()] then draws the landmarks.
#'
#' A plan counts only on *adjacency*: on which landmarks are neighbours of a vertex. Distances tell
#' at least as much, so it holds for them too, but they may need far fewer landmarks (see
#' [sbm_diameter()]). In a directed model it ignores direction, unless you give a `mode`.
#'
#' @section Plans from an estimate:
#' A fit knows its probabilities only as well as its network allows. A plan that takes them as known
#' misses `alpha` in the true model about half the time, and its print says how likely that is. With
#' `confidence = 0.95`, the plan meets `alpha` with probability 0.95 under Jeffreys' posterior: for
#' `e` edges among `m` pairs, a probability is Beta(`e` + 1/2, `m` - `e` + 1/2). The blocks and
#' their shares of the vertices are taken as known.
#'
#' Models of 2 to 8 blocks were fitted to one graph each, scaled to 10,000 vertices, and planned for
#' `alpha = 0.01`. These are the shares of the plans that missed it in the true model, and their
#' median size over that of its own plan:
#'
# table: confidence: Plans that miss alpha | blocks > Blocks | vertices > Vertices fitted
#   | none > No `confidence` | 0.8 | 0.95
#' | Blocks | Vertices fitted | No `confidence` | 0.8 | 0.95 |
#' | --- | --- | --- | --- | --- |
#' | Known | 34 | 72%, 1.05 | 17%, 1.31 | 2%, 1.62 |
#' | Known | 100 | 60%, 1.00 | 16%, 1.07 | 2%, 1.15 |
#' | Known | 300 | 50%, 1.00 | 16%, 1.02 | 4%, 1.03 |
#' | Known, directed | 100 | 52%, 1.01 | 28%, 1.04 | 6%, 1.07 |
#' | Louvain | 34 | 28%, 4.00 | 16%, 1.39 | 0%, 1.86 |
#' | Louvain | 100 | 83%, 0.97 | 53%, 1.02 | 42%, 1.06 |
#' | Louvain | 300 | 74%, 0.98 | 59%, 1.00 | 49%, 1.01 |
#'
#' So **`confidence` does not cover mistakes in the communities**. Many of these blocks are faint,
#' and Louvain's method then merges and mixes them, and the plan misses almost half the time. At 34
#' vertices its plans hold only because they are far too large.
#'
#' The plan is found on simulated probabilities and checked on fresh ones, so it is seldom proved
#' `optimal`, and its `lower_bound` is weak. It uses no random numbers of R's. `time_limit` ends the
#' search and shortens the check.
#'
#' @section Solvers:
#' * `"branch"`, which is `"auto"` except for a fit by degree: branch and bound on the convex
#'   relaxation. It proves plans for a hundred blocks in seconds. With `pairs = "remaining"`, a plan
#'   that needs a large share of the vertices can use all the time and end a few percent above its
#'   `lower_bound`. `pairs = "all"` is far easier to prove there.
#' * `"walk"`: the paper's forward and backward searches, then its walk through all smaller plans.
#'   It cannot finish beyond about six blocks.
#' * `"greedy"`: the forward search alone. Past 4,096 landmarks it adds 0.1% more at a time.
#'
#' Each returns a feasible plan and a valid `lower_bound`, also when time runs out. A model may have
#' 256 blocks; pool the smallest communities of one that has more.
#'
#' @section Real networks are not block models:
#' The bound holds for graphs drawn from the model. Real networks have uneven degrees, and *twins*:
#' vertices with the same neighbours. So a plain fit's `alpha` can be far too hopeful.
#' These are plans for `alpha = 0.01`, and how often
#' in 100 draws they failed to resolve adjacency, from 2,000 draws each:
#'
# table: plans: Failures in 100 draws | network > Network | vertices > Vertices
#   | plain size > Plain plan | plain fails > Failed | by degree size > Plan by degree
#   | by degree fails > Failed
#' | Network | Vertices | Plain plan | Failed | Plan by degree | Failed |
#' | --- | --- | --- | --- | --- | --- |
#' | karate | 34 | 27 | 21.9 | 26 | 0 |
#' | polbooks | 105 | 67 | 27 | 71 | 0 |
#' | adjnoun | 112 | 64 | 60.8 | 76 | 0 |
#' | football | 115 | 79 | 0.8 | 77 | 0 |
#' | school | 236 | 36 | 100 | 49 | 0 |
#' | polblogs | 1,222 | 385 | 100 | 663 | 0 |
#' | caltech | 769 | 168 | 100 | 255 | 0 |
#' | reed | 962 | 245 | 100 | 353 | 0 |
#' | colgate | 3,482 | 409 | 100 | 769 | 0 |
#'
#' The three colleges have Louvain communities, and the others their known ones.
#'
#' @section Plans by degree:
#' For `sbm_fit(by_degree = TRUE)`, a plan meets `alpha` in the model and also on the fitted
#' network. Trial draws find the pairs of vertices that are hardest to separate, and landmarks are
#' moved and added until those pairs are estimated to collide less often than `alpha`. That part is
#' an estimate for this one network, and often takes whole classes. Check it with
#' `sbm_simulate(graph = )`.
#'
#' Proofs are slow with dozens of small classes, so here `"auto"` is a local search of about a
#' second, whose `lower_bound` may be far below its `size`. Any other solver plans for the model as
#' usual before the network is consulted. `time_limit` ends the searches, but not the trial draws.
#'
#' A set chosen for one network is much smaller than any plan: see [resolving_set()].
#'
#' @inheritParams sbm_collision_bound
#' @param alpha This number between 0 and 1 is the highest probability of failing that you accept.
#' @param confidence The plan must meet `alpha` with this probability, given that the edge
#'   probabilities are only estimates. It is a number between 0 and 0.9999, and needs a result of
#'   [sbm_fit()], which may be rescaled. `NULL` takes the probabilities as known.
#' @param solver This string says how the plan is sought. The section Solvers describes each choice.
#' @param time_limit After this number of seconds, or this `difftime`, the best plan so far is kept.
#' @param mode For a directed model, this string says whether a landmark sees the edges that leave
#'   it (`"out"`), those that reach it (`"in"`), or either without telling which (`"all"`).
#' @inheritParams resolving_set
#' @param x This is a result of `sbm_mine()`.
#' @param by_class For a fit by degree, this logical says whether to give a row for each class in
#'   place of each community.
#' @inheritParams summary.resolving_set
#' @param ... These are ignored.
#' @return A list of class `sbm_allocation`:
#' * `counts`: the landmarks for each block, and `size`, their sum.
#' * `bound`: the collision bound at `counts`, for the model's own probabilities. Without
#'   `confidence` it is at most `alpha`.
#' * `chance`: only for a fit. The probability that the plan meets `alpha`, from up to 4,000 draws
#'   of the posterior. With a hundred blocks they are only a few dozen.
#' * `lower_bound`: no plan with fewer landmarks meets `alpha`.
#' * `optimal`: whether `size` meets `lower_bound`.
#' * `network_collisions`: only for a fit by degree. An estimate of the mean number of pairs that a
#'   draw leaves together on the fitted network, which bounds the chance that it fails there.
#' * `alpha`, `confidence`, `pairs`, `solver`, `mode`, `model`: as used.
#'
#' `as.data.frame()` gives a row for each block, or for each community of a fit by degree.
#' @inherit metricdim-package references
#' @seealso [sbm_landmarks()] to draw a plan, [sbm_simulate()] to check it, and
#'   [plot.sbm_allocation()].
#' @concept stochastic block model
#' @concept SBM
#' @export
#' @examples
#' sbm_mine(sbm_example("polbooks", n = 10000), alpha = 0.01)
#' sbm_mine(sbm_example("school", n = 1e10))$size
#'
#' club <- igraph::make_graph("Zachary")
#' larger <- sbm_rescale(sbm_fit(club, igraph::cluster_fast_greedy(club)), 10000)
#' sbm_mine(larger)
#' sbm_mine(larger, confidence = 0.95)
sbm_mine <- function(model, alpha = 0.01, pairs = c("remaining", "all"),
                     solver = c("auto", "walk", "branch", "greedy"), time_limit = 60,
                     mode = c("all", "out", "in"), progress = NULL, confidence = NULL) {
  model <- check_model(model)
  used <- list(
    pairs = check_enum(pairs, "pairs"), solver = check_enum(solver, "solver"),
    mode = check_enum(mode, "mode")
  )
  if (!is.null(confidence)) {
    used$confidence <- check_fraction(confidence, "confidence")
    check_has_counts(model, "`confidence`")
  } else if (used$solver == "auto" && !is_by_degree(model)) {
    used$solver <- "branch"
  }
  limits <- list(
    alpha = check_fraction(alpha, "alpha"),
    time_limit = check_amount(time_limit %||% Inf, "time_limit", "s")
  )
  control <- check_control(getOption("metricdim.threads", 2), progress)
  plan <- run_core(c(used, limits), control, function(settings) core_mine(model, settings))
  if (!has_own_graph(model)) {
    plan$network_collisions <- NULL
  }
  if (!has_counts(model)) {
    plan$chance <- NULL
  }
  names(plan$counts) <- names(model$block.sizes)
  new_result(c(plan, used, list(model = model)), "sbm_allocation")
}

#' @rdname sbm_mine
#' @export
print.sbm_allocation <- function(x, ...) {
  by_degree <- is_by_degree(x$model)
  # With many small classes the lower bound is weak, and it knows nothing of the network.
  proof <- if (!by_degree && is.null(x[["confidence"]])) {
    paste0(" (lower bound ", format_count(x$lower_bound), ")")
  }
  say(
    "Plan: ", count_of(x$size, "landmark"), " for ",
    count_of(sum(x$model$block.sizes), "vertex", "vertices"), " in ", count_blocks(x$model),
    if (!x$optimal) proof else if (by_degree) ", optimal" else " (optimal)"
  )
  say(
    "From each ", if (by_degree) "community" else "block", ": ",
    list_blocks(by_community(x$counts, x$model))
  )
  say("Each landmark reads: ", describe_adjacency(x))
  say(
    "Failure probability in the model: at most ", format(x$bound, digits = 3), " (alpha = ",
    format(x$alpha), ")"
  )
  if (!is.null(x[["chance"]])) {
    say("Chance of meeting alpha, given the fit's error: ", format_chance(x$chance, x$confidence))
  }
  if (has_own_graph(x$model)) {
    say("Failure probability on the fitted network: about ", signif(x$network_collisions, 2))
  }
  invisible(x)
}

describe_adjacency <- function(plan) {
  mode <- plan[["mode"]] %||% "all"
  direction <- if (mode == "all") "direction ignored" else paste("mode", mode)
  toString(c("adjacency", if (plan$model$directed) direction))
}

# It comes from a simulation, which shows neither certainty nor the next digit.
format_chance <- function(chance, confidence) {
  if (!is.null(confidence)) {
    return(paste0("at least ", format(100 * confidence), "%"))
  }
  percent <- round(100 * chance)
  shown <- if (percent == 100) "over 99" else if (percent == 0) "under 1" else percent
  paste0(shown, "%", if (percent < 95) " (see `confidence`)")
}

#' @rdname sbm_mine
#' @export
as.data.frame.sbm_allocation <- function(x, row.names = NULL, optional = FALSE, ...,
                                         by_class = FALSE) {
  by_class <- check_flag(by_class, "by_class") && is_by_degree(x$model)
  sum_up <- if (by_class) identity else function(numbers) by_community(numbers, x$model)
  sizes <- sum_up(x$model$block.sizes)
  rows <- data.frame(
    block = block_labels(list(block.sizes = sizes)), vertices = unname(sizes),
    landmarks = unname(sum_up(x$counts)), row.names = row.names
  )
  if (by_class) cbind(rows, x$model$classes) else rows
}
