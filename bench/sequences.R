# Spaces of words.
# Usage: bench/run sequences [default] [check] [dna] [cubes] [proofs] [embed] [record]
source("bench/common.R")

octapeptides <- sequence_space("protein", 8)

default_row <- function(case) {
  set.seed(1)
  space <- sequence_space(case[[1]], case[[2]])
  found <- timed(resolving_set(space))
  check <- timed(is_resolving(space, found$value))
  stopifnot(check$value)
  list(
    alphabet = case[[1]], length = space$length,
    words = format(space$n, big.mark = ",", scientific = FALSE), landmarks = found$value$size,
    bound = found$value$lower_bound, seconds = found$seconds, `seconds to check` = check$seconds,
    MiB = round(peak_mib(space, "resolving_set(graph)"))
  )
}

# Random words that resolve, in which each position uses every letter equally often.
check_row <- function(size) {
  set.seed(1)
  plain <- new.env()
  Rcpp::sourceCpp("bench/plain_backtracking.cpp", env = plain)
  repeat {
    codes <- replicate(8, sample(rep_len(0:19, size)))
    words <- apply(codes, 1, function(row) paste(octapeptides$letters[row + 1], collapse = ""))
    if (is_resolving(octapeptides, words)) break
  }
  check <- function(threads) timed(is_resolving(octapeptides, words, threads = threads))
  baseline <- timed(plain$plainly_resolves(codes, 20))
  one <- check(1)
  stopifnot(one$value == baseline$value)
  list(
    words = size, resolves = one$value, `two threads` = check(2)$seconds, one = one$seconds,
    `plain backtracking` = baseline$seconds,
    `one thread over it` = one_in(one$seconds, baseline$seconds)
  )
}

hamming_graph <- function(letters, length) {
  ids <- seq_len(letters^length) - 1
  steps <- expand.grid(place = letters^(seq_len(length) - 1), rise = seq_len(letters - 1))
  ends <- Map(function(place, rise) {
    from <- ids[ids %/% place %% letters + rise < letters]
    rbind(from, from + rise * place)
  }, steps$place, steps$rise)
  make_graph(unlist(ends) + 1, directed = FALSE)
}

dna_row <- function(length) {
  graph <- hamming_graph(4, length)
  set.seed(1)
  built <- timed(resolving_set(graph))
  found <- timed(resolving_set(sequence_space("dna", length)))
  list(
    length = length, landmarks = found$value$size, seconds = found$seconds,
    `on the built graph` = built$value$size, `its seconds` = built$seconds
  )
}

# OEIS A303735 to length 13, and then the best sizes in print.
best_cubes <- c(1, 2, 3, 4, 4, 5, 6, 6, 7, 7, 8, 8, 8, 9, 9, 10, 10)

cube_row <- function(length) {
  set.seed(1)
  found <- resolving_set(sequence_space(2, length), "search")
  list(
    length = length, landmarks = found$size, bound = found$lower_bound,
    `best known` = if (length <= 17) best_cubes[length] else ""
  )
}

proof_row <- function(case) {
  set.seed(1)
  found <- timed(metric_dimension(sequence_space(case[1], case[2]), time_limit = 20))
  list(
    letters = case[1], length = case[2], landmarks = found$value$size,
    bound = found$value$lower_bound, seconds = found$seconds
  )
}

# Either call may or may not set off R's garbage collector, so its time is left out. An allocator
# that keeps freed memory spares both the page faults, which are otherwise most of filling a matrix.
embed_row <- function(allocator) {
  code <- quote({
    space <- metricdim::sequence_space("protein", 8)
    draw <- function(n) do.call(paste0, replicate(8, sample(space$letters, n, TRUE), FALSE))
    landmarks <- draw(60)
    words <- draw(1e6)
    seconds <- function(call) {
      collecting <- gc.time(TRUE)[3]
      system.time(call, gcFirst = FALSE)[["elapsed"]] - (gc.time()[3] - collecting)
    }
    ours <- replicate(7, seconds(metricdim::embed_landmarks(space, landmarks, words = words)))
    cat(median(ours), median(replicate(7, seconds(matrix(1, 1e6, 60)))))
  })
  script <- tempfile()
  writeLines(deparse(code), script)
  unset <- if (allocator == "as usual") "-u GLIBC_TUNABLES"
  seconds <- scan(text = system2("env", c(unset, "Rscript", script), stdout = TRUE), quiet = TRUE)
  list(
    allocator = allocator, seconds = seconds[1], `filling a matrix` = seconds[2],
    ratio = seconds[1] / seconds[2]
  )
}

record_row <- function(seconds) {
  set.seed(1)
  found <- resolving_set(octapeptides, "search", time_limit = seconds)
  stopifnot(is_resolving(octapeptides, found))
  list(seconds = seconds, landmarks = found$size, words = paste(found$words, collapse = " "))
}

if (wants("default")) {
  spaces <- list(
    list("dna", 8), list("dna", 12), list("dna", 16), list("protein", 4), list("protein", 6),
    list("protein", 8), list(2, 30)
  )
  report("The default call", spaces, default_row)
}
if (wants("check")) {
  report("Checking octapeptides", 60, check_row)
}
if (wants("dna")) {
  report("DNA", 4:10, dna_row)
}
if (wants("cubes")) {
  report("Two letters", c(8:17, 19, 21, 23), cube_row)
}
if (wants("proofs")) {
  report("Proofs", list(c(2, 10), c(2, 11), c(3, 5), c(4, 4), c(20, 3)), proof_row)
}
if (wants("embed")) {
  report("Embedding", c("as usual", "keeps freed memory"), embed_row)
}
if (wants("record")) {
  report("The search for octapeptides", 600, record_row)
}
