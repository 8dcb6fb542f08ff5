#pragma once

#include "graph/network.hpp"
#include "graph/search.hpp"

namespace metricdim {

/// How far apart two rows of a graph are, whatever the directions: the rule of the radius. Each
/// question is quickest while its first row stays the same.
class Nearness {
 public:
  explicit Nearness(Network& network);

  /// Any thread may ask.
  bool within(Index row, Index other, double radius, int worker);
  double distance(Index row, Index other);
  /// Ascending.
  Indices ball(Index row, double radius);

 private:
  Search& around(Index row, int worker);
  bool holds(Search& search, Index row, double radius) const;

  Network& network_;
  const Adjacency& graph_;
  const Places& places_;
  std::vector<std::optional<Search>> searches_;
  std::optional<Groups> rows_at_;
};

}  // namespace metricdim
