#include "problem/rules/pair_rules.hpp"

namespace metricdim {
namespace {

/// Only the two ends of each edge must be told apart: the local metric dimension.
class NeighbourRule final : public PairRule {
 public:
  explicit NeighbourRule(Network& network)
      : graph_(network.undirected()), graph_is_two_way_(network.symmetric()) {}

  [[nodiscard]] bool excuses(Index row, Index other) const override {
    if (graph_.degree(other) < graph_.degree(row)) std::swap(row, other);
    const Span around = graph_.neighbours(row);
    return std::find(around.begin(), around.end(), other) == around.end();
  }
  [[nodiscard]] bool follows_graph() const override { return graph_is_two_way_; }
  [[nodiscard]] const Adjacency* partners() const override { return &graph_; }

 private:
  const Adjacency& graph_;
  /// Twins along one-way edges need not have the same neighbours.
  const bool graph_is_two_way_;
};

}  // namespace

std::unique_ptr<PairRule> make_neighbour_rule(Network& network) {
  return std::make_unique<NeighbourRule>(network);
}

}  // namespace metricdim
