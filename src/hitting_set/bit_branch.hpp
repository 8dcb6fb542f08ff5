#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "hitting_set/bit_prices.hpp"
#include "hitting_set/group.hpp"
#include "hitting_set/oracle.hpp"
#include "support/context.hpp"

namespace metricdim::hitting_set {

/// Whether bits pay for constraints of this mean width: it holds a fair share of enough items.
inline bool is_wide(double width, Index items) {
  constexpr double min_share_for_bits = 1.0 / 8;
  constexpr Index min_items_for_bits = 48;
  return width >= min_share_for_bits * items && items >= min_items_for_bits;
}

/// The sets that hold `chosen`, and otherwise only `allowed` items.
struct Subproblem {
  Indices chosen;
  std::vector<Word> allowed;
  /// If set, it keeps those sets.
  Group::Pointer group{};
};

/// Branch and bound on bit sets, for wide constraints with unit costs and demands. Those do not
/// reduce or split, so its nodes are many and cheap. It decides whether a choice of a given size
/// exists. With an oracle it may know only some constraints, and learns more whenever a choice
/// meets them all.
class BitBranch {
 public:
  BitBranch(Index items, const Constraints& constraints, Oracle* oracle, Context& context);

  [[nodiscard]] Subproblem whole_problem() const;
  /// A bound that needs no branching.
  Index root_bound(Index upper_bound);
  [[nodiscard]] double root_work() const { return lagrangian_.work(); }

  /// Works on `open` from its back for about `work` operations, and puts back what is undecided.
  /// Returns a choice of at most `size` items if it meets one.
  std::optional<Indices> run(std::vector<Subproblem>& open, Index size, double work);

  /// Of the last run.
  [[nodiscard]] double work_left() const { return work_left_; }

 private:
  struct Node {
    /// The constraints that `chosen_` misses.
    Indices constraints;
    std::vector<Word> allowed;
    Group::Pointer group;
    Indices branches;
  };
  /// How often the Lagrangian bound has paid off at one remaining budget.
  struct Record {
    std::int64_t visits = 0;
    std::int64_t tries = 0;
    std::int64_t successes = 0;
  };

  Node& node_at(std::size_t depth);
  void explore(std::size_t depth);
  /// Narrows `node.allowed`, and returns false when the node cannot hold a solution.
  bool may_succeed(Node& node, Index budget, bool& has_prices);
  /// Sorts the constraints by their allowed items, fewest first. False when one has none.
  bool sort_constraints(Node& node);
  /// How many constraints have disjoint sets, counting up to `limit` + 1. Their union is in
  /// `union_`.
  Index pack(const Node& node, Index limit);
  bool passes_lagrangian(Node& node, Index budget);
  [[nodiscard]] Indices allowed_members(const Node& node, Index constraint) const;
  void list_branches(Node& node, bool has_prices);
  /// One item of each orbit that meets a constraint, for the constraint with the fewest.
  void list_orbits(Node& node);
  /// Sets `found_`, or teaches all open nodes some constraints that `chosen_` misses.
  void check_solution(std::size_t depth);

  Index items_;
  Oracle* oracle_;
  Random random_{0};
  Context& context_;
  BitSets constraints_;
  /// The words of a set that can hold a item.
  std::size_t words_;
  BitPrices lagrangian_;
  Indices prices_;
  std::vector<Record> records_;

  std::deque<Node> nodes_;
  Indices chosen_;
  Index size_ = 0;
  std::optional<Indices> found_;
  std::vector<Subproblem> undecided_;
  double work_left_ = 0;
  std::size_t visits_ = 0;

  std::vector<Word> union_;
  Indices set_sizes_;
  Indices size_starts_;
  Indices sorted_;
};

}  // namespace metricdim::hitting_set
