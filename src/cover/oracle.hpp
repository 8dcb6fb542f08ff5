#pragma once

#include "cover/instance.hpp"
#include "support/random.hpp"

namespace metricdim::cover {

/// Knows all needs of a problem, which are far too many to list, and gives out those that matter.
class Oracle {
 public:
  struct Answer {
    /// The chosen items meet every need.
    bool is_met = false;
    /// Rough operations.
    double work = 0;
  };

  Oracle() = default;
  virtual ~Oracle() = default;
  Oracle(const Oracle&) = delete;
  Oracle& operator=(const Oracle&) = delete;

  /// Adds needs that are likely to bind, and returns the work.
  virtual double seed(Needs& needs) = 0;
  /// Adds some of the needs that `chosen` misses.
  virtual Answer check(Span chosen, Needs& missed, Random& random) = 0;
  /// Whether the needs that are left cost too much to find. It is then not asked again.
  [[nodiscard]] virtual bool is_exhausted() const { return false; }
};

}  // namespace metricdim::cover
