#pragma once

#include <memory>
#include <vector>

#include "sbm/planning.hpp"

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
};

/// A convex function below log f on a box. Each concave log weight is replaced by its chord, and a
/// term that can vanish within the box is left out.
class Relaxation {
 public:
  enum class Verdict { refuted, open, beyond_precision };

  explicit Relaxation(Planning& planning);
  ~Relaxation();
  Relaxation(const Relaxation&) = delete;
  Relaxation& operator=(const Relaxation&) = delete;

  /// Minimises by Newton's method. A refutation comes from a tangent plane, so it holds however
  /// early the method stops. The same plane may narrow the box.
  Verdict solve(Box& box);

  /// How sharply log f bends along a block's count at the last point.
  [[nodiscard]] double curvature(Index block) const;

 private:
  class Newton;
  std::unique_ptr<Newton> newton_;
};

}  // namespace metricdim
