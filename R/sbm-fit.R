#' Fit a stochastic block model
#'
#' @description
#' Estimates a stochastic block model from a network and its communities, which become the model's
#' *blocks*. The probability of an edge between two blocks is estimated by maximum likelihood, as
#' the share of their pairs of vertices that have one. For an igraph graph `g`:
#'
#' ```r
#' sbm_fit(g, igraph::cluster_louvain(g))
#' ```
#'
#' A fit is an R model: see [summary.sbm_model()] for how well it fits, [coef.sbm_model()] for its
#' estimates, intervals and likelihood, and [plot.sbm_model()]. [sbm_mine()] plans landmarks from
#' it.
#'
#' @details
#' Weights, loops and repeated edges do not count, and where no edge is possible the probability is
#' 0. A directed graph gives a directed model.
#'
#' @section Bipartite graphs:
#' If the vertex attribute `type` has two values and every edge joins one to the other, pairs on one
#' side cannot be joined, and do not count. A community with vertices of both sides becomes two
#' blocks.
#'
#' @section By degree:
#' A block model gives all vertices of a community the same expected degree. Real networks do not,
#' so the plans of a plain fit often fail on them (see [sbm_mine()]). With `by_degree = TRUE`, the
#' blocks are *classes* within each community:
#' * Two for each doubling of the degree (1, 2, 3, 4-5, 6-7, 8-11, ...), in a directed graph both
#'   inwards and outwards.
#' * One for near twins: a vertex from each pair that hardly any third vertex separates, so that a
#'   plan can take them all.
#'
#' The classes that are most alike are then pooled until 96 remain, or three for each community, and
#' never more than 256. [sbm_mine()] checks the plan of such a fit against the network's own edges.
#' Prints, plots and data frames sum the classes into their communities.
#'
#' @section Cost:
#' A plain fit takes time linear in the edges. A fit by degree also draws some hundred trial plans,
#' or a few dozen on a large network. It uses no random numbers of R's.
#'
#' @param graph This is the network, in any of the forms of [metricdim-inputs].
#' @inheritParams resolving_set
#' @param by_degree If this logical is `TRUE`, each community is split into classes by degree. Use
#'   it for a plan that must hold on this very network.
#' @param as This string says whether a matrix is an `"adjacency"` matrix or a list of `"edges"`.
#' @param mode Unless this string is `"all"`, a table of edges or a tree is read as directed.
#' @param communities These say which block each vertex is in. Give an igraph `communities` object,
#'   a vector with a label for each vertex, a string that names a vertex attribute, or another fit.
#'   A vector is matched by name if it and the graph have names. `NULL` takes the vertex attribute
#'   `block` if there is one, and otherwise detects communities by Louvain's method, and pools the
#'   smallest so that at most 32 remain.
#' @return An [sbm_model()] whose blocks bear the labels of the communities, in sorted order or that
#'   of a factor's levels. It has the further fields:
#' * `membership`: a factor with the block of each vertex, named if the vertices are.
#' * `edges`: an integer matrix with the two ends of each edge.
#' * `observed`: a list of two matrices, with the `edges` between each pair of blocks and the
#'   `pairs` of vertices that could have had one. These are the fit's *counts*.
#' * `type`, only for a bipartite graph: the side of each block, as `FALSE` or `TRUE`.
#' * `classes`, only by degree: a data frame with each block's `community`, its `min_degree` and
#'   `max_degree`, and whether it holds the `near_twins`.
#' @seealso [sbm_model()] for fits from the blockmodels and sbm packages.
#' @export
#' @examples
#' club <- igraph::make_graph("Zachary")
#' factions <- igraph::cluster_fast_greedy(club)
#' sbm_fit(club, factions)
#'
#' plan <- sbm_mine(sbm_fit(club, factions, by_degree = TRUE))
#' is_resolving(club, sbm_landmarks(plan), metric = "adjacency")
sbm_fit <- function(graph, communities = NULL, by_degree = FALSE, as = NULL,
                    mode = c("all", "out", "in"), threads = getOption("metricdim.threads", 2),
                    progress = NULL) {
  check_given(missing(graph), "graph")
  by_degree <- check_flag(by_degree, "by_degree")
  control <- check_control(threads, progress)
  input <- network_input(graph, as, check_enum(mode, "mode") != "all")
  membership <- required_membership(communities, input)
  input <- with_edges(input)
  sides <- bipartite_sides(input)
  fit <- fit_blocks(input, split_by_side(membership, sides), by_degree, control, sides)
  fit$edges <- integer_edges(input$edges)
  fit
}

# The argument `graph`, which unlike `x` cannot be a table.
network_input <- function(graph, as, directed) {
  as <- if (!is.null(as)) check_choice(as, "as", c("adjacency", "edges"))
  if (is_table(graph, as)) {
    abort_no_network(graph, "graph")
  }
  if (is_family(graph)) {
    abort_no_network(graph, "graph")
  }
  as_input(graph, as, if (directed) "out" else "all", "graph")
}

