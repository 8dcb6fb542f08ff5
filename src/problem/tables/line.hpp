#pragma once

#include <limits>
#include <vector>

#include "support/indices.hpp"

namespace metricdim {

/// A row or a column, without its unseen entries.
struct Line {
  /// Ascending.
  Indices ids;
  std::vector<double> values;

  /// Infinite where unseen.
  [[nodiscard]] double at(Index id) const {
    if (id < length(ids) && ids[id] == id) return values[id];
    const auto found = std::lower_bound(ids.begin(), ids.end(), id);
    return found != ids.end() && *found == id ? values[found - ids.begin()] : infinity;
  }
};

/// Calls `visit(id, first_value, second_value)` for the ids of either line, ascending.
template <class Visit>
void for_each_entry(const Line& first, const Line& second, Visit&& visit) {
  constexpr Index past_the_end = std::numeric_limits<Index>::max();
  for (std::size_t i = 0, j = 0; i < first.ids.size() || j < second.ids.size();) {
    const Index left = i < first.ids.size() ? first.ids[i] : past_the_end;
    const Index right = j < second.ids.size() ? second.ids[j] : past_the_end;
    const double left_value = left <= right ? first.values[i++] : infinity;
    const double right_value = right <= left ? second.values[j++] : infinity;
    visit(std::min(left, right), left_value, right_value);
  }
}

}  // namespace metricdim
