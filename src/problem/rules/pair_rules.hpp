#pragma once

#include <memory>

#include "problem/tables/tables.hpp"

// The rules by which a pair need not be told apart. Each is a file, and `PairRules` names them.
namespace metricdim {

class PairRule {
 public:
  PairRule() = default;
  virtual ~PairRule() = default;
  PairRule(const PairRule&) = delete;
  PairRule& operator=(const PairRule&) = delete;

  /// Any thread may ask.
  [[nodiscard]] virtual bool excuses(Index row, Index other) const = 0;
  /// Whether it depends on the graph alone, so that it treats twins alike.
  [[nodiscard]] virtual bool follows_graph() const { return false; }

  // What spares a join from asking about each pair.
  /// A label for each row: equal ones are excused, and `none` is with any.
  [[nodiscard]] virtual const Indices* labels() const { return nullptr; }
  /// For each row, all that it does not excuse.
  [[nodiscard]] virtual const Adjacency* partners() const { return nullptr; }
};

std::unique_ptr<PairRule> make_group_rule(const Indices& groups);
std::unique_ptr<PairRule> make_neighbour_rule(Network& network);

/// The rules of a source together.
class PairRules final : public PairRule {
 public:
  static bool apply_to(const Targets& targets) {
    return !targets.groups.empty() || targets.what == What::neighbours;
  }

  PairRules() = default;
  void add_all(Tables& tables) {
    const Targets& targets = tables.input().targets();
    if (!targets.groups.empty()) rules_.push_back(make_group_rule(targets.groups));
    if (targets.what == What::neighbours) rules_.push_back(make_neighbour_rule(tables.network()));
  }

  [[nodiscard]] bool excuses(Index row, Index other) const override {
    return std::any_of(rules_.begin(), rules_.end(),
                       [&](const auto& rule) { return rule->excuses(row, other); });
  }
  [[nodiscard]] bool follows_graph() const override {
    return std::all_of(rules_.begin(), rules_.end(),
                       [](const auto& rule) { return rule->follows_graph(); });
  }
  [[nodiscard]] const Indices* labels() const override { return first(&PairRule::labels); }
  [[nodiscard]] const Adjacency* partners() const override { return first(&PairRule::partners); }
  [[nodiscard]] bool leaves_out(Index row) const {
    return labels() != nullptr && (*labels())[row] == none;
  }

 private:
  template <class Hint>
  [[nodiscard]] const Hint* first(const Hint* (PairRule::*hint)() const) const {
    for (const auto& rule : rules_) {
      if (const Hint* const found = (*rule.*hint)()) return found;
    }
    return nullptr;
  }

  std::vector<std::unique_ptr<PairRule>> rules_;
};

}  // namespace metricdim
