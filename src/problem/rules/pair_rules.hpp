#pragma once

#include <functional>

#include "problem/rules/pair_rule.hpp"

namespace metricdim {

/// All rules that apply to an input. A pair is excused if any of them excuses it.
class PairRules final : public PairRule {
 public:
  static bool apply_to(const Input& input);
  /// None, unless they `are_wanted`.
  PairRules(Tables& tables, bool are_wanted);

  [[nodiscard]] bool excuses(Index row, Index other) const override {
    return std::any_of(rules_.begin(), rules_.end(),
                       [&](const auto& rule) { return rule->excuses(row, other); });
  }
  [[nodiscard]] bool follows_twins() const override { return all(&PairRule::follows_twins); }
  [[nodiscard]] bool follows_symmetries() const override {
    // Only the first labels colour the graph.
    const auto has_labels = [](const auto& rule) { return rule->labels() != nullptr; };
    return all(&PairRule::follows_symmetries) &&
           std::count_if(rules_.begin(), rules_.end(), has_labels) < 2;
  }
  [[nodiscard]] const Indices* labels() const override { return first(&PairRule::labels); }
  [[nodiscard]] const Adjacency* partners() const override { return first(&PairRule::partners); }
  [[nodiscard]] bool leaves_out(Index row) const {
    return labels() != nullptr && (*labels())[row] == none;
  }

 private:
  [[nodiscard]] bool all(bool (PairRule::*holds)() const) const {
    return std::all_of(rules_.begin(), rules_.end(), std::mem_fn(holds));
  }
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
