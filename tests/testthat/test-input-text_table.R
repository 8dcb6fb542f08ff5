test_that("an unknown entry separates nothing, and the print counts them", {
  calls <- rbind(a = c(0, 1, 0), b = c(0, NA, 1), c = c(NA, 0, 1))
  expect_identical(bare_groups(unresolved(calls, 1:2, as = "table")), list(1:3))
  found <- expect_caution(resolving_set(calls, as = "table"), "\\{b, c\\}")
  expect_false(found$resolves)
  expect_identical(c(found$size, found$attainable_bound), c(1, 1))
  expect_match(account_of(found), "2 unknown entries.*Inf for \"unreachable\"")
  expect_identical(locate_vertex(calls, 1:3, c(0, 0, 1), as = "table", top = 1)$name, c("b", "c"))
  expect_refusal(resolving_set(calls, "ich", as = "table"), "unknown entries")
  expect_refusal(locate_vertex(calls, 1, 0, as = "table", noise = 1), "unknown entries")
  skip_if_not_installed("Matrix")
  sparse <- Matrix::Matrix(calls, sparse = TRUE)
  expect_identical(unresolved(sparse, 1:3, as = "table"), unresolved(calls, 1:3, as = "table"))
})

test_that("a large table with gaps is audited as the definition says", {
  expect_for_seeds(few_on_cran(1:20, 2), function(seed) {
    values <- pick_one(list(0:2, c(Inf, 1:40), 1:16))
    x <- matrix(
      sample(c(values, NA), 150 * 12, TRUE, c(rep(1, length(values)), length(values) / 9)), 150
    )
    arguments <- list(
      metric = pick_one(c("distance", "difference")), failures = sample(0:2, 1),
      tolerance = pick_one(c(0, length(values) %/% 8))
    )
    case <- target_case(x, arguments)
    landmarks <- sample(12, sample(5:12, 1))
    c(
      groups = identical(
        with_case(unresolved, case, landmarks = landmarks), short_groups_of(case, landmarks)
      )
    )
  })
})

test_that("the apples take 16 markers, proved, but for one pair", {
  set.seed(1)
  apples <- utils::read.csv(shared_file("tables", "apples.csv.gz"))
  found <- expect_caution(resolving_set(apples, as = "table"), "Willy, Connie_2270")
  expect_identical(c(found$size, found$attainable_bound), c(16, 16))
  expect_output(print(found), "16 (proved)", fixed = TRUE)
  calls <- t(apples[names(found$vertices)])
  alike <- apply(calls, 2, function(own) colSums(calls != own, na.rm = TRUE) == 0)
  expect_identical(sum(alike), nrow(apples) + 2L)
})

test_that("text and factors are equal or not, and a blank is unknown", {
  birds <- data.frame(
    bird = c("wren", "robin", "jay", "rook"), colour = c("brown", "brown", "blue", ""),
    size = factor(c("small", "medium", "medium", "large"))
  )
  found <- resolving_set(birds, as = "table")
  expect_true(found$resolves && found$size == 2)
  expect_match(account_of(found), "as text, with names from `bird`, with 1 unknown entry")
  expect_identical(
    embed_landmarks(birds, "colour", as = "table")[, 1],
    c(wren = "brown", robin = "brown", jay = "blue", rook = NA)
  )
  located <- locate_vertex(birds, found, c(size = "medium", colour = "blue"))
  expect_identical(located$name[located$error == 0], "jay")
  expect_identical(resolving_set(birds[-1], as = "table")$size, 2L)
  expect_identical(resolving_set(as.matrix(birds[-1]), as = "table")$size, 2L)
  expect_refusal(resolving_set(as.matrix(birds)), "as = \"table\"")
  expect_refusal(resolving_set(birds, as = "table", tolerance = 1), "no differences")
})

test_that("text that may stand for a missing call gets a warning", {
  expect_caution(resolving_set(cbind(c("AA", "AB", "--")), as = "table"), "\"--\"")
  expect_caution(resolving_set(cbind(c("0", "1", "2", "fail")), as = "table"), "\"fail\"")
})

test_that("ids never become a marker, however the table was cut or sorted", {
  calls <- data.frame(
    plant = paste0("s", 1:5), m1 = c("AA", "AA", "AB", "AB", "BB"),
    m2 = c("AA", "AB", "AA", "AB", "AB")
  )
  repeated <- stats::setNames(replace(calls, "plant", list(c(1, 1, 3:5))), c("id", "m1", "m2"))
  repeated$id <- paste0("s", repeated$id)
  for (table in list(calls[-2, ], calls[5:1, ], repeated, cbind(ID = 1:5, calls[-1]))) {
    expect_setequal(names(resolving_set(table, as = "table")$vertices), c("m1", "m2"))
  }
  many <- data.frame(who = letters[c(1, 1:12)], size = 13:1 / 2, age = 0)
  expect_caution(resolving_set(many, as = "table"), "taken for the names")
  animals <- data.frame(colour = c("red", "red", "blue", "green"), legs = c(2, 4, 4, 4))
  expect_caution(resolving_set(animals, as = "table"), "taken for a trait")
  expect_identical(suppressWarnings(resolving_set(animals, as = "table"))$size, 2L)
})

test_that("codes that merge as numbers, and N among bases, get a warning", {
  expect_caution(resolving_set(cbind(c("01", "1", "2"), c("1", "2", "3")), as = "table"), "equal")
  expect_caution(resolving_set(cbind(c("A", "G", "N")), as = "table"), "\"N\"")
  expect_silent(resolving_set(cbind(c("Y", "N")), as = "table"))
})

test_that("a row is judged by the entries that are known, and too few of them get a warning", {
  table <- rbind(a = c(0, 0, 0, 0), b = c(1, 1, 1, 1), c = c(NA, NA, NA, 2), d = c(1, 1, NA, 3))
  locate <- function(readings) locate_vertex(table, 1:4, readings, as = "table")
  found <- locate(c(1, 1, 1, 3.3))
  expect_identical(found$compared[match(c("a", "c", "d"), found$name)], c(4L, 1L, 3L))
  expect_equal(found$error[1], sqrt(0.3^2 / 3))
  expect_identical(locate(c(1, 1, 1, NA))$name, c("b", "d", "c", "a"))
  expect_caution(locate(c(1.1, 1, 1, NA)), "Row c ranks first.*0 of the 3")
})
