#include <cmath>

#include "catch.hpp"
#include "graph/length_scale.hpp"
#include "hitting_set/outside.hpp"
#include "solve/entry.hpp"
#include "support/total.hpp"

namespace metricdim {
namespace {

/// The ends of each edge, one after the other.
ResolvingSet prove_edges(Index vertices, const Indices& ends, const Options& options) {
  const auto read = [&](std::size_t first, std::size_t count, Index* from, Index* to) {
    for (std::size_t i = 0; i < count; ++i) {
      from[i] = ends[2 * (first + i)];
      to[i] = ends[2 * (first + i) + 1];
    }
  };
  Call call(EdgeList{vertices, ends.size() / 2, false, read}, options);
  return metric_dimension(call);
}

}  // namespace

TEST_CASE("Totals of whole numbers are exact in any order") {
  Random random(GENERATE(range(0, 50)));
  std::vector<double> terms;
  std::int64_t high = 0;
  std::int64_t low = 0;
  for (int i = 0; i < 200; ++i) {
    const bool is_high = random.below(2) == 0;
    const std::int64_t digits = random.below(1 << 30);
    (is_high ? high : low) += digits;
    terms.push_back(std::ldexp(static_cast<double>(digits), is_high ? 60 : 0));
  }
  Total total;
  for (const double term : terms) total += term;
  CHECK(total - std::ldexp(static_cast<double>(high), 60) == static_cast<double>(low));
  CHECK((total < total + 1 && total - 1 < total && Total(total.rounded_down()) <= total));
  random.shuffle(terms);
  for (const double term : terms) total -= term;
  CHECK(total == 0);
}

TEST_CASE("Whole numbers are found again in any unit") {
  const double unit = GENERATE(0.1, 0.001, 1.0 / 3, 0.3048, 3.141592653589793, 1e-250, 1e250);
  Random random(GENERATE(range(0, 20)));
  std::vector<double> whole{2000, 2001};
  for (int i = 0; i < 100; ++i) whole.push_back(random.below(100000));
  std::vector<double> weights = whole;
  for (double& weight : weights) weight *= unit;
  const LengthScale length_scale(weights);
  CHECK(length_scale.weights() == whole);
  CHECK((length_scale.limit(7 * unit) == 7 && length_scale.limit(7.9 * unit) == 7.5));
  CHECK((length_scale.limit(unit / 1000) == 0.5 && length_scale.limit(0) == 0));
  CHECK(std::abs(length_scale.length(7) / unit - 7) < 1e-12);
}

TEST_CASE("An enormous edge is brought down, but a tiny one is left to rounding") {
  const LengthScale length_scale({0.1, 0.2, 0.3, 1e300, 2e300});
  const double stride = length_scale.weights()[3];
  CHECK(length_scale.weights() == std::vector<double>{1, 2, 3, stride, 2 * stride});
  CHECK((stride > 4 * 6 && stride < 100));
  CHECK((length_scale.limit(1e20) > 2 * 6 && length_scale.limit(1e20) < stride - 2 * 6));
  CHECK((length_scale.limit(1e300) == stride && length_scale.length(stride + 2) == 1e300));
  const std::vector<double> noisy{0.1 + 0.2 - 0.3, 1, 2};
  CHECK(LengthScale(noisy).weights() == noisy);
}

TEST_CASE("A prohibitive cost leaves the cheapest set, and an infinite one is no candidate") {
  Options options;
  options.metric = Metric::adjacency;
  options.costs = {2, 1, 9, 3, 9, GENERATE(1e8, 1e12, 1e300, infinity)};
  const ResolvingSet found = prove_edges(6, {0, 1, 0, 2, 2, 4, 3, 5, 4, 5}, options);
  CHECK((found.optimal && found.cost == 6 && found.cost_bound == 6));
}

TEST_CASE("The ends of an edge of length 0 need a radius above 0") {
  Options options;
  options.weights = {0, 1};
  const ResolvingSet plain = prove_edges(3, {0, 1, 1, 2}, options);
  CHECK((!plain.resolves && plain.workable_radius == 0.5));
  options.radius = plain.workable_radius;
  CHECK(prove_edges(3, {0, 1, 1, 2}, options).size == 1);
}

TEST_CASE("An outside solver closes a part only by calling it optimal, in digits that it has") {
  const Control control;
  Context context(control);
  const auto bound_after = [&](double dear, double gap, std::optional<bool> optimal) {
    hitting_set::Instance instance{{dear, dear + 1, 1, 2}, {}};
    instance.constraints.add(Indices{0, 1});
    instance.constraints.add(Indices{1, 2, 3});
    hitting_set::Part part(instance, Indices{0, 2}, nullptr, 0, context);
    const auto solver = [&](const CoverProblem& problem) {
      return CoverAnswer{problem.best, dear + 1 - gap, optimal};
    };
    hitting_set::solve_outside(part, solver, 1, context);
    return part.best().bound.value();
  };
  CHECK(bound_after(100, 0, true) == 101);
  CHECK(bound_after(100, 0, {}) == 101);
  CHECK(bound_after(100, 0, false) == 100);
  CHECK(bound_after(100, 0.5, {}) == 100);
  CHECK(bound_after(100, 10.5, false) == 91);
  CHECK((bound_after(1e8, 0, true) < 1e8 && bound_after(1e8, 0, true) > 0.9999e8));
}

TEST_CASE("An outside solver's wrong answers are refused, and its exceptions pass through") {
  const Control control;
  Context context(control);
  const auto with = [&](const CoverSolver& solver) {
    hitting_set::Instance instance{{1, 1, 1}, {}};
    instance.constraints.add(Indices{0, 1});
    instance.constraints.add(Indices{1, 2});
    hitting_set::Part part(instance, Indices{1}, nullptr, 0, context);
    // Until its own bounds are spent, a part gains more from the built-in solver.
    CHECK_FALSE(hitting_set::suits_outside_solver(part, infinity));
    hitting_set::solve_outside(part, solver, 1, context);
  };
  struct Stop {};
  CHECK_THROWS_AS(with([](const CoverProblem&) { return CoverAnswer{{0}, 1}; }), Error);
  CHECK_THROWS_AS(with([](const CoverProblem&) { return CoverAnswer{{-1}, 1}; }), Error);
  CHECK_THROWS_AS(with([](const CoverProblem&) { return CoverAnswer{{}, 1e6}; }), Error);
  CHECK_THROWS_AS(with([](const CoverProblem&) -> CoverAnswer { throw Stop{}; }), Stop);
}

}  // namespace metricdim
