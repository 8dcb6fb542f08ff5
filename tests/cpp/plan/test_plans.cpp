#include "catch.hpp"
#include "plain_bound.hpp"
#include "plan/bound_tightening.hpp"
#include "plan/joint_bound.hpp"
#include "plan/split.hpp"
#include "support/random.hpp"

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

/// Every allocation whose bound is at most alpha, smallest first.
std::vector<Counts> all_plans(const SbmModel& model, const MineOptions& options) {
  std::vector<Counts> plans;
  Counts counts(model.block_sizes.size(), 0);
  for (std::size_t block = 0; block < counts.size();) {
    if (plain_bound(model, counts, options.pairs) <= options.alpha) plans.push_back(counts);
    for (block = 0; block < counts.size() && ++counts[block] > model.block_sizes[block]; ++block) {
      counts[block] = 0;
    }
  }
  std::sort(plans.begin(), plans.end(),
            [](const Counts& left, const Counts& right) { return total(left) < total(right); });
  return plans;
}

bool holds(const Box& box, const Counts& counts) {
  return std::equal(counts.begin(), counts.end(), box.low.begin(), std::greater_equal<>()) &&
         std::equal(counts.begin(), counts.end(), box.high.begin(), std::less_equal<>());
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
  const std::vector<Counts> plans = all_plans(model, options);
  if (plans.empty()) {
    CHECK_THROWS_WITH(sbm_mine(model, options), Catch::Contains("infeasible"));
    return;
  }
  const Count truth = total(plans[0]);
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

// A wrong cut changes no result while the first plan found is optimal, so cuts are tested directly.
TEST_CASE("Neither the relaxation nor bound tightening cuts off a plan") {
  const int seed = GENERATE(range(0, 600));
  CAPTURE(seed);
  Random random(seed);
  const Index blocks = 2 + random.below(3);
  SbmModel model = random_model(blocks, blocks == 4 ? 14 : 140 / (blocks * blocks) * 2, random);
  const double scale = 1.0 / (1 + random.below(6));
  for (double& p : model.pref_matrix) p *= scale;
  MineOptions options;
  options.alpha = std::exp(-0.011 * (1 + random.below(700)));
  const std::vector<Counts> plans = all_plans(model, options);
  const Counts& sizes = model.block_sizes;
  const Count size = std::min(total(plans[0]) + random.below(3), total(sizes));

  Context context(options);
  Planning planning{CollisionBound(model, Pairs::remaining, Mode::all), std::log(options.alpha),
                    context, infinity};
  Relaxation relaxation(planning);
  Box box{size, Counts(blocks, 0), sizes, Vector(blocks, 0)};
  for (int round = 0; round < 3; ++round) {
    REQUIRE(relaxation.leaves_open(box));
    REQUIRE(tighten_bounds(planning, relaxation, box,
                           shortfalls_at(planning.bound, relaxation, box).chords));
  }
  for (const Counts& plan : plans) {
    if (total(plan) <= size) CHECK(holds(box.for_size(total(plan), sizes), plan));
  }
}

TEST_CASE("Plans are proved for blocks that the landmarks could use up") {
  const int seed = GENERATE(range(0, 3));
  Random random(seed);
  SbmModel model = random_model(24, 1, random);
  for (Index j = 0; j < 24; ++j) {
    model.block_sizes[j] = 60 + random.below(100);
    for (Index i = 0; i < 24; ++i) {
      model.pref_matrix[i + 24 * j] = i == j ? 0.2 + 0.01 * i : 0.01 + model.probability(i, j) / 50;
    }
  }
  const Allocation plan = sbm_mine(model);
  CHECK(plan.size > 160);
  CHECK(plan.optimal);
  CHECK(plain_bound(model, plan.counts, Pairs::remaining) <= 0.01);
}

TEST_CASE("The local search's bound is the model's, and predicts each step") {
  Random random(GENERATE(range(0, 60)));
  const SbmModel model = random_model(1 + random.below(4), 9, random);
  const Pairs pairs = random.below(2) == 0 ? Pairs::all : Pairs::remaining;
  JointBound bound(CollisionBound(model, pairs, Mode::all));
  const auto is_bound_at = [&](const Counts& counts, double log_value, double scale) {
    return std::exp(log_value) == Approx(plain_bound(model, counts, pairs)).margin(1e-12 * scale);
  };
  for (int move = 0; move < 8; ++move) {
    const Index block = random.below(model.block_count());
    bound.set(block, random.below(model.block_sizes[block] + 1));
    Counts counts = bound.counts();
    CHECK(is_bound_at(counts, bound.log_value(), 1e-30));
    const double scale = std::exp(bound.log_value()) + 1e-30;
    const JointBound::Steps steps = bound.steps();
    if (++counts[block] <= model.block_sizes[block]) {
      CHECK(is_bound_at(counts, steps.added[block], scale));
    }
    if ((counts[block] -= 2) >= 0) CHECK(is_bound_at(counts, steps.removed[block], scale));
  }
}
