#pragma once

#include <vector>

#include "graph/adjacency.hpp"
#include "graph/frontier.hpp"

namespace metricdim {

/// Shortest paths from one source, by breadth-first search or Dijkstra. A run costs only what it
/// reaches.
class SingleSearch {
 public:
  SingleSearch(const Adjacency& graph, Context& context);

  void run(Index source, double cutoff = infinity) { run({&source, 1}, cutoff); }
  /// From the nearest of distinct `sources`.
  void run(Span sources, double cutoff);

  /// Nearest first.
  [[nodiscard]] const Indices& reached() const { return reached_; }
  /// Infinite where not reached.
  [[nodiscard]] const double* distances() const { return distances_.data(); }

 private:
  void breadth_first(Span sources, double cutoff);
  void dijkstra(Span sources, double cutoff);

  const Adjacency& graph_;
  Context& context_;
  Buffer<double> distances_;
  Indices reached_;
  Frontier frontier_{true};
  std::size_t turns_ = 0;
};

/// For each vertex, its distance to the nearest of some sources, and the lowest source that near.
struct NearestSource {
  std::vector<double> distance;
  Indices source;
  /// The closest that two lengths came without counting as a tie.
  double least_gap = infinity;
};

/// Lengths within `rounding` of each other tie. `source` holds only if all weights are larger.
NearestSource nearest_source(const Adjacency& graph, Span sources, double rounding,
                             Context& context);

}  // namespace metricdim
