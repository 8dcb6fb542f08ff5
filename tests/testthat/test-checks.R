hostile_values <- list(
  NULL, NA, NA_integer_, NA_character_, NaN, Inf, -Inf, -1, 0, 0.5, 1, 3, 2^31, 1e15, 1e300, 1e-300,
  TRUE, "", "text", character(), numeric(), list(), list(1, "a"), c(1, NA), c(2, 1), 1i, as.raw(1),
  factor("a"), Sys.Date(), matrix(0, 0, 0), matrix(0, 2, 0), matrix(NA, 2, 2), matrix("a", 2, 2),
  matrix(c(Inf, -Inf, 0, 1e300), 2), array(0.5, c(2, 2, 2)), data.frame(a = 1:2), sum, quote(name),
  new.env(), igraph::make_empty_graph(0), structure(list(), class = "sbm_model"),
  structure(list(), class = "resolving_set"), structure(list(), class = "sbm_allocation"),
  sbm_model(matrix(0, 0, 0), numeric()), sbm_model(diag(2), c(0, 0)), sbm_example("karate", 1e15)
)

valid_calls <- function() {
  graph <- igraph::make_graph("Petersen")
  model <- sbm_example("karate")
  query <- list(x = graph, landmarks = 1:2)
  list(
    resolving_set = list(x = graph), resolving_set = list(x = graph, method = "mine"),
    resolving_set = list(x = graph, method = "preorder"), metric_dimension = list(x = graph),
    is_resolving = query, unresolved = query, embed_landmarks = query,
    locate_vertex = c(query, list(observed = 1:2)),
    sbm_model = list(pref.matrix = diag(2), block.sizes = 1:2), sbm_fit = list(graph = graph),
    sbm_rescale = list(model = model, n = 10), sbm_example = list(name = "karate"),
    sbm_sample = list(model = model), sbm_collision_bound = list(model = model, counts = 1:2),
    sbm_mine = list(model = model), sbm_landmarks = list(allocation = sbm_mine(model)),
    sbm_landmarks = list(allocation = c(1, 1), communities = c(1, 1, 2)),
    sbm_diameter = list(model = model), gnp_bounds = list(n = 10, p = 0.5),
    sbm_simulate = list(model = model, counts = 1:2, reps = 5)
  )
}

# NULL when the call gives a sound answer or a metricdim_error, and otherwise what went wrong.
fault_of <- function(name, arguments) {
  tryCatch(
    {
      result <- suppressWarnings(do.call(name, arguments, quote = TRUE), "metricdim_warning")
      utils::capture.output(print(result))
      if (!is.null(attr(result, "format_version"))) {
        as.data.frame(result)
      }
      if (inherits(result, "resolving_set") && result$resolves) {
        x <- arguments$x
        table <- if (is.matrix(x)) x else full_table(x, cutoff = result$cutoff)
        stopifnot(result$n < 2 || resolves(table, result$vertices))
      }
      NULL
    },
    metricdim_error = function(error) NULL,
    condition = conditionMessage
  )
}

test_that("every argument of every function survives every hostile value", {
  set.seed(1)
  calls <- valid_calls()
  expect_setequal(names(calls), getNamespaceExports("metricdim"))
  for (i in seq_along(calls)) {
    name <- names(calls)[i]
    faults <- character()
    for (argument in setdiff(names(formals(name)), "...")) {
      for (j in seq_along(hostile_values)) {
        arguments <- replace(calls[[i]], argument, hostile_values[j])
        faults <- c(
          faults, sprintf("%s(%s = value %d): %s", name, argument, j, fault_of(name, arguments))
        )
      }
    }
    expect_identical(faults, character())
    expect_refusal(do.call(name, list()), "missing")
  }
})

test_that("an error names the user's call", {
  error <- expect_refusal(sbm_example("karate", n = -1), "`n` must be .* not -1")
  expect_identical(conditionCall(error), quote(sbm_example()))
})
