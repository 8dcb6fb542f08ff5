#pragma once

#include "sbm/model.hpp"
#include "support/context.hpp"
#include "support/linear_algebra.hpp"

namespace metricdim {

/// The collision bound f (sbm/collision_bound.hpp) of one allocation under many draws of a fit's
/// probabilities. Unlike a `CollisionBound` for each, it holds b^2 numbers a draw for b blocks, and
/// works out a block's ratios when its count changes.
class SampledBound {
 public:
  SampledBound(const SbmModel& fit, const MineOptions& options, Index draws, Context& context);

  [[nodiscard]] const Counts& counts() const { return counts_; }
  /// Costs a logarithm for each term, draw and block that changes.
  void move_to(const Counts& counts);

  /// The share of the draws whose log f is at most this.
  [[nodiscard]] double share_within(double log_limit) const;
  /// The quantile of log f at the confidence.
  [[nodiscard]] double quantile() const { return log_values_[ranked_[rank_]]; }
  /// The mean over the draws that rank near it, which depends less on any one of them.
  [[nodiscard]] double smoothed_quantile() const;
  /// For each block, about how far one more landmark would lower that.
  Vector gains();

 private:
  struct Draw {
    /// That a landmark has a vertex as its neighbour, with a column for each block of the landmark.
    Vector chances;
    /// For each term, the log of the chance that no landmark separates one of its pairs.
    Vector log_products;
  };

  /// Calls `visit(term, first, second)` for each pair of blocks.
  template <class Visit>
  void for_each_term(Visit&& visit) const;
  /// Fills in the terms as multiples of the largest, and returns its log.
  double scale_terms(const Draw& draw, Vector& terms) const;
  [[nodiscard]] double left_in(Index block) const;
  [[nodiscard]] Span near_quantile() const;

  const Counts sizes_;
  const Pairs pairs_;
  const Index rank_;
  Context& context_;
  Counts counts_;
  std::vector<Draw> draws_;
  Vector log_pairs_;
  Vector log_values_;
  /// The draws, by rising f.
  Indices ranked_;
};

}  // namespace metricdim
