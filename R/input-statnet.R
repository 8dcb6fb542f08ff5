# The networks of statnet: the classes network, networkLite and networkDynamic.

graph_from_statnet <- function(x, name) {
  need_package("network", name)
  if (inherits(x, "networkLite")) {
    need_package("networkLite", name)
    x <- networkLite::to_network_networkLite(x)
  }
  check_statnet(x, name)
  # Deleted edges leave gaps.
  edges <- Filter(Negate(is.null), x[["mel"]])
  is_missing <- vapply(edges, function(edge) isTRUE(edge$atl[["na"]]), NA)
  if (any(is_missing)) {
    warn(
      "`", name, "` marks ", count_of(sum(is_missing), "edge"), " as missing: taken as absent.",
      hint = "Delete them, or set their `na` attribute to FALSE."
    )
  }
  edges <- edges[!is_missing]
  vertex_data <- statnet_attributes(x$val)
  vertex_data$name <- as_names(network::network.vertex.names(x))
  vertex_data$vertex.names <- NULL
  new_graph(
    vapply(edges, function(edge) as.double(edge$outl), 0),
    vapply(edges, function(edge) as.double(edge$inl), 0),
    network::network.size(x), network::is.directed(x), vertex_data,
    statnet_attributes(lapply(edges, `[[`, "atl"))
  )
}

check_statnet <- function(x, name) {
  # An heir of the class may keep its edges elsewhere, and would seem to have none.
  if (!is.list(x) || !all(c("gal", "mel") %in% names(x))) {
    abort(
      "`", name, "` is of class ", class(x)[1], ", but does not keep its edges as a statnet ",
      "network does.",
      hint = "Pass its edges as a data frame."
    )
  }
  if (network::is.hyper(x)) {
    abort("`", name, "` must be a statnet network whose edges have two ends each.")
  }
  if (inherits(x, "networkDynamic")) {
    warn(
      "`", name, "` changes over time, but is read with every edge that it ever has.",
      hint = paste0(
        "Choose a time with `networkDynamic::network.collapse(", name, ", at = time)`, or leave ",
        "out `at` for all."
      )
    )
  }
}

# From a list of attributes for each item to a vector for each attribute. Values of several classes
# stay a list, since `c()` would strip all but the first.
statnet_attributes <- function(items) {
  names <- setdiff(unique(unlist(lapply(items, names))), "na")
  lapply(stats::setNames(nm = names), function(name) {
    values <- lapply(items, function(item) item[[name]] %||% NA)
    is_vector <- all(lengths(values) == 1) && length(unique(lapply(values, oldClass))) <= 1
    if (is_vector) do.call(c, unname(values)) else values
  })
}
