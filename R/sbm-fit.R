#' Fit a stochastic block model
#'
#' Estimates each edge probability by maximum likelihood: the share of possible edges that are
#' there. Weights, loops and repeated edges do not count, and where no edge is possible the
#' probability is 0. A directed graph gives a directed model.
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
#' never more than 256. Such a fit keeps the edges, and [sbm_mine()] checks its plan against them.
#' Prints, plots and data frames sum the classes into their communities.
#'
#' @section Cost:
#' A plain fit takes time linear in the edges. A fit by degree also draws some hundred trial plans,
#' or a few dozen on a large network. It uses no random numbers of R's.
#'
#' @param graph A network in any of the forms of [metricdim-inputs].
#' @inheritParams resolving_set
#' @param by_degree Logical. Whether to split each community into classes by degree.
#' @param as String: whether a matrix is an `"adjacency"` matrix or a list of `"edges"`.
#' @param mode String. With `"out"` or `"in"`, a list of edges or a tree is read as directed.
#' @return An [sbm_model()] whose blocks bear the labels of the communities, in sorted order or that
#'   of a factor's levels. It has the further fields:
#' * `membership`: a factor with the block of each vertex, named if the vertices are.
#' * `classes`, only by degree: a data frame with each block's `community`, its `min_degree` and
#'   `max_degree`, and whether it holds the `near_twins`.
#' * `edges`, only by degree: an integer matrix with the two ends of each edge.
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
  fit_blocks(with_edges(input), membership, by_degree, control)
}

# The argument `graph`, which unlike `x` cannot be a table.
network_input <- function(graph, as, directed) {
  as <- if (!is.null(as)) check_choice(as, "as", c("adjacency", "edges"))
  if (is_table(graph, as)) {
    abort_no_network(graph, "graph")
  }
  as_input(graph, as, if (directed) "out" else "all", "graph")
}

fit_blocks <- function(input, membership, by_degree, control) {
  fit <- run_core(list(by_degree = by_degree), control, function(settings) {
    core_fit(input, as.integer(membership), settings)
  })
  if (!is.null(fit[["community"]])) {
    return(new_degree_fit(fit, levels(membership), input))
  }
  # The core knows nothing of empty blocks after the last one with a vertex.
  fitted <- seq_along(fit$block.sizes)
  probabilities <- matrix(0, nlevels(membership), nlevels(membership))
  probabilities[fitted, fitted] <- fit$pref.matrix
  sizes <- stats::setNames(block_counts(membership, nlevels(membership)), levels(membership))
  with_membership(sbm_model(probabilities, sizes, input$directed), membership, input$row_names)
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
    checked$edges <- if (is_kept) model$edges
  }
  checked
}

# The fields that say nothing of one graph, which is all that most of the core needs.
bare_model <- function(model) {
  model[setdiff(names(model), c("pref.matrix", "block.sizes", "directed"))] <- NULL
  model
}

# A plain fit stands for consecutive ids, which are seldom the ids of the graph that it came from.
warn_if_scattered <- function(model) {
  if (is.unsorted(as.integer(model[["membership"]]))) {
    warn(
      "The blocks of the fit are taken as consecutive ids, which they were not in its graph.",
      hint = paste(
        "Give `communities` the fit's `membership` for that graph, or the `block` attribute of one",
        "from `sbm_sample()`."
      )
    )
  }
}
