#include <catch2/catch.hpp>

#include "graphs.hpp"

using namespace metricdim;
using namespace metricdim::testing;

namespace {

SbmModel random_model(Index blocks, Count largest, Random& random) {
  SbmModel model{std::vector<double>(std::size_t{1} * blocks * blocks), {}, false};
  const bool has_extremes = random.below(2) == 0;
  for (Index j = 0; j < blocks; ++j) {
    model.block_sizes.push_back(random.below(5) == 0 ? random.below(2) : random.below(largest + 1));
    for (Index i = 0; i <= j; ++i) {
      const double p =
          has_extremes && random.below(3) == 0 ? random.below(2) : random.below(1000) / 1000.0;
      model.pref_matrix[i + blocks * j] = model.pref_matrix[j + blocks * i] = p;
    }
  }
  return model;
}

double plain_bound(const SbmModel& model, const Counts& counts, Pairs pairs) {
  const auto left = [&](Index i) {
    return static_cast<double>(model.block_sizes[i] - (pairs == Pairs::remaining ? counts[i] : 0));
  };
  double sum = 0;
  for (Index j = 0; j < model.block_count(); ++j) {
    for (Index i = 0; i <= j; ++i) {
      double term = i == j ? left(i) * (left(i) - 1) / 2 : left(i) * left(j);
      for (Index l = 0; l < model.block_count(); ++l) {
        const double p = model.probability(i, l);
        const double q = model.probability(j, l);
        term *= std::pow(p * q + (1 - p) * (1 - q), counts[l]);
      }
      sum += term;
    }
  }
  return sum;
}

/// -1 when no plan is feasible.
Count brute_size(const SbmModel& model, const MineOptions& options) {
  Count smallest = -1;
  Counts counts(model.block_sizes.size(), 0);
  for (std::size_t block = 0; block < counts.size();) {
    const Count size = std::accumulate(counts.begin(), counts.end(), Count{0});
    if ((smallest < 0 || size < smallest) &&
        plain_bound(model, counts, options.pairs) <= options.alpha) {
      smallest = size;
    }
    for (block = 0; block < counts.size() && ++counts[block] > model.block_sizes[block]; ++block) {
      counts[block] = 0;
    }
  }
  return smallest;
}

}  // namespace

TEST_CASE("Branch and walk agree with brute force on thousands of small models") {
  const int seed = GENERATE(range(0, 4000));
  CAPTURE(seed);
  Random random(seed);
  const Index blocks = 1 + random.below(5);
  const SbmModel model = random_model(blocks, 40 / blocks - 2, random);
  MineOptions options;
  options.pairs = static_cast<Pairs>(random.below(2));
  options.alpha = std::exp(-0.011 * (1 + random.below(700)));
  const Count truth = brute_size(model, options);
  if (truth < 0) {
    CHECK_THROWS_WITH(sbm_mine(model, options), Catch::Contains("infeasible"));
    return;
  }
  for (const Solver solver : {Solver::walk, Solver::branch, Solver::greedy}) {
    options.solver = solver;
    const Allocation plan = sbm_mine(model, options);
    CHECK(plain_bound(model, plan.counts, options.pairs) <= options.alpha);
    CHECK(plan.lower_bound <= truth);
    if (solver != Solver::greedy) CHECK((plan.optimal && plan.size == truth));
  }
}

TEST_CASE("Branch agrees with the walk on sparse models too large for brute force") {
  const int seed = GENERATE(range(0, 150));
  CAPTURE(seed);
  Random random(seed);
  SbmModel model = random_model(2 + random.below(2), 400, random);
  for (double& p : model.pref_matrix) p /= 8;
  MineOptions options;
  const Allocation branched = sbm_mine(model, options);
  options.solver = Solver::walk;
  CHECK(branched.optimal);
  CHECK(branched.size == sbm_mine(model, options).size);
}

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
