#pragma once

#include "graph/network.hpp"
#include "metricdim/embedding.hpp"
#include "support/buffer.hpp"

// A landmark's feature is log(1 + distance / mean edge length), averaged a few times over each
// vertex's neighbours, less a little for the vertex's degree. The averaging turns a few whole
// numbers into a position, as in simple graph convolution (Wu et al., 2019). The degree keeps a
// vertex's role, which the averaging would wipe out.
namespace metricdim::embed {

/// What is taken off each feature of a vertex with so many neighbours.
double degree_term(Index neighbours);

/// The features of a few landmarks at a time. It costs a pass over the arcs for each smoothing.
class FeatureBlock {
 public:
  /// So many of a vertex's features fill a cache line.
  static constexpr Index width = 16;

  explicit FeatureBlock(Network& network);

  /// Rough operations for one landmark.
  static double work(Network& network);
  /// Takes a landmark's distances. Threads may set different columns at once. A vertex that it does
  /// not reach counts as one edge beyond the farthest that it does.
  void set(Index column, const double* distances);
  void smooth();

  [[nodiscard]] double feature(Index vertex, Index column) const {
    return last_[at(vertex) + column] - degree_term(graph_.degree(vertex));
  }
  [[nodiscard]] double presmoothed(Index vertex, Index column) const {
    return other_[at(vertex) + column];
  }

 private:
  static std::size_t at(Index vertex) { return std::size_t{width} * vertex; }

  /// The arcs by which a landmark reaches each vertex.
  const Adjacency& graph_;
  const double unit_;
  Context& context_;
  /// A row for each vertex. Until `smooth()`, `other_` holds the columns that were set.
  Buffer<float> last_;
  Buffer<float> other_;
};

/// The features for these columns of distances, and the same before the last smoothing.
std::pair<Matrix, Matrix> features_of(Network& network, const Matrix& distances);

}  // namespace metricdim::embed
