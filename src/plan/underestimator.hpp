#pragma once

#include <cmath>

#include "plan/box.hpp"
#include "sbm/collision_bound.hpp"
#include "support/linear_algebra.hpp"

namespace metricdim {

/// A convex underestimator of log f on a box. It makes the log of each term linear, so that the log
/// of their sum is convex. Fitting it to a box costs a step for each term and block.
///
/// The log of a term's pairs is concave in the counts, so its chord lies below it. Where a block
/// can be used up, that chord would fall to minus infinity. But so many landmarks in a block also
/// make its terms negligible, so the chord need only hold up to that point. What it may add beyond
/// is bounded, and raises the limit.
class Underestimator {
 public:
  Underestimator(const CollisionBound& bound, double log_limit);

  /// The box must be propagated, and its point within it.
  void fit(const Box& box);

  /// At every plan in the box, the underestimator is at most this.
  [[nodiscard]] double log_limit() const { return raised_limit_; }
  /// The log of each term at the low corner.
  [[nodiscard]] const Vector& offsets() const { return offsets_; }
  /// Calls `visit(term, block, slope)` for what the chords add to `log_ratios()`.
  template <class Visit>
  void for_each_chord(Visit&& visit) const {
    for (Index t = 0; t < length(offsets_); ++t) {
      const auto [first, second] = bound_.terms()[t];
      visit(t, first, (first == second ? within_slope_ : between_slope_)[first]);
      if (first != second) visit(t, second, between_slope_[second]);
    }
  }
  /// Roughly what the chords of a block lose at `count`, when its terms have this `share` of f.
  [[nodiscard]] double shortfall(Index block, double count, double share) const;

 private:
  /// The slope for the pairs within a block, or for those that it shares with others.
  double chord(const Box& box, Index block, bool within);

  const CollisionBound& bound_;
  const double log_limit_;
  /// For each block, the terms that it shares with another, and the one of its own if it has one.
  std::vector<Indices> between_terms_;
  std::vector<Indices> within_terms_;
  /// For each term, the log ratio of the block whose landmarks help it least.
  Vector weakest_;
  Vector offsets_;
  Vector between_slope_;
  Vector within_slope_;
  Counts low_;
  /// For each block, the share of alpha by which its chords may overstate f.
  Vector excess_;
  double raised_limit_ = 0;
};

}  // namespace metricdim
