#pragma once

#include <vector>

#include "metricdim/options.hpp"

// `landmark_embedding` in graph.hpp makes an embedding. What is here needs no graph.
namespace metricdim {

inline constexpr Index max_embedding_size = 1000;

enum class Purpose { features, distances };

/// What is known of the vertices, to steer the choice of features.
struct KnownLabels {
  /// One for each vertex, and NaN where it is unknown. Or none.
  std::vector<double> values;
  /// Whether they are only equal or not, or else quantities.
  bool are_classes = true;
};

struct EmbeddingOptions : Control {
  Purpose purpose = Purpose::features;
  KnownLabels labels;
  /// These are as in `Options`.
  Mode mode = Mode::all;
  std::vector<double> weights;
  Indices include;
  std::optional<Indices> candidates;
  std::uint64_t seed = 0;
};

/// Each matrix has a row for each vertex and a column for each landmark, or is empty.
struct LandmarkEmbedding {
  Indices vertices;
  Index size = 0;
  Purpose purpose = Purpose::features;
  /// From the landmarks, and where paths are one-way also back to them.
  Matrix distances;
  Matrix returns;
  /// For features: those, and the same before the last smoothing, from which a new vertex gets its.
  Matrix features;
  Matrix presmoothed;
  /// The component of each vertex, with directions ignored.
  Indices component;
  /// No edge is shorter, and a path's length may be off by this share of it.
  double least_length = 1;
  double rounding = 0;
  /// Where an estimate lies between its bounds, from 0 to 1, for equal ranges of their ratio.
  std::vector<double> blend;
  /// From `Mode::both`. `features` then has two columns for each landmark, as `distances` and
  /// `returns` do between them, and no new vertex can be placed.
  bool is_two_way = false;

  [[nodiscard]] const Matrix& coordinates() const {
    return purpose == Purpose::features ? features : distances;
  }
};

/// For each pair of vertices, `lower` <= distance <= `upper`, and the estimate lies between them.
struct DistanceBounds {
  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<double> estimate;
};

DistanceBounds landmark_distances(const LandmarkEmbedding& embedding, const Indices& from,
                                  const Indices& to, const Control& control = {});

/// An edge along which the landmarks reach a new vertex. Those have their own ids, from 0.
struct NewEdge {
  Index vertex = 0;
  Index neighbour = 0;
  double length = 1;
};

/// A row of coordinates for each new vertex, of which each needs an edge.
Matrix predict(const LandmarkEmbedding& embedding, const std::vector<NewEdge>& edges);

}  // namespace metricdim
