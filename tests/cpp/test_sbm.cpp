#include "catch.hpp"
#include "graphs.hpp"
#include "plain_bound.hpp"

using namespace metricdim;
using namespace metricdim::testing;

TEST_CASE("A model goes from igraph's types to a fit, a plan and a draw") {
  OwnedMatrix probabilities(
      [](igraph_matrix_t* matrix) { return igraph_matrix_init(matrix, 2, 2); });
  igraph_matrix_fill(probabilities.get(), 0.3);
  MATRIX(*probabilities.get(), 0, 1) = 0.1;
  OwnedIntegers sizes = integers({150, 250});
  CHECK_THROWS_WITH(sbm_model(*probabilities.get(), *sizes.get()), Catch::Contains("symmetric"));
  const SbmModel model = sbm_model(*probabilities.get(), *sizes.get(), true);
  OwnedGraph graph = sampled(model, 1);
  Counts blocks(150, 0);
  blocks.resize(400, 1);
  const SbmModel fit = sbm_fit(*graph.get(), *integers(blocks).get());
  CHECK(fit.directed);
  CHECK(fit.probability(0, 1) == Approx(0.1).margin(0.01));
  CHECK(fit.probability(1, 0) == Approx(0.3).margin(0.01));

  MineOptions options;
  options.alpha = 1e-6;
  options.mode = Mode::in;
  const Indices landmarks = sbm_landmarks(sbm_mine(model, options).counts, *integers(blocks).get());
  CHECK(textbook::resolves(byte_table(*graph.get(), Metric::adjacency, Mode::in), landmarks));
  CHECK(sbm_diameter(model).regime == Regime::at_most_two);
}

TEST_CASE("A study can be cut into ranges") {
  const SbmModel model = sbm_example("karate", 300);
  const Counts counts{15, 15};
  SimulateOptions options;
  const Simulation whole = sbm_simulate(model, counts, options);
  CHECK(whole.mean_collisions ==
        Approx(plain_bound(model, counts, Pairs::remaining)).epsilon(0.05));
  options.reps = 500;
  const double first_half = sbm_simulate(model, counts, options).collisions;
  options.first_rep = 500;
  CHECK(first_half + sbm_simulate(model, counts, options).collisions == whole.collisions);
}

TEST_CASE("Too many communities are refused at once") {
  CHECK_THROWS_WITH(sbm_model({}, Counts(257, 1)), Catch::Contains("limit is 256"));
}
