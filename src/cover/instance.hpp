#pragma once

#include <vector>

#include "support/bits.hpp"
#include "support/indices.hpp"
#include "support/total.hpp"

// The one problem behind every goal: choose items of least cost, so that each need holds enough.
namespace metricdim::cover {

/// Sets of items, each ascending, and how many of each set must be chosen.
class Needs {
 public:
  [[nodiscard]] Index size() const { return sets_.size(); }
  [[nodiscard]] bool empty() const { return sets_.empty(); }
  Span operator[](Index need) const { return sets_[need]; }
  [[nodiscard]] Index demand(Index need) const { return demands_[need]; }
  [[nodiscard]] const Groups& sets() const { return sets_; }
  /// The members of all needs together.
  [[nodiscard]] double entries() const { return static_cast<double>(sets_.members().size()); }

  /// A need that asks for more than it holds asks for all it holds, and an empty one for nothing.
  void add(Span members, Index demand = 1) {
    if (members.empty() || demand <= 0) return;
    sets_.add(members);
    demands_.push_back(std::min(demand, members.size()));
  }
  void add(const Needs& more) {
    for (Index need = 0; need < more.size(); ++need) add(more[need], more.demand(need));
  }
  void clear() {
    sets_.clear();
    demands_.clear();
  }

  [[nodiscard]] bool is_met(Index need, const std::vector<char>& is_chosen) const {
    return count_flagged(sets_[need], is_chosen) >= demands_[need];
  }

  bool operator==(const Needs& other) const {
    return demands_ == other.demands_ && sets_ == other.sets_;
  }

 private:
  Groups sets_;
  Indices demands_;
};

/// For skipping repeats among ascending sets. A collision loses a need for now, and no more.
inline Word hash_of(Span members, Word hash = 0) {
  for (const Index item : members) hash = hash * 0x9e3779b97f4a7c15U + item + 1;
  return hash;
}

struct Instance {
  /// Positive whole numbers, one for each item. Every total and bound is then exact.
  std::vector<double> costs;
  Needs needs;

  [[nodiscard]] Index items() const { return length(costs); }

  bool operator==(const Instance& other) const {
    return costs == other.costs && needs == other.needs;
  }

  [[nodiscard]] Total cost_of(Span chosen) const {
    Total total = 0;
    for (const Index item : chosen) total += costs[item];
    return total;
  }

  /// Whether the costs are all 1, and each need asks for one item.
  [[nodiscard]] bool is_unit() const {
    for (Index need = 0; need < needs.size(); ++need) {
      if (needs.demand(need) > 1) return false;
    }
    return std::all_of(costs.begin(), costs.end(), [](double cost) { return cost == 1; });
  }

  [[nodiscard]] bool is_covered_by(Span chosen) const {
    const std::vector<char> is_chosen = flags(chosen, items());
    for (Index need = 0; need < needs.size(); ++need) {
      if (!needs.is_met(need, is_chosen)) return false;
    }
    return true;
  }
};

/// Some items and needs of a larger instance, numbered afresh.
struct Piece {
  Instance instance;
  /// Their numbers in the larger instance. A reduction leaves them ascending.
  Indices item_ids;
  Indices need_ids;
};

/// Chosen items, and a cost below which no choice meets all needs.
struct Bracket {
  Indices chosen;
  Total bound = 0;
};

}  // namespace metricdim::cover
