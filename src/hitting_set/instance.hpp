#pragma once

#include <vector>

#include "support/bits.hpp"
#include "support/indices.hpp"
#include "support/total.hpp"

// The weighted hitting set problem with demands, also called set multicover: choose *items* of
// least total cost so that each *constraint*, a set of items, has at least its *demand* chosen.
// A *choice* is any set of items. This folder knows no graph, and solve.hpp is the way in.
namespace metricdim::hitting_set {

/// Sets of items, each ascending, and how many of each set must be chosen.
class Constraints {
 public:
  [[nodiscard]] Index size() const { return sets_.size(); }
  [[nodiscard]] bool empty() const { return sets_.empty(); }
  Span operator[](Index constraint) const { return sets_[constraint]; }
  [[nodiscard]] Index demand(Index constraint) const { return demands_[constraint]; }
  [[nodiscard]] const Groups& sets() const { return sets_; }
  /// The members of all constraints together.
  [[nodiscard]] double entries() const { return static_cast<double>(sets_.members().size()); }

  /// The demand is capped at the number of members. A constraint that asks for nothing is skipped.
  void add(Span members, Index demand = 1) {
    if (members.empty() || demand <= 0) return;
    sets_.add(members);
    demands_.push_back(std::min(demand, members.size()));
  }
  void add(const Constraints& more) {
    for (Index constraint = 0; constraint < more.size(); ++constraint)
      add(more[constraint], more.demand(constraint));
  }
  void clear() {
    sets_.clear();
    demands_.clear();
  }

  [[nodiscard]] bool is_met(Index constraint, const std::vector<char>& is_chosen) const {
    return count_flagged(sets_[constraint], is_chosen) >= demands_[constraint];
  }

  bool operator==(const Constraints& other) const {
    return demands_ == other.demands_ && sets_ == other.sets_;
  }

 private:
  Groups sets_;
  Indices demands_;
};

/// A constraint that a choice misses, and how many more of its members it asks for.
struct Unmet {
  Index constraint;
  Index lacking;
};

/// For skipping repeated constraints. A collision only omits one, which cannot make a bound wrong.
inline Word hash_of(Span members, Word hash = 0) {
  for (const Index item : members) hash = hash * 0x9e3779b97f4a7c15U + item + 1;
  return hash;
}

/// With fewer items, branching ends before cuts, a local search or a look for copies would pay.
inline constexpr Index small_instance_items = 32;
/// Levels of any search tree here, so that its stack stays small on any thread.
inline constexpr int max_branch_depth = 400;

struct Instance {
  /// Positive whole numbers, one for each item. Every total and bound is then exact.
  std::vector<double> costs;
  Constraints constraints;

  [[nodiscard]] Index items() const { return length(costs); }

  bool operator==(const Instance& other) const {
    return costs == other.costs && constraints == other.constraints;
  }

  [[nodiscard]] Total cost_of(Span chosen) const {
    Total total = 0;
    for (const Index item : chosen) total += costs[item];
    return total;
  }

  [[nodiscard]] bool has_unit_costs() const {
    return std::all_of(costs.begin(), costs.end(), [](double cost) { return cost == 1; });
  }

  [[nodiscard]] bool is_covered_by(Span chosen) const {
    const std::vector<char> is_chosen = flags(chosen, items());
    for (Index constraint = 0; constraint < constraints.size(); ++constraint) {
      if (!constraints.is_met(constraint, is_chosen)) return false;
    }
    return true;
  }
};

/// Some items and constraints of a larger instance, numbered afresh.
struct Subinstance {
  Instance instance;
  /// Their numbers in the larger instance. `reduce()` leaves them ascending.
  Indices item_ids;
  Indices constraint_ids;
};

/// The incumbent, which is the cheapest feasible choice so far, and a lower bound on the optimum.
struct Bracket {
  Indices chosen;
  Total bound = 0;
};

}  // namespace metricdim::hitting_set
