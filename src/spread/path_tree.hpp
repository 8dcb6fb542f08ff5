#pragma once

#include <vector>

#include "graph/network.hpp"
#include "graph/search.hpp"

namespace metricdim::spread {

/// The median weight above 0. Times are held in this unit, so that floats suffice.
double typical_weight(Network& network);

/// Whether some vertex may have several paths to another.
bool has_competing_paths(Network& network);

/// A tree of shortest paths, with what the variance of a time along each needs. Of equal paths it
/// takes the first neighbour, so the paths from one vertex to several roots form a tree too.
class PathTree {
 public:
  enum Direction { from_source, to_sensor };

  /// In a task, the network's arcs must have been built, as its table of distances does.
  PathTree(Network& network, Direction direction, double unit);

  /// Finds the distances within `range`, to at most `limit` vertices.
  void search(Index root, double range, Index limit = std::numeric_limits<Index>::max());
  /// Finds the paths of the last search.
  void trace();

  /// Nearest first.
  [[nodiscard]] const Indices& reached() const { return search_.reached(); }
  /// Infinite beyond the range.
  [[nodiscard]] const double* distances() const { return search_.distances(); }
  /// For a vertex that was reached. `none` at the root.
  [[nodiscard]] Index parent(Index vertex) const { return parents_[vertex]; }
  /// The sum of the squared weights along the path, in squared units.
  [[nodiscard]] double squares(Index vertex) const { return squares_[vertex]; }

 private:
  const Network& network_;
  const Adjacency& back_;
  const double unit_;
  Search search_;
  Indices parents_;
  std::vector<double> squares_;
  /// For each vertex that only cuts an edge, how far the path has come along that edge.
  std::vector<double> along_edge_;
  std::vector<char> is_done_;
};

}  // namespace metricdim::spread
