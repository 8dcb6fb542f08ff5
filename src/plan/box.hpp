#pragma once

#include <vector>

#include "sbm/model.hpp"

namespace metricdim {

/// The allocations with `size` landmarks and each count within its limits.
struct Box {
  Count size = 0;
  Counts low;
  Counts high;
  /// Where to start, and after `Relaxation::solve` the minimum.
  std::vector<double> point;

  /// Narrows the limits to what the size allows. False when no allocation is left.
  bool tighten();
  /// The allocation that is nearest to `point`. The box must be tight.
  [[nodiscard]] Counts rounded() const;
  /// If this box holds every plan of its size, the result holds every plan of a smaller one.
  [[nodiscard]] Box for_size(Count smaller, const Counts& block_sizes) const;
};

}  // namespace metricdim
