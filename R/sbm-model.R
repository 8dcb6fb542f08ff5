#' Stochastic block models
#'
#' @description
#' In a *stochastic block model* the vertices fall into blocks, and each pair has an edge with a
#' probability that depends only on their two blocks. `sbm_model()` makes one from those
#' probabilities and the sizes of the blocks, as [igraph::sample_sbm()] takes them.
#'
#' ```r
#' sbm_model(rbind(c(0.3, 0.05), c(0.05, 0.2)), c(100, 200))
#' ```
#'
#' `sbm_rescale()` keeps the probabilities and proportions of a model at another size.
#' `sbm_example()` gives the five models of Tillquist and Lladser (2019), and `sbm_sample()` draws a
#' graph with igraph.
#'
#' @details
#' A model has at most 256 blocks and `2^53` vertices. Blocks may be empty. `sbm_sample()` refuses a
#' graph that is expected to need more than 8 GiB, unless the memory budget (see
#' [metricdim-package]) is higher.
#'
#' @section Fits from other packages:
#' `sbm_model(fit)` takes a Bernoulli fit without covariates, directed or not, from
#' `blockmodels::BM_bernoulli()` or `sbm::estimateSimpleSBM()`. Of a blockmodels fit it takes the
#' number of blocks with the highest ICL. Each vertex counts in its likeliest block, which the field
#' `membership` remembers. For any other family, `sbm_fit(graph, fit)` keeps the fit's blocks and
#' estimates their edge probabilities.
#'
#' @param pref.matrix This square numeric matrix has the probability of an edge from a vertex of one
#'   block to a vertex of another. It may instead be a fit from the blockmodels or sbm package,
#'   without `block.sizes`.
#' @param block.sizes This numeric vector, or [table()], has the number of vertices in each block.
#'   Its names, or else the row names of `pref.matrix`, label the blocks. When both have names they
#'   are matched, and the blocks come in the order of the rows.
#' @param directed Unless this logical is `TRUE`, `pref.matrix` must be symmetric. `NULL` takes a
#'   fit's own, and is otherwise `FALSE`.
#' @param ... These must be empty in `sbm_model()`. The methods ignore them.
#' @param pref_matrix This numeric matrix is `pref.matrix` in igraph's newer spelling. Give one of
#'   the two.
#' @param block_sizes This numeric vector is `block.sizes` in igraph's newer spelling.
#' @param by_class For a fit by degree, this logical says whether to give rows for its classes in
#'   place of its communities.
#' @param model,x This is a result of `sbm_model()` or [sbm_fit()].
#' @param n This whole number is how many vertices the model gets. Each block is rounded to the
#'   nearest integer, so the total may differ by a few. For `sbm_example()`, `NULL` keeps the size
#'   of the real network.
#' @param name This string is one of `"polblogs"`, `"polbooks"`, `"karate"`, `"adjnoun"` and
#'   `"school"`.
#' @inheritParams summary.resolving_set
#' @return A list of class `sbm_model` with the fields `pref.matrix`, `block.sizes` and `directed`.
#'   `as.data.frame()` gives a row for each pair of blocks. `sbm_sample()` gives an igraph graph
#'   whose vertex attribute `block` numbers the blocks from 1. They are consecutive ids, except that
#'   a fit by degree keeps each vertex's class and name, and adds its `community`. `sbm_rescale()`
#'   keeps the counts and classes of a fit, but not its graph.
#' @inherit metricdim-package references
#' @seealso [sbm_fit()] to estimate a model, and [sbm_mine()] to plan landmarks for it.
#' @concept stochastic block model
#' @concept planted partition
#' @export
#' @examples
#' model <- sbm_model(rbind(c(0.3, 0.05), c(0.05, 0.2)), c(100, 200))
#' model
#' sbm_sample(model)
#' sbm_example("karate", n = 10000)
sbm_model <- function(pref.matrix, block.sizes, directed = NULL, ..., pref_matrix, block_sizes) {
  # After the dots only a full name matches, so `pref` and `block` are not ambiguous.
  check_dots_empty(...)
  if (!missing(pref_matrix)) {
    check_spelled_once(missing(pref.matrix), "pref.matrix", "pref_matrix")
    pref.matrix <- pref_matrix
  }
  if (!missing(block_sizes)) {
    check_spelled_once(missing(block.sizes), "block.sizes", "block_sizes")
    block.sizes <- block_sizes
  }
  check_given(missing(pref.matrix), "pref.matrix")
  if (is_foreign_fit(pref.matrix)) {
    if (!missing(block.sizes)) {
      abort("A fit has its own `block.sizes`.", hint = "Change its size with `sbm_rescale()`.")
    }
    return(foreign_model(pref.matrix, directed))
  }
  check_given(missing(block.sizes), "block.sizes")
  new_model(pref.matrix, block.sizes, directed %||% FALSE, order_or_warn)
}

