#include "catch.hpp"
#include "graphs.hpp"

using namespace metricdim;
using namespace metricdim::testing;

TEST_CASE("An embedding bounds igraph's distances, and has finite features") {
  Random random(1);
  for (int trial = 0; trial < 16; ++trial) {
    CAPTURE(trial);
    const Index vertices = 1 + random.below(50);
    OwnedGraph graph = messy(vertices, random.below(2 * vertices), trial % 2 == 0, random);
    EmbeddingOptions options;
    options.mode = Mode::out;
    options.purpose = trial % 4 < 2 ? Purpose::features : Purpose::distances;
    for (Index i = 0; i < vertices && vertices > 1 && trial > 7; ++i)
      options.labels.values.push_back(i % 3);
    const Index size = 1 + random.below(std::min(vertices, 20));
    const LandmarkEmbedding embedding = landmark_embedding(*graph.get(), size, options);
    REQUIRE(embedding.coordinates().columns == size);
    const std::vector<double>& features = embedding.features.values;
    CHECK(std::all_of(features.begin(), features.end(), [](double x) { return std::isfinite(x); }));

    const textbook::ByteTable table = byte_table(*graph.get(), Metric::distance, Mode::out);
    const Index from = random.below(vertices);
    const DistanceBounds bounds =
        landmark_distances(embedding, Indices(vertices, from), all_indices(vertices));
    for (Index to = 0; to < vertices; ++to) {
      const double truth = table[from][to] == 255 ? infinity : 1.0 * table[from][to];
      CHECK((bounds.lower[to] <= truth && truth <= bounds.upper[to]));
    }
  }
}

TEST_CASE("A new vertex is one edge beyond its nearest neighbour, and bad input throws") {
  Random random(1);
  OwnedGraph path = messy(10, 0, false, random, 10);
  EmbeddingOptions options;
  options.purpose = Purpose::distances;
  options.include = {0, 9};
  LandmarkEmbedding embedding = landmark_embedding(*path.get(), 2, options);
  CHECK(predict(embedding, {{1, 9, 2}, {0, 2}, {0, 6}}).values == std::vector<double>{3, 11, 4, 2});
  CHECK_THROWS_AS(predict(embedding, {{1, 0}}), Error);
  CHECK_THROWS_AS(predict(embedding, {{0, 10}}), Error);
  CHECK_THROWS_AS(landmark_distances(embedding, {0}, {-1}), Error);
  CHECK_THROWS_AS(landmark_embedding(*path.get(), 11), Error);
  embedding.distances.values.pop_back();
  CHECK_THROWS_AS(landmark_distances(embedding, {0}, {1}), Error);
}
