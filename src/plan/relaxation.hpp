#pragma once

#include <memory>

#include "plan/planning.hpp"
#include "plan/underestimator.hpp"

namespace metricdim {

/// Keeps a divisor that may be 0 positive, and changes no other.
inline constexpr double tiny_divisor = 1e-300;

/// The continuous relaxation: it minimises the `Underestimator` over the real points of a box, by
/// sequential quadratic programming with BFGS updates (Nocedal and Wright, 2006). With b blocks a
/// step costs about b^3 operations, and a fresh Hessian b^4.
class Relaxation {
 public:
  enum class Verdict { refuted, open, beyond_precision };

  explicit Relaxation(Planning& planning);
  ~Relaxation();
  Relaxation(const Relaxation&) = delete;
  Relaxation& operator=(const Relaxation&) = delete;

  /// A refutation comes from a tangent plane, which lies below a convex function, so it holds
  /// however early the method stops. The same plane may narrow the box.
  Verdict solve(Box& box);
  /// The same, propagating before and after. False when the box holds no plan.
  bool leaves_open(Box& box) {
    return box.propagate() && solve(box) != Verdict::refuted && box.propagate();
  }

  // These describe the last box that stayed open.
  [[nodiscard]] const Underestimator& underestimator() const;
  /// How far its bound is below the limit.
  [[nodiscard]] double slack() const;
  /// How sharply log f bends along a block's count.
  [[nodiscard]] double curvature(Index block) const;

 private:
  class Newton;
  std::unique_ptr<Newton> newton_;
};

}  // namespace metricdim
