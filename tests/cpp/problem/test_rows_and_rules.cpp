#include <cmath>

#include "catch.hpp"
#include "graphs.hpp"

using namespace metricdim;
using namespace metricdim::testing;
using Catch::Contains;

TEST_CASE("The embedding of edges holds the lesser of their ends") {
  Random random(1);
  for (int turn = 0; turn < 20; ++turn) {
    OwnedGraph graph = messy(70, 90, turn % 2 == 0, random);
    Options options;
    options.mode = Mode::out;
    const textbook::ByteTable table = byte_table(*graph.get(), Metric::distance, Mode::out);
    const Question edges = tell_apart(*graph.get(), What::edges);
    const std::vector<Place> rows = places(edges);
    textbook::ByteTable expected(70, std::vector<std::uint8_t>(90));
    std::vector<double> entries;
    for (Index landmark = 0; landmark < 70; ++landmark) {
      for (Index row = 0; row < 90; ++row) {
        expected[landmark][row] =
            std::min(table[landmark][rows[row].from], table[landmark][rows[row].to]);
        entries.push_back(expected[landmark][row]);
      }
    }
    options.unreachable = 255;
    CHECK(embed_landmarks(edges, all_indices(70), options).values == entries);
    const ResolvingSet found = resolving_set(edges, options);
    CHECK(found.unresolved == unresolved(DenseTable(expected).view, all_indices(70)));
  }
}

TEST_CASE("Points are found, located and placed for") {
  OwnedGraph petersen = famous("Petersen");
  const Question points = tell_apart(*petersen.get(), What::points, 0.3);
  Options options;
  options.radius = 1;
  const ResolvingSet found = metric_dimension(points, options);
  REQUIRE(found.optimal);
  const Matrix embedding = embed_landmarks(points, all_indices(10));
  REQUIRE(embedding.rows == 10 + 15 * 3);
  Matrix observed{1, 10, {}};
  for (Index landmark = 0; landmark < 10; ++landmark)
    observed.values.push_back(embedding(15, landmark));
  Options spread;
  spread.variation = 0.1;
  for (const Options& model : {Options{}, spread}) {
    const Match best = locate_vertex(points, all_indices(10), observed, model)[0];
    CHECK((best.vertex == 15 && best.place.edge == 1 && best.place.offset == 0.75));
  }
  spread.reps = 50;
  CHECK(assess_landmarks(points, place_sensors(points, 10, spread).vertices, spread).found > 0.8);
  CHECK_THROWS_WITH(resolving_set(tell_apart(*petersen.get(), What::points, 1e-12)),
                    Contains("budget"));
  CHECK_THROWS_WITH(resolving_set(tell_apart(*petersen.get(), What::points)), Contains("spacing"));
  CHECK_THROWS_WITH(resolving_set(Question{}), Contains("tell_apart"));
}

TEST_CASE("Groups, neighbours and unknown entries remove needs or separators") {
  OwnedGraph cube = famous("Cubical");
  CHECK(metric_dimension(tell_apart(*cube.get(), What::neighbours)).size == 1);
  CHECK(metric_dimension(tell_apart(*cube.get(), What::vertices, 0, {0, 1, 1, 1, 1, -1, 1, 1}))
            .size == 1);
  CHECK_THROWS_WITH(resolving_set(tell_apart(*cube.get(), What::edges, 0, {0, 1})),
                    Contains("12 rows"));

  const std::vector<double> calls{0, 0, std::nan(""), 1, std::nan(""), 0, 0, 1, 1};
  const MatrixView table{3, 3, calls.data()};
  const ResolvingSet found = resolving_set(table);
  CHECK(found.unresolved == std::vector<Indices>{{1, 2}});
  CHECK((found.size == 1 && found.attainable_bound == 1));
  CHECK(resolving_set(tell_apart(table, {0, 1, 1})).resolves);
}
