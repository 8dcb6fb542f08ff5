# Fits by degree, whose blocks are classes within the user's communities.

is_by_degree <- function(model) {
  is.list(model) && !is.null(model[["classes"]])
}

new_degree_fit <- function(fit, labels, input) {
  classes <- data.frame(
    community = structure(fit$community, levels = labels, class = "factor"),
    min_degree = fit$min_degree, max_degree = fit$max_degree, near_twins = fit$near_twins > 0
  )
  sizes <- stats::setNames(fit$block.sizes, class_labels(classes))
  model <- sbm_model(matrix(fit$pref.matrix, length(sizes)), sizes, input$directed)
  model <- with_membership(model, fit$membership, input$row_names)
  model$classes <- classes
  model
}

class_labels <- function(classes) {
  degrees <- sprintf("degree %.0f", classes$min_degree)
  wide <- classes$max_degree > classes$min_degree
  degrees[wide] <- sprintf("%s-%.0f", degrees[wide], classes$max_degree[wide])
  paste0(classes$community, ": ", ifelse(classes$near_twins, "near twins", degrees))
}

# Whether `model` is a fit by degree that has not been rescaled.
has_own_graph <- function(model) {
  is_by_degree(model) && !is.null(model[["membership"]])
}

check_classes <- function(model, blocks, needs_edges, name) {
  community <- if (is.data.frame(model$classes)) model$classes[["community"]]
  has_classes <- is.factor(community) && length(community) == blocks && !anyNA(community)
  has_edges <- is_edge_matrix(model[["edges"]], length(model[["membership"]]))
  if (!has_classes || (needs_edges && !has_edges)) {
    abort(
      "`", name, "` is a fit by degree whose `classes` or `edges` have been changed.",
      hint = "Fit again with `sbm_fit()`."
    )
  }
}

# The user's community of each vertex of the fitted graph, or of a sample.
fitted_communities <- function(model) {
  blocks <- sampled_blocks(model)
  stats::setNames(model$classes$community[blocks], names(blocks))
}

# A row for each block and a column for each community, with 1 where the block belongs.
class_indicator <- function(model) {
  community <- model$classes$community
  indicator <- outer(as.integer(community), seq_len(nlevels(community)), "==") + 0
  structure(indicator, dimnames = list(NULL, levels(community)))
}

# A number for each block, summed over each community.
by_community <- function(numbers, model) {
  if (is_by_degree(model)) colSums(unname(numbers) * class_indicator(model)) else numbers
}

possible_arcs <- function(sizes) {
  outer(sizes, sizes) - diag(sizes, length(sizes))
}

# The plain fit to the same communities.
community_model <- function(model) {
  if (!is_by_degree(model)) {
    return(model)
  }
  indicator <- class_indicator(model)
  arcs <- crossprod(indicator, (possible_arcs(model$block.sizes) * model$pref.matrix) %*% indicator)
  sizes <- by_community(model$block.sizes, model)
  sbm_model(pmin(arcs / pmax(possible_arcs(sizes), 1), 1), sizes, model$directed)
}

# "3 blocks", or for a fit by degree "3 communities (12 classes by degree)".
count_blocks <- function(model) {
  if (!is_by_degree(model)) {
    return(count_of(length(model$block.sizes), "block"))
  }
  paste0(
    count_of(nlevels(model$classes$community), "community", "communities"), " (",
    count_of(nrow(model$classes), "class", "classes"), " by degree)"
  )
}

# The fit's blocks in the order of `labels` if those are the communities that it split, by degree or
# by side, and otherwise `labels`.
classes_within <- function(labels, model) {
  is_bipartite <- !is.null(model[["type"]]) && !is.null(model[["membership"]])
  if (!(is_by_degree(model) || is_bipartite) || length(labels) != sum(model$block.sizes)) {
    return(labels)
  }
  classes <- model[["membership"]] %||% consecutive_blocks(model)
  classes <- in_order_of(labels, classes)
  first_alike <- function(groups) match(groups, groups)
  given <- if (is_bipartite) 2 * first_alike(labels) + model$type[classes] else labels
  fitted <- if (is_by_degree(model)) model$classes$community[classes] else classes
  if (!identical(first_alike(given), first_alike(fitted))) {
    return(labels)
  }
  stats::setNames(classes, names(labels) %||% names(classes))
}

in_order_of <- function(labels, classes) {
  if (is.null(names(labels)) || is.null(names(classes))) {
    return(classes)
  }
  in_vertex_order(classes, list(rows = length(labels), row_names = names(labels)))
}
