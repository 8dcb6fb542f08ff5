memory_budget <- function() {
  check_number(
    getOption("metricdim.memory", 2^30), "options(metricdim.memory)",
    "a positive number of bytes", function(x) x > 0
  )
}

shows_progress <- function() {
  interactive() && !isTRUE(getOption("knitr.in.progress"))
}

# A line that appears once a call has run for half a second, and is wiped when it ends.
progress_line <- function() {
  started <- Sys.time()
  shown <- FALSE
  write <- function(text) message("\r", formatC(text, width = -50), "\r", appendLF = FALSE)
  list(
    update = function(stage, share) {
      seconds <- as.double(Sys.time() - started, units = "secs")
      if (seconds >= 0.5) {
        shown <<- TRUE
        done <- if (share > 0 && share <= 1) sprintf(", %.0f%%", 100 * share) else ""
        write(sprintf("metricdim: %s%s (%.0f s)", stage, done, seconds))
      }
    },
    close = function() if (shown) write("")
  )
}

check_control <- function(threads, progress) {
  kernel <- getOption("metricdim.kernel", "best")
  list(
    threads = check_number(threads, "threads", "a whole number from 1 to 256", is_whole(1, 256)),
    progress = check_flag(progress %||% shows_progress(), "progress"),
    memory = memory_budget(),
    kernel = enum_code(kernel, "kernel")
  )
}

# Calls `run(settings)` with the settings in the form that the core reads.
run_core <- function(settings, control, run) {
  if (isTRUE(control$progress)) {
    line <- progress_line()
    on.exit(line$close())
    control$progress <- line$update
  }
  services <- list(control = control, automorphisms = find_automorphisms)
  from_core(run(c(encode_enums(settings), services)))
}

# Generators of the group of a graph with `colours`, which the core describes and then checks.
find_automorphisms <- function(coloured) {
  ends <- as.vector(rbind(coloured$from, coloured$to))
  graph <- igraph::make_graph(ends, n = length(coloured$colours), directed = coloured$directed)
  lapply(igraph::automorphism_group(graph, colors = coloured$colours), as.integer)
}

# Evaluates `code`, and then puts R's generator back as it was.
keeping_seed <- function(code) {
  before <- get0(".Random.seed", globalenv(), inherits = FALSE)
  on.exit(if (is.null(before)) {
    rm(".Random.seed", envir = globalenv())
  } else {
    assign(".Random.seed", before, globalenv())
  })
  code
}

with_own_seed <- function(seed, code) {
  keeping_seed({
    set.seed(seed %% .Machine$integer.max)
    code
  })
}

# The core has a generator of its own, so that threads never touch R's.
draw_seed <- function() {
  sum(floor(stats::runif(2) * 2^26) * c(2^26, 1))
}
