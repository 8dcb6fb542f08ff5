#pragma once

#include <memory>

#include "plan/planning.hpp"
#include "plan/surrogate.hpp"

namespace metricdim {

/// Keeps a divisor that may be 0 positive, and changes no other.
inline constexpr double tiny_divisor = 1e-300;

/// Minimises the surrogate of log f over the real points of a box.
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
  /// The same between two tightenings. False when the box holds no plan.
  bool leaves_open(Box& box) {
    return box.tighten() && solve(box) != Verdict::refuted && box.tighten();
  }

  // These describe the last box that stayed open.
  [[nodiscard]] const Surrogate& surrogate() const;
  /// How far its bound is below the limit.
  [[nodiscard]] double slack() const;
  /// How sharply log f bends along a block's count.
  [[nodiscard]] double curvature(Index block) const;

 private:
  class Newton;
  std::unique_ptr<Newton> newton_;
};

}  // namespace metricdim
