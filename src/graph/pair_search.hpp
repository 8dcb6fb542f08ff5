#pragma once

#include <vector>

#include "graph/single_search.hpp"

namespace metricdim {

/// Finds the few vertices that can tell two near neighbours apart, without searching the graph.
///
/// If a landmark is nearer to u than to v, so is every vertex on its shortest path to u. A search
/// back from both may therefore stop wherever the two distances tie.
class PairSearch {
 public:
  /// `backward` holds the arcs that lead to a landmark, with positive weights.
  explicit PairSearch(const Adjacency& backward);

  /// Whether the search ended within its few hundred steps. If so, `separators()` holds every
  /// landmark that separates the pair, nearest first, and perhaps some that do not.
  bool run(Index first, Index second);
  [[nodiscard]] const Indices& separators() const { return separators_; }

 private:
  void offer(Index vertex, double distance, char sides);

  const Adjacency& graph_;
  std::vector<double> distances_;
  /// Bit 0 when `first` is nearest, bit 1 when `second` is.
  std::vector<char> sides_;
  Indices touched_;
  Indices separators_;
  VertexHeap heap_;
};

}  // namespace metricdim
