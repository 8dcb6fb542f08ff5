#include "embed/fit.hpp"
#include "igraph/convert.hpp"
#include "metricdim/graph.hpp"

namespace metricdim {

LandmarkEmbedding landmark_embedding(const igraph_t& graph, Index size,
                                     const EmbeddingOptions& options) {
  Options shared;
  static_cast<Control&>(shared) = options;
  shared.mode = options.mode;
  shared.weights = options.weights;
  shared.include = options.include;
  shared.candidates = options.candidates;
  shared.seed = options.seed;
  Call call(edges_of(graph), shared);
  return embed::fit(call, size, options.purpose, options.labels);
}

}  // namespace metricdim