check_spelled_once <- function(is_missing, name, other_name) {
  if (!is_missing) {
    abort(
      "`", name, "` and `", other_name, "` are the same argument, but both were given.",
      hint = paste0("Give only `", other_name, "`, and name the other arguments too.")
    )
  }
}

# `match_names` is `order_or_warn()` or `order_if_named()`.
new_model <- function(pref.matrix, block.sizes, directed, match_names) {
  directed <- check_flag(directed, "directed")
  given <- as_square_matrix(pref.matrix)
  if (!is.null(rownames(given))) {
    columns <- match_names(colnames(given), rownames(given), "colnames(pref.matrix)", "row")
    given <- given[, columns %||% seq_len(ncol(given)), drop = FALSE]
  }
  probabilities <- check_probabilities(unname(given), directed)
  sizes <- check_block_sizes(block.sizes, nrow(given))
  labels <- names(block.sizes) %||% rownames(given)
  known <- rownames(given) %||% colnames(given)
  if (!is.null(known) && !is_numbering(known, "V")) {
    blocks <- match_names(names(block.sizes), known, "block.sizes", "block") %||% seq_along(sizes)
    sizes <- sizes[blocks]
    labels <- labels[blocks]
  }
  if (length(labels) > 0) {
    names(sizes) <- make.unique(paste(labels))
    dimnames(probabilities) <- list(names(sizes), names(sizes))
  }
  new_result(
    list(pref.matrix = probabilities, block.sizes = sizes, directed = directed), "sbm_model"
  )
}

check_block_sizes <- function(given, blocks) {
  sizes <- check_numbers(given, "block.sizes", "whole numbers, 0 or more", is_whole())
  if (length(sizes) != blocks) {
    abort(
      "`block.sizes` must have a size for each of the ", blocks,
      " rows of `pref.matrix`, but has length ", length(sizes), "."
    )
  }
  if (sum(sizes) > 2^53) {
    abort("`block.sizes` must sum to at most 2^53, not ", format(sum(sizes)), ".")
  }
  sizes
}

# A matrix of plain doubles, with the names that it came with.
as_square_matrix <- function(given) {
  if (is_matrix_class(given, "Matrix")) {
    check_block_count(max(dim(given)), "pref.matrix")
    given <- as.matrix(given)
  } else if (is.data.frame(given)) {
    given <- numeric_table(split_frame(given, "pref.matrix"), "pref.matrix")
  }
  if (!holds_numbers(given) || length(given) != NROW(given)^2) {
    abort("`pref.matrix` must be a square numeric matrix, not ", describe(given), ".")
  }
  check_block_count(NROW(given), "pref.matrix")
  labels <- if (is.matrix(given)) dimnames(given)
  matrix(as.double(as_numbers(given, "pref.matrix")), NROW(given), dimnames = labels)
}

check_probabilities <- function(p, directed) {
  entry <- function(at) paste0("[", at[1], ", ", at[2], "] is ", describe(p[at[1], at[2]]))
  outside <- which(is.na(p) | p < 0 | p > 1, arr.ind = TRUE)
  if (nrow(outside) > 0) {
    abort(
      "`pref.matrix` must hold probabilities between 0 and 1, but entry ", entry(outside[1, ]), "."
    )
  }
  if (directed) {
    return(p)
  }
  uneven <- which(abs(p - t(p)) > 1e-12 * pmax(p, t(p)), arr.ind = TRUE)
  if (nrow(uneven) > 0) {
    abort(
      "`pref.matrix` must be symmetric for an undirected model, but entry ",
      entry(rev(uneven[1, ])),
      " and entry ", entry(uneven[1, ]), ".",
      hint = "Use `(P + t(P)) / 2`, or set `directed = TRUE`."
    )
  }
  (p + t(p)) / 2
}

# A model is a plain list that a user may have edited, so it is checked at each use.
check_model <- function(model, name = "model") {
  check_given(missing(model), name)
  if (!inherits(model, "sbm_model") || !is.list(model)) {
    abort(
      "`", name, "` must be an `sbm_model`, not ", describe(model), ".",
      hint = if (is_foreign_fit(model)) {
        "Convert it with `sbm_model()`."
      } else if (is_plan(model)) {
        "This is a plan, whose model is its field `model`."
      } else {
        "Make one with `sbm_model()`, `sbm_fit()` or `sbm_example()`."
      }
    )
  }
  checked <- new_model(model$pref.matrix, model$block.sizes, model$directed, order_if_named)
  with_memory(checked, model, name)
}

block_labels <- function(model) {
  names(model$block.sizes) %||% as.character(seq_along(model$block.sizes))
}

