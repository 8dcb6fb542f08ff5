#pragma once

#include "hitting_set/oracle.hpp"
#include "separation/constraints/domination.hpp"
#include "separation/constraints/pair_oracle.hpp"

namespace metricdim {

/// The separation oracle of a goal: given a set of landmarks, it finds constraints that the set
/// misses. A `PairOracle` gives those of the pairs, one for each network of a family, and
/// `Domination` those of single rows.
///
/// The items are the columns, and after them any slack items of `Domination`. It uses all threads
/// itself, so only one may ask at a time.
class GoalOracle final : public hitting_set::Oracle {
 public:
  /// Every choice holds the `fixed` landmarks, and otherwise only `allowed` ones. `allowed` must
  /// outlive it. If it `is_exact`, `Domination` asks for no more than the goal does.
  GoalOracle(Readings& readings, const std::vector<char>& allowed, const Indices& fixed, Word seed,
             bool is_exact = false);

  double seed(hitting_set::Constraints& constraints) override;
  Answer check(Span chosen, hitting_set::Constraints& missed, Random& random) override;

  [[nodiscard]] bool is_exhausted() const override;

  /// The same for the goal itself, without what `Domination` asks beyond it.
  bool meets_goal(Span landmarks, Random& random);
  [[nodiscard]] Domination& domination() { return domination_; }
  /// All that pairs have given so far.
  [[nodiscard]] const hitting_set::Constraints& pair_constraints() const { return known_; }
  void limit(PairConstraints::Limits limits);

 private:
  bool check_pairs(Span landmarks, hitting_set::Constraints& missed, Random& random);
  /// Adds what the oracle of one network has found.
  void keep(Index network, const hitting_set::Constraints& found,
            hitting_set::Constraints& constraints);

  Readings& readings_;
  const Input& input_;
  Random random_;
  const std::vector<std::unique_ptr<PairOracle>> pairs_;
  Domination domination_;
  hitting_set::Constraints known_;
  bool is_seeded_ = false;
};

}  // namespace metricdim
