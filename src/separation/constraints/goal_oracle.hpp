#pragma once

#include "hitting_set/oracle.hpp"
#include "separation/constraints/domination.hpp"
#include "separation/constraints/pair_constraints.hpp"
#include "separation/short_pairs.hpp"

namespace metricdim {

/// The separation oracle of a goal: given a set of landmarks, it finds constraints that the set
/// misses. `ShortPairs` finds pairs that fall short, and `PairConstraints` turns each into "choose
/// so many of its separators". A check costs one audit and a search around each pair.
///
/// The items are the columns, and after them any slack items of `Domination`. It uses all threads
/// itself, so only one may ask at a time.
class GoalOracle final : public hitting_set::Oracle {
 public:
  /// Every choice holds the `fixed` landmarks, and otherwise only `allowed` ones. `allowed` must
  /// outlive it. If it `is_exact`, `Domination` asks for no more than the goal does.
  GoalOracle(Readings& readings, const std::vector<char>& allowed, Indices fixed, Word seed,
             bool is_exact = false);

  double seed(hitting_set::Constraints& constraints) override;
  Answer check(Span chosen, hitting_set::Constraints& missed, Random& random) override;

  [[nodiscard]] bool is_exhausted() const override { return finder_.is_exhausted(); }

  /// The same for the goal itself, without what `Domination` asks beyond it.
  bool meets_goal(Span landmarks, Random& random);
  [[nodiscard]] Domination& domination() { return domination_; }
  /// All that pairs have given so far.
  [[nodiscard]] const hitting_set::Constraints& pair_constraints() const { return known_; }
  void limit(PairConstraints::Limits limits) { finder_.limits = limits; }

 private:
  /// Returns whether the landmarks do all for the pairs that can be done. `is_sample` says that
  /// they were drawn at random, only to bring up pairs.
  bool check_pairs(Span landmarks, bool is_sample, hitting_set::Constraints& missed,
                   Random& random);
  void seed_near_pairs(hitting_set::Constraints& constraints);

  Readings& readings_;
  const std::vector<char>& allowed_;
  const Index allowed_count_;
  const Indices fixed_;
  Random random_;
  /// Whether partition refinement finds the pairs.
  const bool refines_;
  const std::unique_ptr<ShortPairs> pairs_;
  Separators separators_;
  PairConstraints finder_;
  Domination domination_;
  hitting_set::Constraints known_;
  bool is_seeded_ = false;
};

}  // namespace metricdim