#' @rdname sbm_model
#' @export
sbm_rescale <- function(model, n) {
  model <- check_model(model)
  model[c("membership", "edges")] <- NULL
  check_given(missing(n), "n")
  n <- check_number(n, "n", "a whole number from 0 to 2^53", is_whole())
  model$block.sizes[] <- from_core(core_rescale(model, n))
  model
}

#' @rdname sbm_model
#' @export
sbm_example <- function(name, n = NULL) {
  check_given(missing(name), "name")
  name <- check_choice(name, "name", c("polblogs", "polbooks", "karate", "adjnoun", "school"))
  fields <- core_example(name)
  model <- sbm_model(matrix(fields$pref.matrix, length(fields$block.sizes)), fields$block.sizes)
  if (is.null(n)) model else sbm_rescale(model, n)
}

expected_edges <- function(model) {
  sum(possible_arcs(model$block.sizes) * model$pref.matrix) / if (model$directed) 1 else 2
}

#' @rdname sbm_model
#' @export
sbm_sample <- function(model) {
  model <- check_model(model)
  sample_graph(model, has_own_graph(model))
}

# With `by_membership`, each vertex keeps the block and the name that it has in the fit.
sample_graph <- function(model, by_membership) {
  sizes <- unname(model$block.sizes)
  from_core(core_check_sample(bare_model(model), memory_budget()))
  used <- sizes > 0
  graph <- if (any(used)) {
    probabilities <- unname(model$pref.matrix[used, used, drop = FALSE])
    igraph::sample_sbm(sum(sizes), probabilities, sizes[used], directed = model$directed)
  } else {
    igraph::make_empty_graph(0, directed = model$directed)
  }
  if (by_membership) {
    ends <- order(model$membership)[igraph::as_edgelist(graph, names = FALSE)]
    ends <- t(matrix(ends, ncol = 2))
    graph <- igraph::make_graph(ends, n = sum(sizes), directed = model$directed)
  }
  blocks <- if (by_membership) model$membership else consecutive_blocks(model)
  graph <- igraph::set_vertex_attr(graph, "block", value = as.integer(blocks))
  if (!is.null(model[["type"]])) {
    graph <- igraph::set_vertex_attr(graph, "type", value = model$type[blocks])
  }
  if (is_by_degree(model)) {
    communities <- as.character(fitted_communities(model))
    graph <- igraph::set_vertex_attr(graph, "community", value = communities)
  }
  if (!is.null(names(blocks))) {
    graph <- igraph::set_vertex_attr(graph, "name", value = names(blocks))
  }
  graph
}

#' @rdname sbm_model
#' @export
print.sbm_model <- function(x, ...) {
  print_model_heading(x)
  shown <- community_model(x)
  blocks <- length(shown$block.sizes)
  say(if (is_by_degree(x)) "Community" else "Block", " sizes: ", list_blocks(shown$block.sizes))
  heading <- if (is_by_degree(x)) "Mean edge probabilities:" else "Edge probabilities:"
  if (blocks > 8) {
    say(heading, " from ", paste(signif(range(shown$pref.matrix), 3), collapse = " to "))
  } else if (blocks > 0) {
    say(heading)
    print(structure(signif(shown$pref.matrix, 3), dimnames = rep(list(block_labels(shown)), 2)))
  }
  invisible(x)
}

print_model_heading <- function(x) {
  say(
    if (x$directed) "Directed stochastic" else "Stochastic", " block model: ",
    count_of(sum(x$block.sizes), "vertex", "vertices"), " in ", count_blocks(x), ", about ",
    count_of(round(expected_edges(x)), "edge")
  )
  if (explains(x[["observed"]], x$pref.matrix)) {
    totals <- colSums(free_probabilities(x)[c("edges", "pairs")])
    say(
      "Fitted to ", count_of(totals[[1]], "edge"), " among ", count_of(totals[[2]], "pair"),
      if (!is.null(x[["type"]])) " of a bipartite graph"
    )
  }
}

# A row for each pair of blocks, with the entry of `values` in a column named `name`.
block_pairs <- function(model, values, name, ordered, row_names) {
  at <- which(ordered | row(values) <= col(values), arr.ind = TRUE)
  labels <- block_labels(model)
  sizes <- unname(model$block.sizes)
  pairs <- data.frame(
    from = labels[at[, 1]], to = labels[at[, 2]], size_from = sizes[at[, 1]],
    size_to = sizes[at[, 2]], row.names = row_names
  )
  pairs[[name]] <- values[at]
  pairs
}

#' @rdname sbm_model
#' @export
as.data.frame.sbm_model <- function(x, row.names = NULL, optional = FALSE, ..., by_class = FALSE) {
  if (!check_flag(by_class, "by_class")) {
    x <- community_model(x)
  }
  block_pairs(x, x$pref.matrix, "probability", x$directed, row.names)
}
