#pragma once

#include <algorithm>

#include "metricdim/embedding.hpp"
#include "support/context.hpp"
#include "support/indices.hpp"

// What an embedding answers without its graph.
namespace metricdim::embed {

/// Bounds on the distance from one vertex to another.
struct Bounds {
  double lower = 0;
  double upper = infinity;

  /// By the triangle inequality, from a landmark's distances to both and theirs back to it. Where
  /// both of a difference are infinite it is NaN, which `std::max` passes over as its second
  /// argument.
  void tighten(double to_first, double to_second, double first_back, double second_back,
               double rounding) {
    lower = std::max(lower, to_second * (1 - rounding) - to_first);
    lower = std::max(lower, first_back * (1 - rounding) - second_back);
    upper = std::min(upper, (first_back + to_second) * (1 + rounding));
  }
};

/// Which of so many equal ranges holds the ratio of finite bounds, of which the upper is above 0.
inline Index range_of(Bounds bounds, Index ranges) {
  return std::min(static_cast<Index>(bounds.lower / bounds.upper * ranges), ranges - 1);
}

/// The fields of a `LandmarkEmbedding`, read in place. The door has checked their shapes.
struct View {
  Index vertices;
  Index size;
  const double* distances;
  const double* returns;
  /// Null unless it is for features.
  const double* presmoothed;
  const Index* component;
  double least_length;
  double rounding;
  std::vector<double> blend;
};

DistanceBounds bound_distances(const View& embedding, Span from, Span to, Context& context);

/// For distances, a new vertex is one edge further than its nearest neighbour. For features, it
/// takes the last smoothing step as any vertex did.
Matrix place_vertices(const View& embedding, std::vector<NewEdge> edges);

}  // namespace metricdim::embed
