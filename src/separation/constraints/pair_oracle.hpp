#pragma once

#include "separation/constraints/pair_constraints.hpp"
#include "separation/short_pairs.hpp"

namespace metricdim {

/// The constraints of the pairs of one network or table. `ShortPairs` finds pairs that fall short,
/// and `PairConstraints` turns each into "choose so many of its separators". A check costs one
/// audit and a search around each pair.
class PairOracle {
 public:
  /// Every choice holds the `fixed` landmarks, and otherwise only `allowed` ones.
  PairOracle(Readings& readings, std::vector<char> allowed, Indices fixed);

  /// Adds constraints that are likely to bind.
  void seed(hitting_set::Constraints& constraints, Random& random);
  /// Returns whether the landmarks do all for the pairs that can be done. `is_sample` says that
  /// they were drawn at random, only to bring up pairs.
  bool check(Span landmarks, bool is_sample, hitting_set::Constraints& missed, Random& random);

  /// Whether partition refinement finds the pairs.
  [[nodiscard]] bool refines() const { return refines_; }
  [[nodiscard]] bool is_exhausted() const { return finder_.is_exhausted(); }
  void limit(PairConstraints::Limits limits) { finder_.limits = limits; }

 private:
  void seed_near_pairs(hitting_set::Constraints& constraints);

  Readings& readings_;
  const std::vector<char> allowed_;
  const Index allowed_count_;
  const Indices fixed_;
  const bool refines_;
  const std::unique_ptr<ShortPairs> pairs_;
  Separators separators_;
  PairConstraints finder_;
};

}  // namespace metricdim
