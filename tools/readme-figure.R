# Runs the README's code, and draws its plots into man/figures/. Run it from the repository root.
lines <- readLines("README.md")
fences <- grep("^```", lines)
for (start in which(lines == "```r")) {
  end <- min(fences[fences > start])
  code <- grep("install", lines[seq(start + 1, end - 1)], value = TRUE, invert = TRUE)
  # A block's picture is the one that follows it.
  picture <- regmatches(lines[end + 2], regexpr("man/figures/[^)]+", lines[end + 2]))
  grDevices::png(c(picture, tempfile())[1], width = 640, height = 330, res = 80)
  source(textConnection(code), echo = TRUE)
  grDevices::dev.off()
}
