#pragma once

#include "graph/adjacency.hpp"
#include "graph/frontier.hpp"

namespace metricdim {

/// Distances from one centre, searched only as far as the questions demand.
class Ball {
 public:
  Ball(const Adjacency& graph, Context& context);

  /// Costs nothing when the centre is the last one.
  void centre_on(Index centre);

  /// Whether the vertex is at most `radius` away.
  bool holds(Index vertex, double radius);
  /// Infinite when there is no path.
  double distance(Index vertex);
  /// The vertices at most `radius` away, ascending.
  Indices members(double radius);

 private:
  [[nodiscard]] bool reaches(double radius) const {
    return !frontier_.empty() && frontier_.nearest_distance() <= radius;
  }
  void grow();

  const Adjacency& graph_;
  Context& context_;
  Index centre_ = none;
  /// Upper bounds, which are exact up to the frontier.
  std::vector<double> distances_;
  Indices touched_;
  Frontier frontier_;
  std::size_t turns_ = 0;
};

}  // namespace metricdim
