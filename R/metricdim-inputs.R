#' Networks, lengths and readings that the package takes
#'
#' @description
#' This page says how networks, tables, lengths and names are read, which is the same in every
#' function. A data frame with a row for each edge is enough:
#'
#' ```r
#' resolving_set(data.frame(from = c("a", "b"), to = c("b", "c")))
#' ```
#'
#' Names are matched and units are converted. Where an input could mean two things, a warning or an
#' error says so, and the print of a set says what was read. [edge_table()] and [trait_table()] say
#' outright what a table holds.
#'
#' @section Networks:
#' | Input | Read as |
#' |---|---|
#' | An igraph graph, `tbl_graph` or `sfnetwork` | Itself |
#' | A data frame | A row for each edge |
#' | A statnet `network` or `networkLite` | That network, with its names and attributes |
#' | An ape `phylo` | The tree, with its branch lengths as weights |
#' | A `dist` | The table of those distances |
#' | An ape `DNAbin` | The table of its bases, in which gaps and ambiguous ones are unknown |
#' | A [network_family()] | Several networks, which one set must serve |
#' | A [sequence_space()] | All words of one length, by Hamming distance |
#' | A matrix | As `as` says: `"table"` (the default), `"adjacency"` or `"edges"` |
#'
#' Edge lists and trees are undirected as long as `mode` is `"all"`. An adjacency matrix is
#' undirected if it is symmetric, and its entries are lengths. All rows of a data frame make one
#' network, whatever their dates. For one network a day, use
#' `network_family(split(edges, edges$day))`.
#'
#' @section Tables:
#' `NA` is unknown: a column separates two rows only if it knows both. Write `Inf` for "unreachable"
#' or "never". With `as = "table"`, a matrix or data frame may hold text or factors. All its entries
#' are then only equal or not, and a blank is unknown. A first column names the rows if it is called
#' `id`, or holds text that does not repeat itself like a trait.
#'
#' A warning says when a set rests on a column that looks like an id, on two spellings of one entry
#' (`a` and `A`, `0/1` and `1/0`), or on what looks like a code for missing (`./.`, `-9`).
#'
#' @section The ends of the edges:
#' They are the columns `from` and `to`, or `source` and `target`, or another usual pair such as
#' `node1` and `node2`, `from_id` and `to_id`, `u` and `v`, or `tail` and `head`. Failing those they
#' are the first two, with a warning if another pair is much likelier by the values that it shares.
#' A column `parent` may be empty for a root. Another code for no vertex, such as 0 or `unknown`,
#' gets a warning, as does a network with implausibly few or many vertices for its rows.
#'
#' @section Lengths and times:
#' Only a column or attribute `weight` is taken for lengths unasked. Name any other in `weights`. A
#' `tolerance`, `radius`, `cutoff` or `noise` in steps gets a warning while lengths lie unused,
#' unless `weights = NA`.
#'
#' Numbers may be `units`, `difftime`, `hms`, `integer64`, lubridate's periods, durations and
#' intervals, data.table's `ITime`, or text. All are converted to the unit of the weights, in which
#' plain numbers are taken to be already. A length with a unit is an error when the weights have
#' none, and so is a class that is not known. Readings may also be `POSIXct` or `Date`, which calls
#' for the difference metric.
#'
#' @section Names:
#' Numbers are ids, which are positions, and text is names. Names are sought in the vertex
#' attributes `name` and `label`, also as [read.csv()] respells them (`X1` for `1`, `J.7` for
#' `J-7`). Readings whose names match nothing are taken by position, with a warning.
#'
#' Names that differ only by case, spacing, Unicode form or zeros are different vertices, with a
#' warning. So are the labels of groups and of scenarios, and [I()] says that they are meant so. A
#' table of edges orders its vertices as they first appear, so name `costs`, `prior` and
#' `communities` by vertex.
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

#' Say what a table holds
#'
#' @description
#' Says outright which columns of a table are the ends of edges, or the names of rows. Left to
#' itself, the package guesses those, and warns where it is in doubt.
#'
#' ```r
#' reaches <- data.frame(reach = 1:3, flows_to = c(2, 3, 0))
#' resolving_set(edge_table(reaches, "reach", "flows_to", na = 0))
#' ```
#'
#' `edge_table()` is for a network. `trait_table()` is for a table whose rows are to be told apart
#' by a few of its columns, the *traits*. The result goes in as `x`. Nothing is guessed, and names
#' and entries count as they are spelled. Only blank rows and the spaces around cells are dropped.
#'
#' @usage
#' edge_table(x, from = "from", to = "to", na = NULL)
#'
#' trait_table(x, id = NULL, na = NULL)
#' @param x This data frame or matrix has a row for each edge, or for each thing to tell apart. A
#'   column of text stays text, even if it spells numbers.
#' @param from,to Each is a string or a number that gives a column of ends, whose entries are names.
#'   A row that lacks one end gives a vertex, and no edge.
#' @param id These strings or numbers give the columns that name the rows. All others are traits.
#' @param na This vector lists the entries that stand for a missing end, trait or reading, beside
#'   `NA` and a blank.
#' @return A list of class `stated_table`.
#' @seealso [metricdim-inputs] for what is guessed otherwise.
#' @name edge_table
#' @aliases trait_table
#' @examples
#' reaches <- data.frame(reach = 11:16, flows_to = c(12, 13, 0, 15, 16, 0))
#' resolving_set(edge_table(reaches, "reach", "flows_to", na = 0))
#'
#' fish <- data.frame(tag = 71:74, fins = c(2, 2, 3, 3), bars = c(0, 1, 0, 1), age = c(1, -9, 2, 4))
#' resolving_set(trait_table(fish, id = "tag", na = -9))
NULL
