#include "separation/constraints/goal_oracle.hpp"

#include <utility>

#include "problem/family.hpp"

namespace metricdim {
namespace {

std::vector<std::unique_ptr<PairOracle>> pair_oracles(Readings& readings,
                                                      const std::vector<char>& allowed,
                                                      const Indices& fixed) {
  const Input& input = readings.tables().input();
  std::vector<std::unique_ptr<PairOracle>> oracles;
  if (!input.is_family()) oracles.push_back(std::make_unique<PairOracle>(readings, allowed, fixed));
  for (Index i = 0; i < input.member_count(); ++i) {
    const Member& member = input.member(i);
    oracles.push_back(std::make_unique<PairOracle>(readings.member(i), member.own_flags(allowed),
                                                   member.own_columns(fixed)));
  }
  return oracles;
}

}  // namespace

GoalOracle::GoalOracle(Readings& readings, const std::vector<char>& allowed, const Indices& fixed,
                       Word seed, bool is_exact)
    : readings_(readings),
      input_(readings.tables().input()),
      random_(seed),
      pairs_(pair_oracles(readings, allowed, fixed)),
      domination_(readings, allowed, !is_exact && !pairs_[0]->refines()) {}

bool GoalOracle::is_exhausted() const {
  return std::any_of(pairs_.begin(), pairs_.end(), std::mem_fn(&PairOracle::is_exhausted));
}

void GoalOracle::limit(PairConstraints::Limits limits) {
  limits.wide_entries /= length(pairs_);
  for (const auto& oracle : pairs_) oracle->limit(limits);
}

void GoalOracle::keep(Index network, const hitting_set::Constraints& found,
                      hitting_set::Constraints& constraints) {
  hitting_set::Constraints renamed;
  for (Index i = 0; i < found.size() && input_.is_family(); ++i)
    renamed.add(input_.member(network).family_columns(found[i]), found.demand(i));
  constraints.add(input_.is_family() ? renamed : found);
  known_.add(input_.is_family() ? renamed : found);
}

double GoalOracle::seed(hitting_set::Constraints& constraints) {
  if (std::exchange(is_seeded_, true)) return 0;
  const double before = readings_.work;
  domination_.seed(constraints);
  for (Index i = 0; i < length(pairs_); ++i) {
    hitting_set::Constraints found;
    pairs_[i]->seed(found, random_);
    keep(i, found, constraints);
  }
  return readings_.work - before;
}

bool GoalOracle::check_pairs(Span landmarks, hitting_set::Constraints& missed, Random& random) {
  bool is_met = true;
  for (Index i = 0; i < length(pairs_); ++i) {
    hitting_set::Constraints found;
    const Indices own =
        input_.is_family() ? input_.member(i).own_columns(landmarks) : landmarks.copy();
    is_met = pairs_[i]->check(own, false, found, random) && is_met;
    keep(i, found, missed);
  }
  return is_met;
}

hitting_set::Oracle::Answer GoalOracle::check(Span chosen, hitting_set::Constraints& missed,
                                              Random& random) {
  const double before = readings_.work;
  const Index known = missed.size();
  domination_.add_missed(chosen, missed);
  const Indices landmarks = filtered(chosen, [&](Index item) { return item < input_.columns(); });
  // All pairs of unseen rows fall short, so pairs wait until the rows are seen.
  const bool is_met = missed.size() == known && check_pairs(landmarks, missed, random);
  return {is_met, readings_.work - before};
}

bool GoalOracle::meets_goal(Span landmarks, Random& random) {
  hitting_set::Constraints missed;
  return check_pairs(landmarks, missed, random);
}

}  // namespace metricdim
