#include "problem/rules/pair_rules.hpp"

namespace metricdim {
namespace {

/// Only rows of different groups must be told apart.
class GroupRule final : public PairRule {
 public:
  explicit GroupRule(const Indices& groups) : groups_(groups) {}

  [[nodiscard]] bool excuses(Index row, Index other) const override {
    return groups_[row] == groups_[other] || groups_[row] == none || groups_[other] == none;
  }
  [[nodiscard]] const Indices* labels() const override { return &groups_; }

 private:
  const Indices& groups_;
};

}  // namespace

std::unique_ptr<PairRule> make_group_rule(const Indices& groups) {
  return std::make_unique<GroupRule>(groups);
}

}  // namespace metricdim
