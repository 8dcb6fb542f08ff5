#pragma once

#include "hitting_set/instance.hpp"
#include "support/random.hpp"

namespace metricdim::hitting_set {

/// A separation oracle. It stands for all constraints of a problem, which are far too many to list,
/// and gives out those that a choice violates. Bounds are only as true as the constraints it gives.
class Oracle {
 public:
  struct Answer {
    /// The chosen items meet every constraint.
    bool is_met = false;
    /// Rough operations.
    double work = 0;
  };

  Oracle() = default;
  virtual ~Oracle() = default;
  Oracle(const Oracle&) = delete;
  Oracle& operator=(const Oracle&) = delete;

  /// Adds constraints that are likely to bind, and returns the work.
  virtual double seed(Constraints& constraints) = 0;
  /// Adds some of the constraints that `chosen` misses.
  virtual Answer check(Span chosen, Constraints& missed, Random& random) = 0;
  /// Whether the constraints that are left cost too much to find. It is then not asked again.
  [[nodiscard]] virtual bool is_exhausted() const { return false; }
};

}  // namespace metricdim::hitting_set
