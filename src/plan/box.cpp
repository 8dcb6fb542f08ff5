#include "plan/box.hpp"

#include <cmath>

namespace metricdim {

bool Box::propagate() {
  Count least = total(low);
  Count most = total(high);
  if (least > size || most < size) return false;
  for (std::size_t i = 0; i < low.size(); ++i) {
    if (low[i] > high[i]) return false;
    const Count raised = std::max(low[i], size - (most - high[i]));
    const Count lowered = std::min(high[i], size - (least - low[i]));
    least += raised - low[i];
    most += lowered - high[i];
    low[i] = raised;
    high[i] = lowered;
  }
  return true;
}

Counts Box::rounded() const {
  Counts counts(point.size());
  for (std::size_t i = 0; i < counts.size(); ++i) {
    counts[i] = std::clamp<Count>(std::llround(point[i]), low[i], high[i]);
  }
  for (Count missing = size - total(counts); missing != 0;) {
    const Count sign = missing > 0 ? 1 : -1;
    const auto pull = [&](Index i) {
      return static_cast<double>(sign) * (point[i] - static_cast<double>(counts[i]));
    };
    const Counts& limits = sign > 0 ? high : low;
    Index best = none;
    for (Index i = 0; i < length(counts); ++i) {
      if (counts[i] != limits[i] && (best == none || pull(i) > pull(best))) best = i;
    }
    const Count share = std::max<Count>(1, sign * missing / length(counts));
    const Count moved = sign * std::min(share, sign * (limits[best] - counts[best]));
    counts[best] += moved;
    missing -= moved;
  }
  return counts;
}

Box Box::for_size(Count smaller, const Counts& block_sizes) const {
  Box box{smaller, low, high, point};
  if (smaller == size) return box;
  // A smaller plan stays feasible when it is filled up to this size, and so meets these limits.
  // Its own count meets a lower limit only if the other blocks have room for the filling.
  const Count vertices = total(block_sizes);
  for (std::size_t i = 0; i < low.size(); ++i) {
    box.low[i] = vertices - block_sizes[i] >= size ? low[i] : 0;
  }
  return box;
}

}  // namespace metricdim
