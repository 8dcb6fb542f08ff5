#' Networks, lengths and readings that the package takes
#'
#' Every function reads its inputs in the same way. Names are matched and units are converted, and
#' where an input could mean two things, a warning or an error says so.
#'
#' @section Networks:
#' | Input | Read as |
#' |---|---|
#' | An igraph graph, `tbl_graph` or `sfnetwork` | Itself |
#' | A data frame | Edges between the columns `from` and `to`, or else the first two |
#' | A statnet `network` | That network, with its names and attributes |
#' | An ape `phylo` | The tree, with its branch lengths as weights |
#' | A `dist` | The table of those distances |
#' | A matrix | As `as` says: `"table"` (the default), `"adjacency"` or `"edges"` |
#'
#' Edge lists and trees are undirected unless `mode` is `"out"` or `"in"`. An adjacency matrix is
#' undirected if it is symmetric, and its entries are lengths.
#'
#' @section Lengths and times:
#' They may be `units`, `difftime`, `integer64`, or numbers held as text or as a factor. All are
#' converted to the unit of the weights, in which plain numbers are taken to be already. A length
#' with a unit is an error when the weights have none. Readings may also be `POSIXct` or `Date`,
#' which calls for the difference metric.
#'
#' @section Names:
#' Numbers are ids, which are positions, and text is names. Names are sought in the vertex
#' attributes `name` and `label`, also as [read.csv()] respells them (`X1` for `1`, `J.7` for
#' `J-7`). Readings whose names match nothing are taken by position, with a warning.
#'
#' A set follows its names into the same network in another order, and its weights follow their
#' edges. Without names, a set from another network gives a warning, and a vertex sequence an error.
#'
#' @name metricdim-inputs
#' @examples
#' pipes <- data.frame(
#'   from = c("well", "a", "b", "b"), to = c("a", "b", "c", "d"),
#'   travel = as.difftime(c(5, 12, 7, 20), units = "mins")
#' )
#' sensors <- resolving_set(pipes, weights = "travel", metric = "difference")
#' alarms <- data.frame(
#'   landmark = c("c", "well", "d"),
#'   time = as.POSIXct(c("2024-05-01 09:19", "2024-05-01 09:05", "2024-05-01 09:32"), tz = "UTC")
#' )
#' locate_vertex(pipes, sensors, alarms, top = 2)
NULL
