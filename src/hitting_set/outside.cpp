#include "hitting_set/outside.hpp"

#include <cmath>

#include "hitting_set/greedy.hpp"
#include "support/fail.hpp"
#include "support/ticks.hpp"

namespace metricdim::hitting_set {
namespace {

/// Solvers work in floating point, and promise their bounds, and that a choice is whole, to about
/// this relative precision.
constexpr double solver_precision = 1e-6;
/// Dearer costs are divided for the solver, which would take them for infinite or lose its way.
constexpr double max_solver_cost = 0x1p40;
/// Members of constraints for each second. On the adjacency problems of power and road networks,
/// HiGHS 1.15 raised the bound of parts within this rate, and of none that was twice as large.
constexpr double outside_members_per_second = 1e4;

template <class... Parts>
[[noreturn]] void distrust(const Parts&... parts) {
  fail("The outside `solver` gave a wrong answer: ", parts..., ".\nUse the built-in solver.");
}

}  // namespace

bool suits_outside_solver(const Part& part, double seconds) {
  return part.has_only_branching_left() && seconds > part.outside_seconds &&
         part.instance().constraints.entries() <= outside_members_per_second * seconds;
}

void solve_outside(Part& part, const CoverSolver& solver, double seconds, Context& context) {
  const Instance& instance = part.instance();
  CoverProblem problem{instance.costs,     {0},    instance.constraints.sets().members(), {},
                       part.best().chosen, seconds};
  const double unit = binary_unit(instance.costs);
  const double dearest = *std::max_element(instance.costs.begin(), instance.costs.end());
  const double divisor = std::max(unit, dearest / max_solver_cost);
  for (double& cost : problem.costs) cost = std::max(std::floor(cost / divisor), 1.0);
  for (Index constraint = 0; constraint < instance.constraints.size(); ++constraint) {
    problem.starts.push_back(problem.starts.back() + instance.constraints[constraint].size());
    problem.demands.push_back(instance.constraints.demand(constraint));
  }
  CoverAnswer answer;
  context.run_beside([&] { answer = solver(problem); },
                     [&] {
                       part.plan(work::moment, Part::Turn::search_in_one_lane);
                       for (std::size_t lane = 0; lane < lanes; ++lane) part.run(lane);
                       part.merge();
                     });
  for (const Index item : answer.chosen) {
    if (item < 0 || item >= instance.items()) distrust("there is no item ", item);
  }
  if (!answer.chosen.empty()) {
    if (!instance.is_covered_by(answer.chosen)) distrust("its choice misses a constraint");
    part.offer(complete(instance, answer.chosen));
  }
  const double chosen_cost = instance.cost_of(answer.chosen).value() / divisor;
  const bool is_optimal = !answer.chosen.empty() &&
                          answer.optimal.value_or(answer.bound + solver_precision >= chosen_cost);
  // With dearer items, a value that the solver rounds to 0 can hide a whole unit of cost.
  const bool sees_units = solver_precision * dearest <= unit;
  // Scaled costs that were raised to 1 can each have added that much to the bound.
  const double raised = divisor > unit ? instance.items() : 0;
  const double bound = (answer.bound * (1 - solver_precision) - raised) * divisor -
                       (sees_units ? 0 : solver_precision * dearest);
  if (bound > part.cost()) {
    distrust("its bound is ", answer.bound, ", but a choice costs ", part.cost().value() / divisor);
  }
  if (is_optimal && sees_units) {
    if (instance.cost_of(answer.chosen) > part.cost()) distrust("its optimum is not the cheapest");
    part.raise_bound(part.cost());
  } else if (bound > 0) {
    part.raise_bound(std::min<Total>(std::ceil(bound), part.cost() - unit));
  }
}

}  // namespace metricdim::hitting_set
