#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "select/lagrangian.hpp"

namespace metricdim {

/// The sets that hold `chosen`, and otherwise only `allowed` columns.
struct Subproblem {
  Indices chosen;
  std::vector<Word> allowed;
};

/// Decides by branch and bound whether some set of a given size resolves the classes. It knows
/// only some pairs, which can only weaken its bounds, and learns more whenever a set meets them
/// all without resolving.
class Prover {
 public:
  Prover(const BitTable& bits, const Classes& classes, PairSets pairs, Context& context);

  [[nodiscard]] Subproblem whole_problem() const;
  /// A bound that needs no branching.
  Index root_bound(Index upper_bound);

  /// Works on `open` from its back for about `work` operations, and puts back what is undecided.
  /// Returns a resolving set of at most `size` columns if it meets one.
  std::optional<Indices> run(std::vector<Subproblem>& open, Index size, double work);

 private:
  struct Node {
    /// The pairs that `chosen_` leaves together.
    Indices pairs;
    std::vector<Word> allowed;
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
  /// Sorts the pairs by their allowed columns, fewest first. False when one has none.
  bool sort_pairs(Node& node);
  /// How many pairs have disjoint sets, counting up to `limit` + 1. Their union is in `union_`.
  Index pack(const Node& node, Index limit);
  bool passes_lagrangian(Node& node, Index budget);
  void list_branches(Node& node, bool has_prices);
  /// Sets `found_`, or teaches all open nodes some pairs that `chosen_` leaves together.
  void check_solution(std::size_t depth);

  const BitTable& bits_;
  const Classes& classes_;
  Context& context_;
  PairSets pairs_;
  /// The words of a set that can hold a column.
  std::size_t words_;
  Lagrangian lagrangian_;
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

}  // namespace metricdim
