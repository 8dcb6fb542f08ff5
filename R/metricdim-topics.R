#' What landmarks see, and what counts as told apart
#'
#' @description
#' Real sensors see only so far, read with an error, and fail. The *metric* says what a landmark
#' reads, and the *goal* says when that is good enough. This page defines the arguments for both.
#' For an igraph graph `g`, this set survives the loss of any one landmark:
#'
#' ```r
#' resolving_set(g, failures = 1)
#' ```
#'
#' `vignette("variants")` gives their names in graph theory.
#'
#' @section Metrics:
#' * `"distance"`: the length of a shortest path. "Unreachable" is one more value, and lengths that
#'   differ only by rounding are equal.
#' * `"adjacency"`: 2 for the landmark itself, 1 for a neighbour and otherwise 0. Weights, loops and
#'   repeated edges do not count.
#' * `"difference"`: the distances up to an unknown common shift, as when a spread starts at an
#'   unknown time (a *doubly resolving* set). That a landmark is never reached is information too,
#'   so `"auto"` and `"search"` also take one-way edges, several components, a `cutoff`, and a
#'   matrix of detection times with `Inf` for "never".
#'
#' Beyond a `cutoff` all looks alike, and whether a landmark sees a vertex at all is always exact.
#' In a matrix, "not seen" is `Inf` if it holds any, and otherwise 0. The adjacency metric takes no
#' `cutoff` or `tolerance`.
#'
#' With `mode = "both"`, a landmark of a directed graph reads the distance to a vertex and from it.
#' It tells two vertices apart if either reading does, sees a vertex if it does so either way, and
#' counts once towards `failures`. A spread arrives one way, so this does not go with
#' `"difference"`.
#'
#' @section Goals:
#' Two vertices are *confusable* when one observation could come from either: every landmark sees
#' both or neither, and their readings differ by at most `2 * tolerance`. For the difference metric,
#' the differences lie in one window of width `4 * tolerance`. A pair *falls short* when it is more
#' than `radius` apart, and losing `failures` landmarks can leave it confusable. The set resolves
#' when no pair falls short and, with `detect`, more than `failures` landmarks see each vertex.
#'
#' The `radius` ignores directions, and is in steps for the adjacency metric. A matrix has none. 0
#' excuses no pair, not even the ends of an edge of length 0.
#'
#' These arguments and `costs` combine freely with each other and with the constraints, in `"auto"`,
#' `"search"` and [metric_dimension()]. Where no set can meet the goal, the result does all that can
#' be done, and a warning says which `radius` or `failures` would work.
#'
#' @concept doubly resolving set
#' @concept fault-tolerant
#' @concept k-metric dimension
#' @concept truncated metric dimension
#' @concept adjacency dimension
#' @concept locating-dominating set
#' @concept identifying code
#' @concept noisy sensor
#' @name metricdim-goals
#' @examples
#' ring <- igraph::make_ring(12)
#' resolving_set(ring, metric = "difference")$size
#' resolving_set(ring, cutoff = 2, failures = 1, detect = TRUE)$size
NULL

#' The methods of `resolving_set()`
#'
#' @description
#' The argument `method` of [resolving_set()] chooses one of seven algorithms. The first two give
#' the smallest sets, and the other five are those of Tillquist and Lladser (2019). For an igraph
#' graph `g`:
#'
#' ```r
#' resolving_set(g, "search")
#' ```
#'
#' @section Methods:
#' * `"auto"`: the best that modest effort finds, with no redundant landmark. On sparse networks it
#'   finds the pairs that only a few landmarks can separate, reduces and splits that problem, and
#'   usually proves its answer. On dense ones `"ich"` leads for any goal, and the pairs that its set
#'   leaves short show what to add and what to swap. Unweighted trees are solved exactly.
#' * `"search"`: the same with a long search, of seconds at 100 vertices and about half a minute
#'   from 10,000 on. It ends at once on a proof.
#' * `"ich"`: the Information Content Heuristic. Each step takes the first landmark that minimises
#'   the sum of `log(factorial(s))` over the groups of `s` vertices that still look alike.
#' * `"greedy"`: a random vertex of the community where one more landmark lowers
#'   [sbm_collision_bound()] most.
#' * `"preorder"`: the same order of communities, and in each the vertex whose own neighbours
#'   lower that bound most.
#' * `"random"`: vertices at random.
#' * `"mine"`: the allocation of [sbm_mine()], drawn at random, and completed if it fails.
#'
#' `"ich"`, `"greedy"`, `"preorder"` and `"random"` stop at the first set that resolves, and prune
#' nothing. The three methods that use communities also take a square matrix, whose nonzero entries
#' they treat as edges.
#'
#' An `effort` or `alpha` that the method has no use for gets a warning.
#'
#' @section Communities:
#' A membership vector holds whole numbers, a factor or text, and is matched by name when it and the
#' graph have names. A result of [sbm_fit()] brings the blocks of its own vertices, and those of any
#' other [sbm_model()] are consecutive ids. The probabilities of either are used as they are.
#' `NULL` takes the `block` attribute if there is one, and otherwise the Louvain
#' communities, the smallest pooled so that at most 32 remain.
#'
#' @section Limits on size and time:
#' `"auto"` and `"search"` spend a budget as well as they can, and the other methods stop when it is
#' used. A call returns within about 1.2 times its `time_limit`, plus the time to read the network
#' and check the set. A method that has no set by then completes one in the quickest way, which may
#' leave many redundant landmarks. Points too dense to be checked in that time are refused at once.
#'
#' Sparse networks need no table of distances: memory is linear in the graph, and time that of a few
#' hundred searches of it. For `n` vertices, the table of a dense one takes `n^2 / 8` bytes for each
#' bit of the largest distance, and `n / 64` batches of breadth-first searches.
#'
#' @references
#' Tillquist, R. C. and Lladser, M. E. (2019). Multilateration of random networks with community
#' structure. \doi{10.48550/arXiv.1911.01521}.
#'
#' Hauptmann, M., Schmied, R. and Viehmann, C. (2012). Approximation complexity of metric dimension
#' problem. *Journal of Discrete Algorithms*, 14, 214-222.
#' @concept information content heuristic
#' @concept greedy algorithm
#' @concept local search
#' @name metricdim-methods
#' @examples
#' graph <- sbm_sample(sbm_example("polbooks", n = 300))
#' sapply(c("auto", "ich", "greedy", "random"), function(way) resolving_set(graph, way)$size)
NULL

