# lintr does not follow source() or testthat's helpers, so their functions are loaded first.
for (file in c("bench/common.R", Sys.glob("tests/testthat/helper-*.R"))) {
  source(file)
}
found <- lintr::lint_dir(".")
print(found)
quit(status = length(found) > 0)
