#pragma once

#include <functional>
#include <optional>
#include <unordered_set>

#include "hitting_set/group.hpp"
#include "hitting_set/oracle.hpp"
#include "support/context.hpp"

namespace metricdim::hitting_set {

/// Answers what optimising cannot: it lists all solutions within a budget, or finds one under a
/// limit on its size or with the help of a group, for any costs and demands.
///
/// It branches on the members of an unmet constraint, or on their orbits, but has no bounds of its
/// own. It asks `Engine` whether a branch holds a solution, or `BitBranch`, which takes the group
/// too. So a node may cost a whole solve. The constraints that it learns serve all later questions.
class Exhaustive {
 public:
  /// The choices that hold `chosen`, and otherwise only `allowed` items.
  struct Scope {
    Indices chosen;
    std::vector<char> allowed;
    Total budget;
    /// Of a choice, with `chosen`.
    Index max_items = std::numeric_limits<Index>::max();
  };
  /// With no more items to choose, at unit costs, `BitBranch` answers in place of the engine.
  static constexpr Index max_bit_slots = 16;
  /// Returns false to end the search.
  using Visit = std::function<bool(const Indices& chosen)>;

  /// The constraints of `oracle` must hold for every solution, not only for some cheapest. Those
  /// that it gives are learned with their images under the `group`, if there is one.
  Exhaustive(std::vector<double> costs, Oracle& oracle, Group::Pointer group, Word seed,
             Context& context);

  /// `group`, if set, must keep the scope. If it gives no choice there is none, unless it
  /// `is_cut()`.
  std::optional<Indices> find(Scope scope, const Group::Pointer& group = nullptr);
  /// Visits each solution once, if no cheaper one is within the budget.
  void for_each(Scope scope, const Visit& visit);

  /// Whether the time, or the work or room that it is allowed, has run out.
  [[nodiscard]] bool is_cut() {
    return work_ > work_limit || instance_.constraints.entries() > max_entries ||
           context_.out_of_time();
  }

  /// Rough operations.
  double work_limit = infinity;
  /// Members of all the constraints that it learns.
  double max_entries = infinity;
  /// If set, says which ascending choices are known to be solutions.
  std::function<bool(const Indices&)> is_known;

 private:
  struct Node {
    std::vector<Unmet> unmet;
    /// The constraints before this have been looked at.
    Index known = 0;
    /// A solution in its scope.
    std::optional<Indices> witness;
    Group::Pointer group;
  };

  void start(Scope scope, Group::Pointer group, const Visit& visit, bool wants_one);
  /// These return false once the search has ended.
  bool explore(Node node);
  bool branch(Node& node, const Indices& items);

  /// Adds the unmet ones among the constraints that were learned since the node was made.
  void catch_up(Node& node);
  /// The items of which one must be chosen next. None if the node holds no solution.
  /// `slots` is the most items that the budget and `max_items` still allow.
  Indices next_items(const Node& node, double slots);
  /// Both give a solution of a node, if it has one.
  std::optional<Indices> by_engine(Node& node);
  std::optional<Indices> by_bits(const Node& node, Index slots);
  [[nodiscard]] std::optional<Instance> rest_of(const Node& node) const;
  /// Sorts the choice. If it is no solution, some constraints that it misses are learned.
  bool passes(Indices& chosen);
  void learn(const Constraints& constraints);

  Instance instance_;
  Oracle& oracle_;
  const Group::Pointer group_;
  Random random_;
  Context& context_;
  std::unordered_set<Word> learned_;
  double work_ = 0;

  Scope scope_;
  double least_cost_ = 0;
  const Visit* visit_ = nullptr;
  bool wants_one_ = false;
};

}  // namespace metricdim::hitting_set
