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

namespace {

OwnedGraph uneven_graph(bool directed, Word seed) {
  igraph_rng_seed(igraph_rng_default(), seed);
  return OwnedGraph([&](igraph_t* graph) {
    return igraph_barabasi_game(graph, 150, 1, 4, nullptr, false, 1, directed,
                                IGRAPH_BARABASI_PSUMTREE, nullptr);
  });
}

/// The mean number of pairs that a draw leaves together, pair by pair.
double exact_collisions(const textbook::ByteTable& table, const SbmModel& fit,
                        const Counts& counts) {
  double sum = 0;
  for (std::size_t second = 0; second < table.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      Counts left = fit.block_sizes;
      double chance = 1;
      for (std::size_t landmark = 0; landmark < table.size() && chance > 0; ++landmark) {
        if (table[landmark][first] == table[landmark][second]) continue;
        const Index block = fit.membership[landmark];
        chance *= 1 - static_cast<double>(counts[block]) / static_cast<double>(left[block]--);
      }
      sum += chance;
    }
  }
  return sum;
}

}  // namespace

TEST_CASE("A plan by degree holds on its graph, and draws that graph's vertices") {
  const bool directed = GENERATE(false, true);
  OwnedGraph graph = uneven_graph(directed, 1);
  Counts communities;
  for (Index vertex = 0; vertex < 150; ++vertex) communities.push_back(vertex % 2);
  FitOptions by_degree;
  by_degree.by_degree = true;
  const SbmModel fit = sbm_fit(*graph.get(), *integers(communities).get(), by_degree);
  CHECK(by_community(fit.block_sizes, fit) == Counts{75, 75});

  MineOptions options;
  options.mode = directed ? Mode::out : Mode::all;
  const Allocation plan = sbm_mine(fit, options);
  const textbook::ByteTable table = byte_table(*graph.get(), Metric::adjacency, options.mode);
  CHECK(plan.size < 150);
  CHECK(exact_collisions(table, fit, plan.counts) <= options.alpha);
  CHECK(plan.network_collisions <= options.alpha);
  Counts drawn(plan.counts.size(), 0);
  for (const Count vertex : sbm_landmarks(plan.counts, fit)) ++drawn[fit.membership[vertex]];
  CHECK(drawn == plan.counts);

  Options search;
  search.method = Method::mine;
  search.mode = options.mode;
  search.metric = Metric::adjacency;
  search.model = fit;
  const ResolvingSet found = resolving_set(*graph.get(), search);
  CHECK(found.size == plan.size);
  CHECK(textbook::resolves(table, found.vertices));

  // A sample has the fit's probabilities only if its vertices are in their classes.
  const Counts classes(fit.membership.begin(), fit.membership.end());
  const SbmModel again = sbm_fit(*sampled(fit, 1).get(), *integers(classes).get());
  for (std::size_t at = 0; at < fit.pref_matrix.size(); ++at) {
    if (fit.pref_matrix[at] == 0) REQUIRE(again.pref_matrix[at] == 0);
  }

  SbmModel broken = fit;
  broken.edges[0] = 150;
  CHECK_THROWS_WITH(sbm_mine(broken), Catch::Contains("`edges`"));
}

TEST_CASE("A study on a graph finds its true mean of colliding pairs") {
  OwnedGraph graph = uneven_graph(true, 2);
  const SbmModel fit = sbm_fit(*graph.get());
  Counts counts = fit.block_sizes;
  for (Count& count : counts) count = count * 2 / 3;
  SimulateOptions options;
  options.mode = GENERATE(Mode::all, Mode::out, Mode::in);
  options.reps = 4000;
  const Simulation study = sbm_simulate(fit, counts, *graph.get(), options);
  const textbook::ByteTable table = byte_table(*graph.get(), Metric::adjacency, options.mode);
  CHECK(study.mean_collisions == Approx(exact_collisions(table, fit, counts)).epsilon(0.08));
  const Counts blocks(fit.membership.begin(), fit.membership.end());
  const SbmModel plain = sbm_model(fit.pref_matrix, fit.block_sizes, true);
  CHECK(sbm_simulate(plain, counts, *graph.get(), *integers(blocks).get(), options).collisions ==
        study.collisions);
  CHECK_THROWS_WITH(sbm_simulate(fit, counts, *famous("Petersen").get()),
                    Catch::Contains("10 vertices"));
}

TEST_CASE("A fit counts its pairs, heeds the sides, and plans for its error at any size") {
  // Zachary's members 0 to 16 and 17 to 33.
  OwnedGraph club = famous("Zachary");
  Counts halves(34, 0);
  std::fill(halves.begin() + 17, halves.end(), 1);
  const SbmModel fit = sbm_fit(*club.get(), *integers(halves).get());
  CHECK(fit.observed_pairs == std::vector<double>{136, 289, 289, 136});
  CHECK(fit.observed_edges[0] + fit.observed_edges[1] + fit.observed_edges[3] == 78);

  MineOptions options;
  const Allocation plain = sbm_mine(sbm_rescale(fit, 10000));
  options.confidence = 0.95;
  const Allocation sure = sbm_mine(sbm_rescale(fit, 10000), options);
  CHECK((plain.chance < 0.7 && sure.chance >= 0.95 && sure.size > plain.size));
  CHECK(sbm_mine(sbm_rescale(fit, Count{1} << 50), options).size > sure.size);
  CHECK_THROWS_AS(sbm_mine(sbm_example("karate"), options), Error);

  FitOptions sided;
  sided.type.assign(halves.begin(), halves.end());
  CHECK_THROWS_AS(sbm_fit(*club.get(), *integers(halves).get(), sided), Error);
  OwnedGraph across = sampled(sbm_model({0, 0.3, 0.3, 0}, {17, 17}), 1);
  CHECK(sbm_fit(*across.get(), *integers(halves).get(), sided).observed_pairs ==
        std::vector<double>{0, 289, 289, 0});
}

TEST_CASE("By distance, a landmark in a clique tells no other two of its vertices apart") {
  SimulateOptions options;
  options.metric = Metric::distance;
  options.reps = 20;
  const SbmModel cliques = sbm_model({1, 0, 0, 1}, {4, 5});
  CHECK(sbm_simulate(cliques, {1, 1}, options).mean_collisions == 3 + 6);
  CHECK(sbm_simulate(cliques, {1, 1}, *sampled(cliques, 1).get(), options).mean_collisions == 9);
  CHECK(sbm_simulate(cliques, {3, 4}, options).failures == 0);
}
