#pragma once

#include <cmath>
#include <optional>

#include "problem/tables/tables.hpp"

namespace metricdim {

/// What "told apart" means. Two rows are confusable when every landmark sees both or neither, and
/// the differences of their entries lie in a window: around 0, or anywhere if the metric `shifts`.
/// A pair falls short when losing `failures` landmarks can make it so, it is beyond `radius`, and
/// no rule excuses it. A landmark with an unknown entry for either row does nothing for the pair.
/// A radius of 0 excuses no pair, not even the ends of an edge of length 0. Lengths are in ticks.
struct Goal {
  double tolerance = 0;
  double radius = 0;
  Index failures = 0;
  bool detect = false;
  bool shifts = false;
  /// The share of an entry that may be rounding. A pair that it leaves in doubt is confusable.
  double rounding = 0;
  /// Whether any `PairRules` apply.
  bool has_rule = false;
  /// See `Tables::has_sharp_table`.
  bool has_sharp_table = false;
  /// Whether an entry may be unknown.
  bool has_unknown = false;

  /// Of the window.
  [[nodiscard]] double width() const { return 4 * tolerance; }
  /// What rounding may have added to the difference of two finite entries, or taken from it.
  [[nodiscard]] double doubt(double first, double second) const {
    return rounding * std::max(std::abs(first), std::abs(second));
  }
  /// Whether a landmark with these entries tells two rows apart, for a metric that does not shift.
  [[nodiscard]] bool separates(double first, double second) const {
    if (first == infinity || second == infinity) return first < second || second < first;
    return std::abs(first - second) - doubt(first, second) > width() / 2;
  }
  [[nodiscard]] Index demand() const { return failures + 1; }
  /// Whether any pair can be near enough to need no telling apart.
  [[nodiscard]] bool has_radius() const { return radius > 0; }
  [[nodiscard]] bool excuses_pairs() const { return has_radius() || has_rule; }
  [[nodiscard]] double padded_radius() const { return radius * (1 + rounding); }
  /// Whether the pairs that fall short are just the equal rows of a table, so that partition
  /// refinement finds them.
  [[nodiscard]] bool is_plain() const {
    return has_sharp_table && tolerance == 0 && !excuses_pairs() && failures == 0 && !detect;
  }
};

/// That of the options, or its default.
double radius_of(const Input& input);

/// The goal of the options, without its `rounding`. Throws for values that make no sense.
Goal goal_of(Tables& tables);

/// The narrowest window that holds the differences of two rows, but for those that may be lost.
/// Each counts as near as its doubt allows, so `low` can pass `high`.
struct Window {
  double low = 0;
  double high = 0;
  /// False when no landmark that is left sees both, and any window will do.
  bool is_placed = false;
};

/// Two rows that fall short of a goal.
struct ShortPair {
  Index first = 0;
  Index second = 0;
  /// Of the first's entries less the second's.
  Window window;
  /// The class that it stands for, if its pairs are too many to be given one by one.
  Index large_class = none;
};

inline Indices rows_of(const ShortPair& pair) {
  return pair.second == none ? Indices{pair.first} : Indices{pair.first, pair.second};
}

/// Whether `entries` may be confusable with some row between `lows` and `highs`. "Unseen" is
/// infinite, and none is unknown. A false answer is sure, but takes no account of `rounding`.
inline bool may_confuse(const Goal& goal, const double* entries, const double* lows,
                        const double* highs, Index count) {
  Index spare = goal.failures;
  if (!goal.shifts) {
    const double reach = goal.width() / 2;
    for (Index i = 0; i < count; ++i) {
      if ((entries[i] + reach < lows[i] || entries[i] > highs[i] + reach) && --spare < 0)
        return false;
    }
    return true;
  }
  // Two differences that no window holds cost one of their landmarks.
  const double width = goal.width();
  double top = -infinity;
  double bottom = infinity;
  for (Index i = 0; i < count; ++i) {
    if (entries[i] == infinity || lows[i] == infinity) {
      if ((entries[i] == infinity ? highs[i] : entries[i]) < infinity && --spare < 0) return false;
      continue;
    }
    top = std::max(top, entries[i] - highs[i]);
    // A row that is unseen here loses a landmark anyway, so the upper end holds for it too.
    bottom = std::min(bottom, entries[i] - lows[i]);
    if (top - bottom <= width) continue;
    if (--spare < 0) return false;
    top = -infinity;
    bottom = infinity;
  }
  return true;
}

/// The same for two rows, with their rounding. It is exact unless the metric shifts and landmarks
/// may be lost.
bool may_confuse(const Goal& goal, const double* first, const double* second, Index count);

/// The window of two rows if they are confusable once `failures` landmarks are lost.
std::optional<Window> confusion(const Goal& goal, const double* first, const double* second,
                                Index count);
/// The same from the columns of the landmarks.
std::optional<Window> confusion(const Goal& goal,
                                const std::vector<std::shared_ptr<const Line>>& columns,
                                Index first, Index second);
/// The same for two whole rows, under the landmarks whose flag is set.
std::optional<Window> confusion(const Goal& goal, const Line& first, const Line& second,
                                const std::vector<char>& is_landmark);

}  // namespace metricdim
