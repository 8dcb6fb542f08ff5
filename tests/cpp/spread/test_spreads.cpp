#include <cmath>

#include "catch.hpp"
#include "graphs.hpp"
#include "spread/gaussian/batch_simulator.hpp"
#include "spread/path_tree.hpp"
#include "spread/sampling.hpp"

using namespace metricdim;
using namespace metricdim::testing;
using Catch::Contains;

namespace {

/// Bellman and Ford's search, on the times of one spread.
std::vector<float> quickest_times(const spread::ArcTimes& arcs, Index start, Index batch,
                                  Index lane) {
  const Adjacency& graph = arcs.graph();
  std::vector<float> times(graph.vertex_count(), std::numeric_limits<float>::infinity());
  times[start] = 0;
  for (Index round = 0; round < graph.vertex_count(); ++round) {
    for (Index vertex = 0; vertex < graph.vertex_count(); ++vertex) {
      const float* arc = arcs.from(vertex, batch);
      for (const Index neighbour : graph.neighbours(vertex)) {
        times[neighbour] = std::min(times[neighbour], times[vertex] + arc[lane]);
        arc += arcs.lanes();
      }
    }
  }
  return times;
}

}  // namespace

TEST_CASE("Delays have mean 1 and the variation that was asked for") {
  const double variation = GENERATE(0.05, 0.25, 1.0, 1.5);
  Random random(1);
  constexpr int draws = 40000;
  double sum = 0;
  double squares = 0;
  for (int i = 0; i < draws; ++i) {
    const double delay = spread::draw_delay(variation, random);
    sum += delay;
    squares += (delay - 1) * (delay - 1);
  }
  CHECK(std::abs(sum / draws - 1) < 4 * variation / std::sqrt(draws));
  CHECK(std::abs(std::sqrt(squares / draws) / variation - 1) < 0.04);
  const std::vector<double> typical = spread::delay_quantiles(variation, 32);
  CHECK(std::abs(std::accumulate(typical.begin(), typical.end(), 0.0) - 32) < 1e-9);
}

TEST_CASE("One search finds the quickest times of many spreads") {
  Random random(GENERATE(range(0, 6)));
  OwnedGraph graph = messy(70, 200, true, random);
  Options options;
  options.mode = static_cast<Mode>(random.below(3));
  for (Index edge = 0; edge < 200; ++edge) options.weights.push_back(random.below(4));
  Call call(edges_of(*graph.get()), options);
  Tables tables(call, Lengths::as_given);
  const spread::ArcTimes arcs(tables.network(), GENERATE(0.25, 3.0), 64, 1, 64);
  spread::PathTree paths(tables.network(), spread::PathTree::to_sensor, 1);
  spread::LaneSearch search(arcs, tables.context());
  paths.search(0, infinity);
  search.run(paths.reached(), 1);
  const Index lane = random.below(arcs.lanes());
  const std::vector<float> expected = quickest_times(arcs, 0, 1, lane);
  Index wrong = 0;
  for (Index i = 0; i < length(paths.reached()); ++i) {
    wrong += search.times(i)[lane] == expected[paths.reached()[i]] ? 0 : 1;
  }
  CHECK(wrong == 0);
}

TEST_CASE("Sensors are placed within their budget, and their probabilities are calibrated") {
  Random random(GENERATE(range(0, 2)));
  OwnedGraph graph = messy(60, 25, false, random, 60);
  Options options;
  options.metric = GENERATE(Metric::distance, Metric::difference);
  options.variation = 0.3;
  options.include = {5};
  options.max_cost = 12;
  for (Index vertex = 0; vertex < 60; ++vertex) options.costs.push_back(1 + random.below(4));
  const ResolvingSet set = resolving_set(*graph.get(), options);
  double cost = 0;
  for (const Index vertex : set.vertices) cost += options.costs[vertex];
  CHECK(set.vertices[0] == 5);
  CHECK(cost <= 12);
  CHECK(set.size >= 6);
  CHECK(set.variation == 0.3);

  options.reps = 400;
  const Assessment worth = assess_landmarks(*graph.get(), set.vertices, options);
  double shortlisted = 0;
  for (const Trial& trial : worth.trials) shortlisted += trial.shortlisted;
  CHECK(shortlisted > 0.86 * 400);
  CHECK(worth.conf_int.lower < worth.found);
  CHECK(worth.found >
        assess_landmarks(*graph.get(), all_indices(set.size), options).conf_int.upper);

  options.first_rep = 399;
  options.reps = 1;
  CHECK(assess_landmarks(*graph.get(), set.vertices, options).trials[0].probability ==
        worth.trials[399].probability);
}

TEST_CASE("Noise in a matrix gives the Gaussian odds") {
  const std::vector<double> values{0, 1, 3};
  Options options;
  options.noise = 1;
  const std::vector<Match> matches =
      locate_vertex(MatrixView{3, 1, values.data()}, {0}, {1, 1, {1.0}}, options);
  CHECK(matches[0].vertex == 1);
  CHECK(std::abs(matches[0].probability - 1 / (1 + std::exp(-0.5) + std::exp(-2.0))) < 1e-9);
}

TEST_CASE("Results name their estimator, which can be chosen") {
  OwnedGraph graph = famous("Petersen");
  const Indices sensors{0, 2, 8};
  const Matrix observed{1, 3, {1, 1, 2}};
  Options options;
  options.reps = 20;
  CHECK(locate_vertex(*graph.get(), sensors, observed, options)[0].estimator ==
        Estimator::residuals);
  options.variation = GENERATE(0.2, 1.0);
  options.estimator = GENERATE(Estimator::gaussian, Estimator::examples);
  CHECK(locate_vertex(*graph.get(), sensors, observed, options)[0].estimator == options.estimator);
  CHECK(next_landmark(*graph.get(), sensors, observed.values, options)[0].estimator ==
        options.estimator);
  CHECK(assess_landmarks(*graph.get(), sensors, options).estimator == options.estimator);
  const Placement placed = place_sensors(*graph.get(), 2, options);
  CHECK(placed.estimator == options.estimator);
  CHECK(placed.seen == 1);
  options.estimator = Estimator::residuals;
  CHECK_THROWS_WITH(locate_vertex(*graph.get(), sensors, observed, options), Contains("no odds"));
}

TEST_CASE("A spread with bad options is refused") {
  OwnedGraph graph = famous("Petersen");
  Options options;
  options.variation = 0.2;
  CHECK_THROWS_WITH(resolving_set(*graph.get(), options), Contains("max_size"));
  CHECK_THROWS_WITH(metric_dimension(*graph.get(), options), Contains("none is smallest"));
  options.prior = {1, 2};
  CHECK_THROWS_WITH(assess_landmarks(*graph.get(), {0}, options), Contains("10 possible sources"));
  options.prior.clear();
  options.variation = -1;
  CHECK_THROWS_WITH(locate_vertex(*graph.get(), {0}, {1, 1, {1.0}}, options),
                    Contains("`variation` must be"));
}