#' The fields of a resolving set
#'
#' @description
#' A result of [resolving_set()] or [metric_dimension()] is a plain list, and this page explains its
#' fields. The one that you will use most holds the landmarks. For an igraph graph `g`:
#'
#' ```r
#' resolving_set(g)$vertices
#' ```
#'
#' @section Fields:
#' * `vertices`: integer ids, named when `x` has names. `include` comes first, and then for
#'   `"auto"` and `"search"` the most useful, so that each prefix is a good small set.
#' * `size`: their number.
#' * `resolves`: whether they meet the goal. It is `FALSE` when no set can (with a warning), or
#'   when the budget ran out.
#' * `status`: `"feasible"` if they do, `"infeasible"` if it is proved that no set within the budget
#'   does, and otherwise `"unknown"`.
#' * `witness`: where no set can meet the goal, the ids of two rows that all possible landmarks
#'   together do not tell apart, or of one that too few of them detect. Otherwise empty.
#' * `lower_bound`: no resolving set within `include` and `candidates` is smaller. `Inf` when none
#'   exists.
#' * `cost`, `cost_bound`: the total cost, and a proved bound on that of a set of any size. Without
#'   `costs`, they are `size` and `lower_bound`. `costs` holds each landmark's, if they were given.
#' * `optimal`: whether `cost` meets `cost_bound`, which proves the set best. The comparison is
#'   exact. Only costs that span more than 30 digits may leave a bracket that is due to rounding.
#' * `unresolved`: the groups that fall short, as from [unresolved()].
#' * `identified`: the share of vertices in none of them.
#' * `short_pairs`, `workable`: where the goal is not met, a matrix of a few pairs that fall short.
#'   Where it cannot be, the least `radius` and the most `failures` that would each work, or `NA`.
#'   The radius is `NaN` if time ran out before one was found, and may then not be the least.
#' * `margin`: with weights or a tolerance, the set does its job for any tolerance below this. `NA`
#'   where it was not worked out, as beyond a million readings. `typical_length` is the median edge.
#' * `attainable_bound`: where the goal cannot be met, no set that does all that can be done costs
#'   less. Otherwise `NA`.
#' * `what`, `spacing`, `groups`, `rows`: what was told apart, as in [tell_apart()], and how many.
#' * `networks`: the names of the networks of a [network_family()], and otherwise `NULL`.
#' * `added`: how many landmarks `"mine"` needed beyond its plan.
#' * `route`: how the set was found and bounded, in a few words that may change. `summary()` prints
#'   it.
#' * `timed_out`: whether `time_limit` ended the run.
#' * `method`, `metric`, `mode`, `weights`, `cutoff`, `tolerance`, `radius`, `failures`, `detect`:
#'   as used. `metric` is `"matrix"` for a matrix.
#' * `unit`: that of the weights and of every length in the result, as a string, or `NULL`.
#' * `variation`, `noise`: the spread that the set was placed for.
#' * `origin`: what was read, which the print shows, and what the set needs to recognise its
#'   network. Its content may change.
#' * `n`, `vertex_names`, `curve`, `membership`, `edges`, `unresolved_places`: the number of
#'   vertices, their names, the share identified by the first landmarks, the communities if known,
#'   and what a small graph's picture needs.
#' @name metricdim-fields
NULL
