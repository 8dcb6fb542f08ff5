#include "cover/outside.hpp"

#include "cover/greedy.hpp"
#include "support/fail.hpp"

namespace metricdim::cover {
namespace {

/// Solvers work in floating point, and promise their bounds to about this relative precision.
constexpr double solver_precision = 1e-6;

template <class... Parts>
[[noreturn]] void distrust(const Parts&... parts) {
  fail("The outside `solver` gave a wrong answer: ", parts..., ".\nUse the built-in solver.");
}

}  // namespace

void solve_outside(Part& part, const CoverSolver& solver, double seconds) {
  const Instance& instance = part.instance();
  CoverProblem problem{instance.costs,     {0},    instance.needs.sets().members(), {},
                       part.best().chosen, seconds};
  for (Index need = 0; need < instance.needs.size(); ++need) {
    problem.starts.push_back(problem.starts.back() + instance.needs[need].size());
    problem.demands.push_back(instance.needs.demand(need));
  }
  const CoverAnswer answer = solver(problem);
  for (const Index item : answer.chosen) {
    if (item < 0 || item >= instance.items()) distrust("there is no item ", item);
  }
  if (!answer.chosen.empty()) {
    if (!instance.is_covered_by(answer.chosen)) distrust("its choice misses a need");
    part.offer(complete(instance, answer.chosen));
  }
  if (!(answer.bound > 0)) return;
  const double doubt = solver_precision * part.cost();
  if (answer.bound - doubt > part.cost()) {
    distrust("its bound is ", answer.bound, ", but a choice costs ", part.cost());
  }
  const bool meets_cost = !instance.whole && answer.bound + doubt >= part.cost();
  part.raise_bound(meets_cost ? part.cost() : instance.proved_by(answer.bound - doubt));
}

}  // namespace metricdim::cover
