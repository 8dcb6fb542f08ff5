# The text of a plot, measured so that it fits any device: its title, its key and its labels.

# Of the usual size of text.
small_text <- 0.85

# Inches across the figure that text may take, if it is centred on the plot.
centred_width <- function() {
  margins <- graphics::par("mai")[c(2, 4)]
  0.96 * (graphics::par("fin")[1] - abs(diff(margins)))
}

text_width <- function(text, ...) {
  graphics::strwidth(text, units = "inches", ...)
}

# A title that is too wide takes two lines, and then smaller letters.
fitted_title <- function(title, size) {
  room <- centred_width()
  width <- function(text) text_width(text, cex = size, font = graphics::par("font.main"))
  spaces <- gregexpr(" ", title, fixed = TRUE)[[1]]
  if (width(title) > room && spaces[1] > 0 && !grepl("\n", title, fixed = TRUE)) {
    ways <- paste0(substring(title, 1, spaces - 1), "\n", substring(title, spaces + 1))
    title <- ways[which.min(width(ways))]
  }
  list(main = title, cex.main = size * min(1, room / width(title)))
}

# Opens a plot with arguments that the user's own replace.
open_plot <- function(defaults, ...) {
  arguments <- utils::modifyList(c(list(x = NA), defaults), list(...))
  title <- arguments[["main"]]
  if (is.character(title) && length(title) == 1 && !is.na(title)) {
    size <- arguments[["cex.main"]] %||% graphics::par("cex.main")
    arguments[c("main", "cex.main")] <- fitted_title(title, size)
  }
  do.call(graphics::plot.default, arguments, quote = TRUE)
}

# Entries of a key. A `shape` is a `pch`, or -1 for a thick line, or NA for a heading.
key_entries <- function(label, shape = NA, fill = NA, border = "grey25", width = 1) {
  data.frame(label, shape, fill = unname(fill), border, width)
}

# Adds where each entry starts, in inches from the middle, and its `line`.
flow_key <- function(key) {
  key$indent <- ifelse(is.na(key$shape), 0, 1.1 * graphics::par("csi"))
  widths <- key$indent + text_width(paste0(key$label, "mm"), cex = small_text)
  key$line <- 1
  for (i in seq_along(widths)[-1]) {
    is_beside <- key$line == key$line[i - 1] & seq_along(widths) < i
    key$line[i] <- key$line[i - 1] + (sum(widths[is_beside], widths[i]) > centred_width())
  }
  key$start <- stats::ave(widths, key$line, FUN = function(own) cumsum(own) - own - sum(own) / 2)
  key
}

# Inches in the units of the plot, across and upwards.
per_inch <- function() {
  diff(graphics::par("usr"))[c(1, 3)] / graphics::par("pin")
}

# In the margin below the plot, which leaves the whole width to the network.
draw_key <- function(key) {
  scale <- per_inch()
  left <- mean(graphics::par("usr")[1:2]) + scale[1] * key$start
  x <- left + scale[1] * key$indent / 2
  y <- graphics::par("usr")[3] - scale[2] * graphics::par("csi") * (key$line - 0.2)
  is_line <- key$shape %in% -1
  graphics::points(
    x, y, pch = replace(key$shape, is_line, NA), bg = key$fill, col = key$border, lwd = key$width,
    cex = 1.4, xpd = NA
  )
  half <- scale[1] * key$indent / 3
  graphics::segments(
    x - half, y, ifelse(is_line, x + half, NA), y, col = key$fill, lwd = 3, xpd = NA
  )
  graphics::text(left + scale[1] * key$indent, y, key$label, adj = 0, cex = small_text, xpd = NA)
}

# More labels than this would hide the network.
max_labels <- 40

# The directions in which a label may stand from its vertex, the best first.
label_sides <- cbind(c(0, 0, 1, -1, 1, -1, 1, -1), c(1, -1, 0, 0, 1, 1, -1, -1))

# Labels the vertices `ids`. Each takes the side that hides the fewest vertices, among those inside
# the plot and clear of all labels and marks. Where there is none, it is left out.
draw_labels <- function(drawing, ids, labels) {
  if (!length(ids) %in% seq_len(max_labels)) {
    return(invisible())
  }
  scale <- per_inch()
  corner <- graphics::par("usr")[c(1, 3)]
  at <- cbind((drawing$x - corner[1]) / scale[1], (drawing$y - corner[2]) / scale[2])
  mark <- 0.4 * graphics::par("csi")
  # A box is its middle and its half sizes, in inches.
  taken <- cbind(at[ids, , drop = FALSE], mark, mark)
  for (i in seq_along(ids)) {
    half <- c(text_width(labels[i], cex = 0.8, font = 2) / 2 + mark / 4, mark)
    box <- free_box(at[ids[i], ], half, 1.05 * mark, taken, at)
    if (!is.null(box)) {
      taken <- rbind(taken, box)
      middle <- corner + box[1:2] * scale
      ends <- rbind(middle - half * scale, middle + half * scale)
      graphics::rect(ends[1], ends[3], ends[2], ends[4], col = "white", border = NA)
      graphics::text(middle[1], middle[2], labels[i], cex = 0.8, font = 2)
    }
  }
}

free_box <- function(centre, half, gap, taken, vertices) {
  middles <- t(centre + t(label_sides) * (half + gap))
  hits <- function(middle, boxes) {
    crosses <- function(axis) abs(boxes[, axis] - middle[axis]) < half[axis] + boxes[, axis + 2]
    sum(crosses(1) & crosses(2))
  }
  is_free <- apply(middles, 1, function(middle) {
    all(middle >= half, middle + half <= graphics::par("pin")) && hits(middle, taken) == 0
  })
  hidden <- apply(middles, 1, hits, cbind(vertices, gap / 2, gap / 2))
  if (any(is_free)) c(middles[which.min(ifelse(is_free, hidden, Inf)), ], half)
}
