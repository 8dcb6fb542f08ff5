#' The water network of a made-up town
#'
#' @description
#' A small water network to try the package on. Its streets, lengths and flows are invented.
#'
#' ```r
#' resolving_set(town$pipes, weights = "length")
#' ```
#'
#' Works in the west pump at a steady rate. A tower in the east fills by night and empties by day,
#' so many flows turn.
#'
#' @name town
#' @docType data
#' @keywords datasets
#' @usage data(town)
#' @format A list of three data frames:
#' * `junctions`: the `name`, the coordinates `x` and `y` in metres, and the `cost` of a sensor,
#'   which is higher at dead ends.
#' * `pipes`: the junctions `from` and `to`, in the direction of the flow at noon, the `length` in
#'   metres, and a fixed `travel` time for the models that take one.
#' * `scenarios`: a contamination from each `source` at every second `hour`, with a column for each
#'   junction. That holds the minutes until it arrives with the flows of that hour, or `Inf` beyond
#'   twelve hours.
#' @source `tools/make-town.R` in the package's repository.
#' @concept water distribution network
#' @examples
#' data(town)
#' sensors <- resolving_set(town$pipes, weights = "length", tolerance = 25, radius = 300)
#' plot(sensors, layout = town$junctions)
#' spread_scenarios(town$scenarios, "source", run = "hour")
NULL
