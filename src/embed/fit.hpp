#pragma once

#include "metricdim/embedding.hpp"
#include "problem/tables/distance_table.hpp"
#include "problem/tables/tables.hpp"
#include "support/random.hpp"

namespace metricdim::embed {

/// The landmarks to choose, and the graph that they are chosen on.
struct Choice {
  Network& network;
  /// The distances from a landmark, and back to it. They are one table unless paths are one-way.
  Table& outward;
  Table& inward;
  Indices include;
  /// The other vertices that may be chosen, ascending.
  Indices allowed;
  Index size;
  Random random;

  /// How many candidates to try beside `include`, at so many operations each. Their number falls on
  /// a large graph, down to a few dozen more than are needed.
  [[nodiscard]] Index affordable(double work_each) const;
};

LandmarkEmbedding fit(Call& call, Index size, Purpose purpose, const KnownLabels& labels);

}  // namespace metricdim::embed
