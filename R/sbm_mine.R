#' Plan the landmarks for a block model
#'
#' Finds how many landmarks to draw from each block, as few as possible in all, so that
#' [sbm_collision_bound()] is at most `alpha`. This is the MINE problem of Tillquist and Lladser
#' (2019). It needs no graph, and its cost hardly depends on the number of vertices.
#'
#' @section Solvers:
#' * `"auto"` and `"branch"`: branch and bound on the convex relaxation. It proves plans for a
#'   hundred blocks in seconds. With `pairs = "remaining"`, a plan that needs a large share of the
#'   vertices can use all the time and end a few percent above its `lower_bound`. `pairs = "all"`
#'   is far easier to prove there.
#' * `"walk"`: the paper's forward and backward searches, then its walk through all smaller plans.
#'   It cannot finish beyond about six blocks.
#' * `"greedy"`: the forward search alone. Past 4,096 landmarks it adds 0.1% more at a time.
#'
#' Each returns a feasible plan and a valid `lower_bound`, also when time runs out. A model may have
#' 256 blocks; pool the smallest communities of one that has more.
#'
#' @section Real networks are not block models:
#' The guarantee holds for graphs drawn from the model. Real networks have twins and uneven degrees,
#' so a fitted model's `alpha` can be far too hopeful. On six real networks with their known
#' communities, plans for `alpha = 0.01` failed to resolve adjacency in this share of 200 draws:
#'
#' | Network  | Planned | Failed | Mean landmarks added |
#' |----------|--------:|-------:|---------------------:|
#' | football |      79 |     1% |                 0.01 |
#' | karate   |      27 |    21% |                  0.2 |
#' | polbooks |      67 |    32% |                  0.4 |
#' | adjnoun  |      64 |    61% |                  0.7 |
#' | school   |      36 |   100% |                  5.6 |
#' | polblogs |     385 |   100% |                  122 |
#'
#' On a real network use [resolving_set()], which verifies its set. Its method `"mine"` completes a
#' draw that fails.
#'
#' @inheritParams sbm_collision_bound
#' @param alpha Number between 0 and 1: the failure probability to stay within.
#' @param solver String. See Solvers.
#' @param time_limit Number of seconds, or a `difftime`.
#' @param mode String. For a directed model, whether a landmark sees the edges that leave it
#'   (`"out"`), those that reach it (`"in"`) or both (`"all"`).
#' @inheritParams resolving_set
#' @param x A result of `sbm_mine()`.
#' @inheritParams summary.resolving_set
#' @param ... Ignored.
#' @return A list of class `sbm_allocation`:
#' * `counts`: the landmarks for each block, and `size`, their sum.
#' * `bound`: the collision bound at `counts`, which is at most `alpha`.
#' * `lower_bound`: no plan with fewer landmarks meets `alpha`.
#' * `optimal`: whether `size` meets `lower_bound`.
#' * `alpha`, `pairs`, `solver`, `mode`, `model`: as used.
#'
#' `as.data.frame()` gives a row for each block.
#' @inherit metricdim-package references
#' @seealso [sbm_landmarks()] to draw a plan, [sbm_simulate()] to check it, and
#'   [plot.sbm_allocation()].
#' @export
#' @examples
#' sbm_mine(sbm_example("polbooks", n = 10000), alpha = 0.01)
#' sbm_mine(sbm_example("school", n = 1e10))$size
sbm_mine <- function(model, alpha = 0.01, pairs = c("remaining", "all"),
                     solver = c("auto", "walk", "branch", "greedy"), time_limit = 60,
                     mode = c("all", "out", "in"), progress = NULL) {
  model <- check_model(model)
  used <- list(
    pairs = check_enum(pairs, "pairs"), solver = check_enum(solver, "solver"),
    mode = check_enum(mode, "mode")
  )
  used$solver <- sub("auto", "branch", used$solver, fixed = TRUE)
  limits <- list(
    alpha = check_fraction(alpha, "alpha"),
    time_limit = check_amount(time_limit %||% Inf, "time_limit", "s")
  )
  plan <- run_core(c(used, limits), check_control(1, progress), function(settings) {
    core_mine(model, settings)
  })
  names(plan$counts) <- names(model$block.sizes)
  new_result(c(plan, used, list(model = model)), "sbm_allocation")
}

#' @rdname sbm_mine
#' @export
print.sbm_allocation <- function(x, ...) {
  say(
    "Plan: ", count_of(x$size, "landmark"), " for ",
    count_of(sum(x$model$block.sizes), "vertex", "vertices"), " in ",
    count_of(length(x$counts), "block"),
    if (x$optimal) " (optimal)" else paste0(" (lower bound ", format_count(x$lower_bound), ")")
  )
  say("From each block: ", list_blocks(x$counts))
  say(
    "Failure probability in the model: at most ", format(x$bound, digits = 3), " (alpha = ",
    format(x$alpha), ")"
  )
  invisible(x)
}

#' @rdname sbm_mine
#' @export
as.data.frame.sbm_allocation <- function(x, row.names = NULL, optional = FALSE, ...) {
  data.frame(
    block = block_labels(x$model), vertices = unname(x$model$block.sizes),
    landmarks = unname(x$counts), row.names = row.names
  )
}
