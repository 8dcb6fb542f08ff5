#pragma once

#include <vector>

#include "sbm/model.hpp"

namespace metricdim {

/// A node of the branch and bound: the allocations with `size` landmarks in all, and each block's
/// count within its limits.
struct Box {
  Count size = 0;
  Counts low;
  Counts high;
  /// Where `Relaxation::solve` starts, and afterwards its minimum.
  std::vector<double> point;

  /// Narrows each limit to what the size and the other limits allow. False when no allocation is
  /// left.
  bool propagate();
  /// The allocation that is nearest to `point`. Call `propagate()` first.
  [[nodiscard]] Counts rounded() const;
  /// If this box holds every plan of its size, the result holds every plan of a smaller one.
  [[nodiscard]] Box for_size(Count smaller, const Counts& block_sizes) const;
};

}  // namespace metricdim
