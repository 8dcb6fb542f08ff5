#pragma once

#include "problem/rules/pair_rule.hpp"

namespace metricdim {

/// Only rows of different groups must be told apart.
class GroupRule final : public PairRule {
 public:
  static bool applies_to(const Input& input) { return !input.targets().groups.empty(); }
  explicit GroupRule(Tables& tables) : groups_(tables.input().targets().groups) {}

  [[nodiscard]] bool excuses(Index row, Index other) const override {
    return groups_[row] == groups_[other] || groups_[row] == none || groups_[other] == none;
  }
  [[nodiscard]] bool follows_symmetries() const override { return true; }
  [[nodiscard]] const Indices* labels() const override { return &groups_; }

 private:
  const Indices& groups_;
};

}  // namespace metricdim
