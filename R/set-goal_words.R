# A goal, and what a set falls short of it by, in plain words.

# Margins below this share of the median edge are no match for a real sensor.
tiny_margin_share <- 0.05

format_radius <- function(radius, set) {
  if (set$metric == "adjacency") count_of(radius, "step") else format_length(radius, set[["unit"]])
}

describe_goal <- function(set) {
  goal <- goal_of(set)
  groups <- set[["groups"]]
  paste0(
    "Goal: tell apart all ", if (identical(set[["what"]], "neighbours")) "neighbouring ",
    set_noun(set)[2], if (!is.null(groups)) " of different groups",
    if (goal$radius > 0) paste(" more than", format_radius(goal$radius, set), "apart"),
    if (goal$detect) ", and see every one",
    if (goal$tolerance > 0) {
      paste(", with readings off by up to", format_length(goal$tolerance, set[["unit"]]))
    },
    if (goal$failures == 1) ", even if any one landmark is lost",
    if (goal$failures > 1) paste(", even if any", count_of(goal$failures, "landmark"), "are lost"),
    ".", if (anyNA(groups)) paste0(" Left out: ", count_rows(set, sum(is.na(groups))), ".")
  )
}

# Rounded away from what would not work, unless it is within a relative `rounding` of fewer digits.
round_towards <- function(number, direction, digits = 3, rounding = 1e-9) {
  if (number == 0 || !is.finite(number)) {
    return(number)
  }
  # Text keeps the digits of numbers whose powers of ten are out of range.
  parts <- as.double(strsplit(sprintf("%.16e", number), "e", fixed = TRUE)[[1]])
  leading <- parts[1] * 10^(digits - 1)
  leading <- if (abs(leading - round(leading)) <= rounding * leading) round(leading) else leading
  as.double(sprintf("%.0fe%d", direction(leading), parts[2] - digits + 1))
}

# A radius as it can be typed. It is never less than the one that works.
format_advised_radius <- function(radius) {
  shown <- round_towards(radius, ceiling, rounding = 1e-15)
  if (shown < radius) {
    shown <- round_towards(radius * (1 + 1e-9), ceiling)
  }
  is_whole_number <- radius == round(radius) && radius < 1e15
  format(if (is_whole_number) radius else shown, digits = 15, scientific = 6)
}

print_margin <- function(set) {
  margin <- set[["margin"]] %||% NA
  if (is.na(margin) || margin == Inf) {
    return(invisible())
  }
  is_tiny <- goal_of(set)$tolerance == 0 && margin < tiny_margin_share * (set$typical_length %||% 0)
  say(
    "Margin: readings may be off by less than ",
    format_length(round_towards(margin, floor), set[["unit"]]), ".",
    if (is_tiny) {
      paste0(
        " That is tiny beside a typical edge of ",
        format_length(signif(set$typical_length, 3), set[["unit"]]),
        ": give the `tolerance` of your sensors."
      )
    }
  )
}

describe_remedies <- function(set) {
  workable <- set[["workable"]]
  radius <- workable$radius %||% NA
  remedies <- c(
    if (!is.na(radius)) paste0("`radius = ", format_advised_radius(radius), "`"),
    if (!is.na(workable$failures %||% NA)) paste0("`failures = ", workable$failures, "`")
  )
  if (length(remedies) > 0) {
    paste0("It can be met with ", paste(remedies, collapse = " or with "), ".")
  } else if (!is_plain_goal(goal_of(set)) && !is.nan(radius)) {
    "No `radius`, and no fewer `failures`, would be enough alone."
  }
}

# The names of the first unresolved groups, where those say which network of a family they are in.
group_networks <- function(set) {
  if (!is.null(set[["networks"]])) utils::head(names(set$unresolved), 3)
}

list_groups <- function(groups, total, networks = NULL) {
  shown <- vapply(utils::head(groups, 3), function(group) paste0("{", list_some(group, 5), "}"), "")
  shown <- if (is.null(networks)) shown else paste(shown, "in network", networks)
  rest <- if (is.na(total)) "others" else if (total > 3) count_of(total - 3, "more group")
  paste(c(toString(shown), rest), collapse = " and ")
}

# Two copies of an edge are alike to every landmark, and are mostly one edge in both directions.
repeated_edges_hint <- function(found, input) {
  if (!has_places(found$what) || !is.null(found[["networks"]])) {
    return(NULL)
  }
  is_one_way <- input$directed && found$mode != "all"
  copies <- sum(duplicated(edge_keys(input$edges[, 1], input$edges[, 2], input$rows, is_one_way)))
  if (copies > 0) {
    paste0(
      "`x` lists ", if (2 * copies == nrow(input$edges)) "every edge" else "some edges",
      " twice, perhaps once in each direction. If those are one edge, keep one row for it, or use ",
      "`igraph::simplify()` on the undirected graph."
    )
  }
}

warn_unresolved <- function(found, input, has_candidates) {
  named <- function(ids) name_or_id(ids, row_labels(input, ids))
  groups <- lapply(utils::head(found$unresolved, 3), named)
  pairs <- found$short_pairs
  subject <- paste0("No set ", if (has_candidates) "of these `candidates` ")
  if (is_plain_goal(goal_of(found)) && !has_rule(found)) {
    warn(
      subject, "can resolve `x`. These ",
      if (has_places(found$what)) set_noun(found)[2] else "rows", " stay together: ",
      list_groups(groups, length(found$unresolved), group_networks(found)), ".",
      hint = c(
        repeated_edges_hint(found, input),
        "The set separates all that can be separated. Its field `unresolved` lists the rest.",
        describe_remedies(found)
      ),
      class = "metricdim_unresolved"
    )
    return(invisible())
  }
  alone <- unlist(found$unresolved[lengths(found$unresolved) == 1])
  warn(
    subject, "can meet this goal.",
    if (nrow(pairs) > 0) {
      paste0(
        " These pairs fall short: ",
        list_groups(lapply(asplit(pairs, 1), named), if (nrow(pairs) > 3) NA else 0), "."
      )
    },
    if (!is.null(found[["networks"]])) {
      paste0(" It fails in network ", list_some(unique(names(found$unresolved)), 5), ".")
    },
    if (length(alone) > 0) paste0(" Too few landmarks can see ", list_some(named(alone), 5), "."),
    hint = c(
      repeated_edges_hint(found, input), describe_remedies(found),
      paste(
        if (found$timed_out) "Time ran out, so the set may not do" else "The set does",
        "all that can be done. Its field `unresolved` lists the rest."
      )
    ),
    class = "metricdim_unresolved"
  )
}
