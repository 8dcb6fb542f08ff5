#include "ich/counting.hpp"

#include <cmath>

namespace metricdim {

Index counting_bound(const Classes& classes, const Shape& shape, double max_values) {
  const Index largest = std::max(classes.largest().size(), 1);
  Index landmarks = 0;
  for (double patterns = 1; patterns + (shape.own_row_unique ? landmarks : 0) < largest;
       ++landmarks) {
    patterns *= std::max(max_values, 2.0);
  }
  if (shape.max_entries == infinity) return landmarks;
  return std::max(landmarks, sparsity_bound(classes, shape.max_entries + 1));
}

Index sparsity_bound(const Classes& classes, double max_load) {
  // One row may be seen by no landmark, and for each landmark and code one row by it alone. The
  // others take two entries each. A landmark's own row is one more entry, and one more code.
  return static_cast<Index>(
      std::ceil(2.0 * std::max(classes.largest().size() - 1, 0) / (max_load + 2)));
}

}  // namespace metricdim
