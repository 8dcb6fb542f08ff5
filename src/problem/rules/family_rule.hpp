#pragma once

#include "problem/rules/pair_rule.hpp"

namespace metricdim {

/// Only rows of the same network of a family must be told apart: the simultaneous metric dimension
/// (Ramírez-Cruz, Oellermann and Rodríguez-Velázquez, 2016).
class FamilyRule final : public PairRule {
 public:
  static bool applies_to(const Input& input) { return input.is_family(); }
  explicit FamilyRule(Tables& tables) : input_(tables.input()) {}

  [[nodiscard]] bool excuses(Index row, Index other) const override {
    return input_.member_of(row) != input_.member_of(other);
  }

 private:
  const Input& input_;
};

}  // namespace metricdim
