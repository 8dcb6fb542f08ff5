#' Embed new vertices
#'
#' @description
#' Gives the coordinates of vertices that were not in the graph, from their edges to vertices that
#' were. It needs no refit, and not the graph. Here Ann joins the vertices 1 and 2 of an igraph
#' graph `g`:
#'
#' ```r
#' predict(landmark_embedding(g, 4), data.frame(new = "Ann", known = c(1, 2)))
#' ```
#'
#' @details
#' For features, a new vertex takes the mean over its neighbours as any vertex did. For distances,
#' it is one edge further than its nearest neighbour. Both leave out the shortcuts that new vertices
#' give the others, so fit again once they are many.
#'
#' @param object This is a result of [landmark_embedding()].
#' @param newdata This data frame or matrix has a row for each new edge. Its first column names a
#'   new vertex. Its second names a known one, or gives its id if the graph had no names. Along
#'   one-way edges, list those by which a landmark would reach the new vertex. For distances with
#'   weights, the lengths are in the column that the weights were in, or else the third. `NULL`
#'   gives the coordinates of the known vertices.
#' @param ... These must be empty, so that a misspelt argument is an error.
#' @return A matrix with the columns of `as.matrix(object)`, and a named row for each new vertex, in
#'   the order in which they first appear.
#' @importFrom stats predict
#' @export
#' @examples
#' embedding <- landmark_embedding(igraph::make_graph("Zachary"), 4)
#' predict(embedding, data.frame(new = c("Ann", "Ann", "Bo"), known = c(1, 2, 34)))
predict.landmark_embedding <- function(object, newdata = NULL, ...) {
  check_dots_empty(...)
  embedding <- check_embedding(object, "object")
  if (is.null(newdata)) {
    return(as.matrix(embedding))
  }
  if (is_two_way(embedding$mode, origin_of(embedding, "directed"))) {
    abort(
      "A new vertex cannot be placed under `mode = \"both\"`, which needs its edges both ways.",
      hint = "Fit one embedding with \"out\", and one with \"in\" that includes its landmarks."
    )
  }
  if (!(is.data.frame(newdata) || is.matrix(newdata)) || ncol(newdata) < 2) {
    abort(
      "`newdata` must be a table of edges with at least two columns, not ", describe(newdata), ".",
      hint = "The first names a new vertex, and the second a known one."
    )
  }
  edges <- as.data.frame(newdata)
  new <- as_names(edges[[1]])
  if (anyNA(new)) {
    abort("Row ", which(is.na(new))[1], " of `newdata` names no new vertex.")
  }
  placed <- from_core(core_place_vertices(
    embedding, match(new, unique(new)), known_neighbours(edges, embedding),
    new_lengths(edges, embedding)
  ))
  structure(placed, dimnames = list(unique(new), coordinate_names(embedding)))
}

known_neighbours <- function(edges, embedding) {
  given <- as_names(edges[[2]])
  known <- embedding[["vertex_names"]]
  ids <- if (is.null(known)) suppressWarnings(as.double(given)) else find_names(given, known)
  if (is.null(known) && anyNA(ids)) {
    ids <- find_names(given, origin_of(embedding, "labels"))
  }
  unknown <- which(is.na(ids) | !is_whole(1, embedding$n)(ids))[1]
  if (!is.na(unknown)) {
    new <- as_names(edges[[1]])
    abort(
      "The new vertex ", describe(new[unknown]), " has the neighbour ", describe(given[unknown]),
      ", which is unknown to the embedding.",
      hint = if (given[unknown] %in% new) {
        "Leave out the edges between two new vertices."
      } else {
        "The first column of `newdata` names a new vertex, and the second a known one."
      }
    )
  }
  as.integer(ids)
}

new_lengths <- function(edges, embedding) {
  if (embedding$purpose == "features" || is.null(origin_of(embedding, "account")[["lengths"]])) {
    return(rep(1, nrow(edges)))
  }
  name <- if (is_attribute_name(embedding$weights)) embedding$weights else "weight"
  column <- 2 + match(name, names(edges)[-(1:2)], nomatch = if (length(edges) == 3) 1 else NA)
  if (is.na(column)) {
    abort(
      "The embedding has weights, so `newdata` needs the length of each edge.",
      hint = paste0("Put them in a column `", name, "`.")
    )
  }
  check_numbers(
    edges[[column]], paste0("newdata$", names(edges)[column]), "finite lengths, 0 or more",
    function(x) x >= 0 & x < Inf, embedding[["unit"]]
  )
}
