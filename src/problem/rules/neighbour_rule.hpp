#pragma once

#include "problem/rules/pair_rule.hpp"

namespace metricdim {

/// Only the two ends of each edge must be told apart: the local metric dimension (Okamoto,
/// Phinezy and Zhang, 2010).
class NeighbourRule final : public PairRule {
 public:
  static bool applies_to(const Input& input) { return input.targets().what == What::neighbours; }
  explicit NeighbourRule(Tables& tables)
      : graph_(tables.network().undirected()), is_two_way_(tables.network().symmetric()) {}

  [[nodiscard]] bool excuses(Index row, Index other) const override {
    if (graph_.degree(other) < graph_.degree(row)) std::swap(row, other);
    const Span around = graph_.neighbours(row);
    return std::find(around.begin(), around.end(), other) == around.end();
  }
  /// Twins along one-way edges need not have the same neighbours.
  [[nodiscard]] bool follows_twins() const override { return is_two_way_; }
  [[nodiscard]] bool follows_symmetries() const override { return true; }
  [[nodiscard]] const Adjacency* partners() const override { return &graph_; }

 private:
  const Adjacency& graph_;
  const bool is_two_way_;
};

}  // namespace metricdim
