#include <cmath>

#include "catch.hpp"
#include "graphs.hpp"
#include "spread/abc/conditional_logit.hpp"
#include "spread/goodness_of_fit.hpp"

using namespace metricdim;
using namespace metricdim::testing;
using Catch::Contains;

namespace {

Matrix readings_of(const Scenarios& scenarios, Index event, const Indices& sites) {
  Matrix row{1, length(sites), {}};
  for (const Index site : sites) row.values.push_back(scenarios.times(event, site));
  return row;
}

}  // namespace

TEST_CASE("Scenarios are simulated, placed on, assessed and located") {
  OwnedGraph club = famous("Zachary");
  Options model;
  model.variation = 0.1;
  const Scenarios train = simulate_spread(*club.get(), 6, {}, model);
  model.seed = 1;
  const Scenarios test = simulate_spread(*club.get(), 1, {}, model);
  REQUIRE(train.times.rows == 6 * 34);
  Options options;
  options.include = {3};
  const Placement placed = place_sensors(train, 8, options);
  REQUIRE(placed.size == 8);
  CHECK(placed.vertices[0] == 3);
  const Assessment promised = assess_landmarks(train, placed.vertices);
  const Assessment kept = assess_landmarks(train, placed.vertices, test, {});
  CHECK(promised.top_five > 0.85);
  CHECK(std::abs(promised.found - kept.found) < 0.2);
  const Matrix observed = readings_of(test, placed.vertices[1], placed.vertices);
  const std::vector<Match> matches = locate_vertex(train, placed.vertices, observed);
  CHECK(matches[0].vertex == placed.vertices[1]);
  CHECK(matches[0].fit > 0.001);
  options.candidates = Indices{3, 20};
  const std::vector<NextLandmark> next = next_landmark(train, {3}, {0.0}, options);
  REQUIRE(next.size() == 1);
  CHECK(next[0].vertex == 20);
}

TEST_CASE("Every model of a spread gives odds, whatever the threads") {
  OwnedGraph club = famous("Zachary");
  const Indices sensors{0, 4, 9, 16, 24, 29, 33};
  Matrix observed{1, 7, {1.2, 2.1, 3.3, 3.2, 2.9, std::nan(""), infinity}};
  Options options;
  options.metric = Metric::difference;
  options.variation = 0.3;
  options.top = 34;
  options.until = 3.5;
  const int kind = GENERATE(range(0, 5));
  if (kind == 1) options.sources = 2;
  if (kind >= 2) options.transmission = 0.7;
  if (kind == 3) options.transmission = options.variation = options.speed = std::nan("");
  if (kind == 4) {
    options.snapshot = true;
    observed.values = {1, 1, 0, 1, 0, std::nan(""), 0};
  }
  const std::vector<Match> matches = locate_vertex(*club.get(), sensors, observed, options);
  options.threads = 3;
  const std::vector<Match> again = locate_vertex(*club.get(), sensors, observed, options);
  REQUIRE(matches.size() == 34);
  double total = 0;
  for (std::size_t i = 0; i < matches.size(); ++i) {
    total += matches[i].probability;
    CHECK(again[i].probability == matches[i].probability);
  }
  CHECK(std::abs(total - options.sources) < 0.05);
  if (kind != 1) CHECK(next_landmark(*club.get(), sensors, observed.values, options)[0].gain > 0);
}

TEST_CASE("Scenarios whose parts do not fit are refused") {
  const Matrix times{2, 1, {1, infinity}};
  CHECK(spread_scenarios(times, {0, 1}).source.size() == 2);
  CHECK_THROWS_WITH(spread_scenarios(times, {0}), Contains("each of the 2 events"));
  CHECK_THROWS_WITH(spread_scenarios(times, {0, -1}), Contains("numbered from 0"));
  CHECK_THROWS_WITH(spread_scenarios({2, 2, {1}}, {0, 1}), Contains("rows and columns"));
  CHECK_THROWS_WITH(spread_scenarios({1, 1, {std::nan("")}}, {0}), Contains("Write Inf"));
  CHECK_THROWS_WITH(spread_scenarios(times, {0, 1}, {}, {0, 0}), Contains("sum above 0"));
  CHECK_THROWS_WITH(assess_landmarks(spread_scenarios(times, {0, 1}), {0}), Contains("single"));
}

TEST_CASE("A search from a sensor and one from a source see the same realisation") {
  Random random(1);
  Indices from;
  Indices to;
  for (Index edge = 0; edge < 90; ++edge) {
    from.push_back(random.below(30));
    to.push_back(random.below(30));
  }
  const EdgeList edges{30, from.size(), true,
                       [&](std::size_t first, std::size_t count, Index* tails, Index* heads) {
                         std::copy_n(from.data() + first, count, tails);
                         std::copy_n(to.data() + first, count, heads);
                       }};
  Options options;
  options.mode = Mode::in;
  options.variation = options.transmission = std::nan("");
  Call call(edges, options);
  Tables tables(call, Lengths::as_given);
  const spread::Model model(tables);
  const spread::Simulator simulator(model, call.context);
  Index reached = 0;
  for (Index id = 0; id < 200; ++id) {
    // Few sites leave most of the work to Dijkstra's algorithm, and many to the sweeps.
    Indices sites(1 + id % 12);
    for (Index& site : sites) site = random.below(30);
    Indices order = simulator.sweep_order();
    if (id % 5 == 0) random.shuffle(order);
    const std::vector<double> all = simulator.times_to(sites, id, order);
    for (Index start = 0; start < 30; ++start) {
      const std::vector<double> forward = simulator.replay({start, id}, sites);
      for (std::size_t i = 0; i < sites.size(); ++i) {
        const double backward = all[sites.size() * start + i];
        CHECK((forward[i] == backward || std::abs(forward[i] - backward) < 1e-9));
      }
      reached += forward[0] < infinity ? 1 : 0;
    }
  }
  CHECK(reached > 30 * 40);
  CHECK(reached < 30 * 190);
}

TEST_CASE("A conditional logit finds the weights that its choices were drawn with") {
  Random random(1);
  const spread::Statistics truth{1, -0.5, 0, 0.25, 0, 0, 0.75, 0};
  std::vector<spread::ChoiceSet> sets(5000, spread::ChoiceSet(6));
  for (spread::ChoiceSet& set : sets) {
    // The best score with a Gumbel error is drawn by the logit's odds.
    double best = -infinity;
    for (spread::Alternative& choice : set) {
      for (double& value : choice.statistics) value = draw_normal(random);
      const double score = std::inner_product(truth.begin(), truth.end(), choice.statistics.begin(),
                                              -std::log(-std::log(draw_uniform(random))));
      if (score > best) std::swap(choice, set[0]);
      best = std::max(best, score);
    }
  }
  const spread::ConditionalLogit logit(sets);
  for (int i = 0; i < spread::statistic_count; ++i) {
    spread::Statistics unit{};
    unit[i] = 1;
    CHECK(std::abs(logit.score(unit) - truth[i]) < 0.07);
  }
}

TEST_CASE("The p-value of a misfit follows a power tail past the sample") {
  std::vector<double> own;
  own.reserve(1000);
  for (int i = 0; i < 1000; ++i) own.push_back(std::pow((i + 0.5) / 1000, -0.5));
  const spread::NullDistribution null(own);
  for (const double misfit : {1.0, 2.0, 10.0, 300.0}) {
    CHECK(std::abs(std::log(null.p_value(misfit) * misfit * misfit)) < 0.2);
  }
}
