sensor_names <- c("6", "1", "13", "30", "15", "16", "19", "21", "18", "25", "12", "34", "23")
arrival <- 600 + igraph::distances(named_club(), v = "23", to = sensor_names)[1, ]

located <- function(observed, ..., graph = named_club(), landmarks = sensor_names) {
  found <- locate_vertex(graph, landmarks, observed, ..., metric = "difference", top = 1)
  found$vertex[found$error == 0]
}

test_that("readings are matched by name in every form", {
  shuffled <- rev(arrival)
  long <- data.frame(landmark = names(shuffled), time = shuffled)
  forms <- list(
    shuffled, as.list(shuffled), t(shuffled), data.frame(t(shuffled)), through_csv(t(shuffled)),
    tapply(shuffled, names(shuffled), min), long, through_csv(long), arrival[-1],
    data.frame(t(shuffled[-2])), long[-2, ], rbind(long, NA), data.frame(lapply(shuffled, factor)),
    stats::setNames(long[2:1], c("Time", " Landmark")), replace(shuffled, TRUE, format(shuffled)),
    transform(long, landmark = factor(landmark)), data.frame(observation = "flood", t(shuffled))
  )
  for (observed in forms) {
    expect_identical(expect_silent(located(observed)), 23L)
  }
})

test_that("readings are matched to labels, and to ids where there are no names", {
  labelled <- igraph::set_vertex_attr(club(), "label", value = paste("site", 1:34))
  ids <- as.integer(sensor_names)
  by_label <- rev(stats::setNames(arrival, paste("site", sensor_names)))
  expect_identical(located(by_label, graph = labelled, landmarks = ids), 23L)
  expect_identical(located(data.frame(t(by_label)), graph = labelled, landmarks = ids), 23L)
  expect_identical(located(rev(arrival), graph = club(), landmarks = ids), 23L)
  long <- data.frame(landmark = rev(ids), time = rev(arrival))
  expect_identical(located(long, graph = club(), landmarks = ids), 23L)
})

test_that("numbers in a long table are names where only that fits", {
  junctions <- data.frame(from = c(30, 10, 40), to = c(10, 40, 20))
  long <- data.frame(landmark = c(20, 30), time = c(7, 8))
  expect_identical(located(long, graph = junctions, landmarks = c("30", "20")), 3L)
  swapped <- data.frame(from = c(3, 2), to = c(2, 1))
  long <- data.frame(landmark = c(1, 3), time = c(0, 2))
  expect_caution(located(long, graph = swapped, landmarks = c("1", "3")), "read as ids")
})

test_that("a long table keeps the labels of its observations", {
  times <- igraph::distances(named_club(), v = c("23", "12"), to = sensor_names)
  long <- data.frame(
    observation = c("May", "April"), landmark = rep(sensor_names, each = 2), time = c(times)
  )
  found <- locate_vertex(named_club(), sensor_names, long, top = 1)
  expect_identical(found$observation, c("May", "April"))
  expect_identical(found$name, c("23", "12"))
  expect_refusal(located(long[-1]), "several readings")
})

test_that("names that match nothing go by position with a warning, unless they are automatic", {
  renamed <- stats::setNames(arrival, letters[1:13])
  expect_identical(expect_caution(located(renamed), "by position"), 23L)
  expect_identical(expect_silent(located(as.data.frame(t(unname(arrival))))), 23L)
  expect_refusal(located(c(arrival[-(1:2)], well = 3)), "\"well\"")
  expect_identical(expect_caution(located(c(arrival, well = 3)), "left out"), 23L)
  expect_refusal(located(data.frame(t(unname(arrival[-1])))), "13 landmarks, not 12")
})

test_that("clock times and durations are converted to the unit of the weights", {
  minutes <- as.difftime(rep(1, 78), units = "mins")
  clock <- as.POSIXct("2024-05-01", tz = "UTC") + 60 * arrival
  forms <- list(
    clock, as.POSIXlt(clock), data.frame(as.list(clock)), arrival,
    data.frame(landmark = sensor_names, time = clock), as.difftime(arrival / 60, units = "hours")
  )
  for (observed in forms) {
    expect_identical(located(observed, weights = minutes), 23L)
  }
  expect_identical(located(as.Date("2024-05-01") + arrival, weights = minutes * 1440), 23L)
  by_default <- locate_vertex(named_club(), sensor_names, clock, weights = minutes)
  expect_identical(by_default$name[1], "23")
  wide <- data.frame(X = 1, as.list(clock))
  expect_identical(located(wide, weights = minutes), 23L)
  expect_refusal(located(replace(wide, 2, 600), weights = minutes), "mixes clock times")
  expect_refusal(located(clock), "no unit.*as.difftime")
  expect_refusal(located(format(clock), weights = minutes), "as.POSIXct")
  expect_refusal(
    locate_vertex(named_club(), sensor_names, clock, weights = minutes, metric = "distance"),
    "clock times"
  )
})

test_that("an observation with too few readings gets a warning", {
  expect_caution(located(arrival[1]), "Observation 1 .* too few")
  expect_caution(located(rbind(arrival, NA, arrival)), "Observation 2 ")
  expect_silent(located(arrival[1:2]))
})
