#pragma once

#include <array>
#include <cmath>
#include <limits>
#include <utility>
#include <vector>

#include "support/indices.hpp"

namespace metricdim {

/// A landmark's readings along the edges and against them.
using Ways = std::array<double, 2>;

/// Of two such entries, the readings of the way in which they differ more. Those alone decide
/// whether the landmark separates them. `rounding` is the share of a reading that is in doubt.
inline std::pair<double, double> wider_way(const Ways& first, const Ways& second, double rounding) {
  const auto gap = [&](int way) {
    const double larger = std::max(first[way], second[way]);
    const bool differs = first[way] != second[way];
    if (larger == infinity) return std::pair(differs, differs ? infinity : -infinity);
    return std::pair(differs, std::abs(first[way] - second[way]) - rounding * larger);
  };
  const int way = gap(1) > gap(0) ? 1 : 0;
  return {first[way], second[way]};
}

/// A row or a column, without its unseen entries.
struct Line {
  /// Ascending.
  Indices ids;
  /// With two ways, the lesser reading. Rows that are confusable are so in these too.
  std::vector<double> values;
  /// Empty unless landmarks read both ways.
  std::vector<Ways> ways{};
  double rounding = 0;

  /// Infinite where unseen.
  [[nodiscard]] double at(Index id) const {
    const Index position = find(id);
    return position == none ? infinity : values[position];
  }
  /// The readings that decide whether a column separates two rows.
  [[nodiscard]] std::pair<double, double> at(Index id, Index other) const {
    if (ways.empty()) return {at(id), at(other)};
    return wider_way(ways_at(find(id)), ways_at(find(other)), rounding);
  }

  /// Its position, or `none`.
  [[nodiscard]] Index find(Index id) const {
    if (id >= 0 && id < length(ids) && ids[id] == id) return id;
    const auto found = std::lower_bound(ids.begin(), ids.end(), id);
    return found != ids.end() && *found == id ? static_cast<Index>(found - ids.begin()) : none;
  }
  [[nodiscard]] Ways ways_at(Index position) const {
    return position == none ? Ways{infinity, infinity} : ways[position];
  }
  /// Its largest finite reading in either way, if it has two.
  [[nodiscard]] double largest_way() const {
    double largest = 0;
    for (const Ways& both : ways) {
      for (const double reading : both)
        largest = reading < infinity ? std::max(largest, reading) : largest;
    }
    return largest;
  }
};

/// Calls `visit(id, first_value, second_value)` for the ids of either line, ascending. Of two ways
/// it gives the wider.
template <class Visit>
void for_each_entry(const Line& first, const Line& second, Visit&& visit) {
  constexpr Index past_the_end = std::numeric_limits<Index>::max();
  const bool has_ways = !first.ways.empty() || !second.ways.empty();
  for (Index i = 0, j = 0; i < length(first.ids) || j < length(second.ids);) {
    const Index left = i < length(first.ids) ? first.ids[i] : past_the_end;
    const Index right = j < length(second.ids) ? second.ids[j] : past_the_end;
    const Index at_left = left <= right ? i++ : none;
    const Index at_right = right <= left ? j++ : none;
    const auto [left_value, right_value] =
        has_ways ? wider_way(first.ways_at(at_left), second.ways_at(at_right), first.rounding)
                 : std::pair(at_left == none ? infinity : first.values[at_left],
                             at_right == none ? infinity : second.values[at_right]);
    visit(std::min(left, right), left_value, right_value);
  }
}

}  // namespace metricdim