# `sides` are those of `bipartite_sides()`.
fit_blocks <- function(input, membership, by_degree, control, sides = NULL) {
  type <- if (!is.null(sides)) as.integer(sides) == 2
  fit <- run_core(list(by_degree = by_degree, type = type), control, function(settings) {
    core_fit(input, as.integer(membership), settings)
  })
  is_split <- !is.null(fit[["community"]])
  # The core knows nothing of empty blocks after the last one with a vertex.
  fitted <- seq_along(fit$block.sizes)
  blocks <- if (is_split) length(fitted) else nlevels(membership)
  square <- function(values) {
    padded <- matrix(0, blocks, blocks)
    padded[fitted, fitted] <- values
    padded
  }
  model <- if (is_split) {
    new_degree_fit(fit, levels(membership), input)
  } else {
    sizes <- stats::setNames(block_counts(membership, blocks), levels(membership))
    plain <- sbm_model(square(fit$pref.matrix), sizes, input$directed)
    with_membership(plain, membership, input$row_names)
  }
  counts <- list(edges = fit$observed_edges, pairs = fit$observed_pairs)
  model$observed <- lapply(counts, function(values) {
    structure(square(values), dimnames = dimnames(model$pref.matrix))
  })
  model$type <- if (!is.null(type)) seq_len(blocks) %in% as.integer(model$membership)[type]
  model
}

# Unlike `tabulate()`, it gives nothing for no blocks.
block_counts <- function(membership, blocks) {
  as.double(tabulate(membership, blocks))[seq_len(blocks)]
}

with_membership <- function(model, blocks, vertex_names) {
  model$membership <- structure(
    as.integer(blocks), levels = block_labels(model), names = vertex_names, class = "factor"
  )
  model
}

# What `model` remembers of its graph, added to its `checked` copy. An edit to the block sizes makes
# it a model of some other graph, as `sbm_rescale()` does.
with_memory <- function(checked, model, name) {
  membership <- model[["membership"]]
  blocks <- length(checked$block.sizes)
  is_kept <- is.factor(membership) && nlevels(membership) == blocks && !anyNA(membership) &&
    all(block_counts(membership, blocks) == checked$block.sizes)
  if (is_kept) {
    checked <- with_membership(checked, membership, names(membership))
  }
  if (is_by_degree(model)) {
    check_classes(model, blocks, is_kept, name)
    checked$classes <- model$classes
  }
  checked$edges <- if (is_kept && is_edge_matrix(model[["edges"]], length(membership))) model$edges
  with_counts(checked, model)
}

with_counts <- function(checked, model) {
  blocks <- length(checked$block.sizes)
  checked$observed <- if (explains(model[["observed"]], checked$pref.matrix)) model$observed
  type <- model[["type"]]
  checked$type <- if (is.logical(type) && length(type) == blocks && !anyNA(type)) type
  checked
}

is_edge_matrix <- function(edges, vertices) {
  is.integer(edges) && NCOL(edges) == 2 && !anyNA(edges) && max(edges, 0) <= vertices &&
    min(edges, 1) >= 1
}

# Whether the probabilities are the estimates from these counts. Edited ones have no counts.
explains <- function(observed, probabilities) {
  is_alike <- function(name) {
    is.double(observed[[name]]) && identical(dim(observed[[name]]), dim(probabilities))
  }
  is.list(observed) && is_alike("edges") && is_alike("pairs") &&
    isTRUE(all(abs(observed$edges / pmax(observed$pairs, 1) - probabilities) <= 1e-12))
}

# The network that a fit keeps, without the loops and repeated edges that it did not count.
fitted_network <- function(model) {
  vertices <- length(model$membership)
  igraph::simplify(igraph::make_graph(t(model$edges), n = vertices, directed = model$directed))
}

has_counts <- function(model) {
  !is.null(model[["observed"]])
}

# `what` is the subject of the message.
check_has_counts <- function(model, what) {
  if (!has_counts(model)) {
    abort(
      what, " needs the counts of a fit, and this model has none.",
      hint = paste(
        "A model has none if it was typed in or edited, or comes from another package or an",
        "earlier release. Estimate it with `sbm_fit()`."
      )
    )
  }
  model
}

# The fields that say nothing of one graph, which is all that most of the core needs.
bare_model <- function(model) {
  model[setdiff(names(model), c("pref.matrix", "block.sizes", "directed"))] <- NULL
  model
}

# Unless it is named, a plain fit stands for consecutive ids, which are seldom those of its graph.
warn_if_scattered <- function(model) {
  if (is.unsorted(as.integer(model[["membership"]]))) {
    warn(
      "The blocks of the fit are taken as consecutive ids, which they were not in its graph.",
      hint = paste(
        "For that graph, use `sbm_landmarks(plan, fit)`. For one from `sbm_sample()`, give",
        "`communities` its `block` attribute."
      )
    )
  }
}
