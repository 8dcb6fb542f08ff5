#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "hitting_set/bit_lagrangian_bound.hpp"
#include "hitting_set/group.hpp"
#include "hitting_set/oracle.hpp"
#include "support/context.hpp"

namespace metricdim::hitting_set {

/// Whether constraints of this mean width are better held as bit sets than as lists.
inline bool is_wide(double width, Index items) {
  constexpr double min_share_for_bits = 1.0 / 8;
  // Small components close sooner on lists. At 32, the default call no longer proves dblp.
  constexpr Index min_items_for_bits = 48;
  return width >= min_share_for_bits * items && items >= min_items_for_bits;
}

/// With no more items to choose, trying them all is quicker than any bound. At 1, the proof for the
/// Kneser graph (9, 3) took over twice as long.
inline constexpr Index max_tried_slots = 2;

/// The choices that hold `chosen`, and otherwise only `allowed` items.
struct Subproblem {
  Indices chosen;
  std::vector<Word> allowed;
  /// If set, it maps the solutions among them to each other.
  Group::Pointer group{};
};

/// Decides whether a solution of a given size exists, by branch and bound on bit sets. It is for
/// wide constraints with unit costs. Those neither reduce nor split, so it has many cheap nodes
/// where `branch_and_reduce()` has few dear ones: a pass over the unmet constraints.
///
/// A node takes the unmet constraint with the fewest members for what it lacks, and tries each in
/// turn, banning those tried before. A constraint that lacks as many items as are left to choose
/// bans all others. With a group it tries one member of each orbit, and then bans the orbit
/// (orbital branching: Ostrowski, Linderoth, Rossi and Smriglio, 2011). With an oracle it may know
/// only some constraints, and learns more whenever a choice meets them all.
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
    std::vector<Unmet> unmet;
    std::vector<Word> allowed;
    Group::Pointer group;
    Indices branches;
  };
  /// How often the Lagrangian bound has pruned, among nodes with one *budget*: the number of items
  /// that they may still choose.
  struct Record {
    std::int64_t visits = 0;
    std::int64_t tries = 0;
    std::int64_t successes = 0;
  };

  void add(Span members, Index demand);
  /// The constraints that a choice misses.
  [[nodiscard]] std::vector<Unmet> unmet_by(Span chosen) const;
  Node& node_at(std::size_t depth);
  void explore(std::size_t depth);
  /// Lists what `child` lacks once `item` is chosen, with `budget` items to go. False if it can
  /// then hold no solution.
  bool descend(const Node& node, Index item, Index budget, Node& child);
  /// Narrows `node.allowed`, and returns false when the node cannot hold a solution.
  bool may_succeed(Node& node, Index budget, bool& has_prices);
  /// Sorts the constraints by their allowed items for each that they lack, fewest first. False when
  /// one has too few.
  bool sort_constraints(Node& node);
  /// False if the bound exceeds the budget. It also bans items by their reduced costs.
  bool passes_lagrangian(Node& node, Index budget);
  [[nodiscard]] Indices allowed_members(const Node& node, Index constraint) const;
  void list_branches(Node& node, bool has_prices);
  /// Sets `found_`, or adds some constraints that `chosen_` violates to all open nodes.
  void check_solution(std::size_t depth);

  Index items_;
  Oracle* oracle_;
  Random random_{0};
  Context& context_;
  BitSets constraints_;
  Indices demands_;
  /// The words of a set, without its padding.
  std::size_t words_;
  BitLagrangianBound lagrangian_;
  Indices prices_;
  std::vector<Record> records_;

  std::deque<Node> nodes_;
  Indices chosen_;
  Index size_ = 0;
  std::optional<Indices> found_;
  std::vector<Subproblem> undecided_;
  double work_left_ = 0;

  Indices set_sizes_;
  Indices size_starts_;
  std::vector<Unmet> sorted_;
};

}  // namespace metricdim::hitting_set
