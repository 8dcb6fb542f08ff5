#' How well a block model fits its network
#'
#' @description
#' Gives the estimates of a fitted block model, and checks the fit: it compares the network's
#' degrees, triangles and distances with those of graphs that are simulated from the model. For an
#' igraph graph `g`:
#'
#' ```r
#' summary(sbm_fit(g))
#' ```
#'
#' A plan's `alpha` holds for such graphs. Where the network lies outside their range, a plan may
#' fail on it far more often: see [sbm_mine()].
#'
#' @details
#' Degrees count distinct neighbours, in a directed graph both inwards and outwards. Triangles
#' ignore direction. Distances follow it, and are from at most 50 vertices that are spread over the
#' blocks, the same ones in every graph. A rescaled fit has no network, so it gets no comparison.
#'
#' @param object This is a result of [sbm_fit()], or another [sbm_model()].
#' @param nsim This whole number is how many graphs to simulate. `NULL` takes 199 for a small
#'   network, and down to 19 for a large one. With 0 there is no comparison.
#' @inheritParams coef.sbm_model
#' @param x This is a result of `summary()`.
#' @return A list of class `summary.sbm_model`:
#' * `coefficients`: the table of [tidy.sbm_model()].
#' * `statistics`: that of [glance.sbm_model()].
#' * `goodness`: a data frame with a row for each `statistic`: its value in the `network`, its mean
#'   in the `simulated` graphs, the range from `low` to `high` that holds 95% of those, and whether
#'   the network is `outside` that range. `NULL` without a comparison.
#' * `model`, `nsim`: as used.
#' @export
#' @examples
#' club <- igraph::make_graph("Zachary")
#' summary(sbm_fit(club, igraph::cluster_fast_greedy(club)), seed = 1)
summary.sbm_model <- function(object, nsim = NULL, seed = NULL, ...) {
  model <- check_model(object, "object")
  size <- length(model[["membership"]]) + NROW(model[["edges"]])
  nsim <- check_number(
    nsim %||% max(min(199, round(1e6 / size)), 19), "nsim", "a whole number from 0 to 1e6",
    is_whole(0, 1e6)
  )
  can_compare <- nsim > 0 && !is.null(model[["edges"]]) && length(model$membership) > 0
  goodness <- if (can_compare) as_simulated(seed, list(goodness_of_fit(model, nsim)))[[1]]
  new_result(list(
    model = model, coefficients = tidy.sbm_model(model), statistics = glance.sbm_model(model),
    goodness = goodness, nsim = nsim
  ), "summary.sbm_model")
}

goodness_of_fit <- function(model, nsim) {
  vertices <- length(model$membership)
  sources <- order(model$membership)[unique(round(seq(1, vertices, length.out = 50)))]
  observed <- graph_statistics(fitted_network(model), sources)
  simulated <- vapply(seq_len(nsim), function(i) {
    graph_statistics(sample_graph(model, TRUE), sources)
  }, observed)
  range <- apply(simulated, 1, stats::quantile, c(0.025, 0.975), type = 1, na.rm = TRUE)
  data.frame(
    statistic = names(observed), network = observed, simulated = rowMeans(simulated, na.rm = TRUE),
    low = range[1, ], high = range[2, ], outside = observed < range[1, ] | observed > range[2, ],
    row.names = NULL
  )
}

graph_statistics <- function(graph, sources) {
  degrees <- igraph::degree(graph)
  steps <- igraph::distances(graph, sources, mode = "out")
  steps <- steps[steps > 0]
  c(
    `degree: standard deviation` = stats::sd(degrees), `degree: largest` = max(degrees),
    `degree: share below 2` = mean(degrees < 2),
    triangles = sum(igraph::count_triangles(graph)) / 3,
    `distance: mean` = mean(steps[steps < Inf]), `distance: share above 2` = mean(steps > 2),
    `distance: share with no path` = mean(steps == Inf)
  )
}

#' @rdname summary.sbm_model
#' @export
print.summary.sbm_model <- function(x, ...) {
  if (!has_counts(x$model)) {
    print(x$model)
    say("It has no counts, so it has no errors or likelihood. `sbm_fit()` estimates one that does.")
    return(invisible(x))
  }
  print_model_heading(x$model)
  say("Edge probabilities, with 95% intervals:")
  shown <- utils::head(x$coefficients, 21)
  print_numbers(shown[c("edges", "pairs", "estimate", "conf.low", "conf.high")], shown$term)
  if (nrow(shown) < nrow(x$coefficients)) {
    say("and ", format_count(nrow(x$coefficients) - nrow(shown)), " more in `$coefficients`")
  }
  scores <- format_count(round(unlist(x$statistics[c("logLik", "AIC", "BIC")]), 1))
  say(
    "Log-likelihood ", scores[1], " on ", format_count(x$statistics$df), " df, AIC ", scores[2],
    ", BIC ", scores[3]
  )
  print_goodness(x)
  invisible(x)
}

# Each number keeps three digits of its own, since a column may hold counts and shares.
print_numbers <- function(table, labels) {
  text <- lapply(table, function(column) {
    if (is.numeric(column)) vapply(column, format, "", digits = 3, big.mark = ",") else column
  })
  if (nrow(table) > 0) {
    print(data.frame(text, row.names = make.unique(labels), check.names = FALSE))
  }
}

print_goodness <- function(x) {
  if (is.null(x$goodness)) {
    return(if (x$nsim > 0) say("It has no network to compare with. Summarise it before rescaling."))
  }
  cat("\n")
  say("The network, and the mean and 95% range of ", count_of(x$nsim, "simulated graph"), ":")
  is_outside <- x$goodness$outside %in% TRUE
  shown <- x$goodness[c("network", "simulated", "low", "high")]
  print_numbers(cbind(shown, ` ` = ifelse(is_outside, "*", "")), x$goodness$statistic)
  # One in seven can be outside by chance.
  say(
    if (any(is_outside)) "* Outside the range. " else "The network is within every range.",
    if (sum(is_outside) == 1) "One such may be chance.",
    if (sum(is_outside) > 1) {
      paste0(
        "The network is unlike the model's graphs, so a plan may fail on it more often than its ",
        "alpha. Check it on the network with `sbm_simulate()`",
        if (is_by_degree(x$model)) "." else ", or fit with `by_degree = TRUE`."
      )
    }
  )
}
