#include "solve/result.hpp"

#include <cmath>

#include "solve/forest.hpp"
#include "solve/verification.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

/// The fewest landmarks that can have this many ticks.
double size_bound(Run& run, Total bound) {
  if (run.problem.cost_scale.is_flat() || bound == infinity) return bound.value();
  const std::vector<double>& ticks = run.problem.cost_scale.ticks();
  double size = length(run.problem.include);
  bound -= size;
  for (const Index id :
       sorted_by(run.problem.candidates, [&](Index other) { return -ticks[other]; })) {
    if (bound <= 0) break;
    bound -= ticks[id];
    ++size;
  }
  return size;
}

}  // namespace

ResolvingSet result_of(Run& run, Solution solution, const ResolutionCurve* curve) {
  Tables& tables = run.tables;
  const Options& options = run.tables.options();
  ResolvingSet found;
  found.vertices = std::move(solution.landmarks);
  found.size = length(found.vertices);
  found.curve = std::move(solution.curve);
  if (solution.is_by_theorem && !is_checked_forest(tables, found.vertices)) {
    found.resolves = true;
    found.curve = {{0, 0}};
  } else {
    verify(run, solution, curve, found);
  }
  const Index left_out =
      run.problem.goal.has_rule ? tables.rows() - length(run.readings().counted_rows()) : 0;
  for (CurvePoint& point : found.curve) point.identified -= left_out;
  Index identified = tables.rows() - left_out;
  for (const Indices& group : found.unresolved) identified -= length(group);
  found.identified = found.resolves ? 1 : 1.0 * identified / (tables.rows() - left_out);
  while (!found.curve.empty() && found.curve.back().landmarks >= found.size) found.curve.pop_back();
  found.curve.push_back({found.size, identified});

  if (found.resolves && (solution.bound > run.problem.cost_scale.total(found.vertices) ||
                         solution.size_bound > found.size))
    fail_internally("a set of ", found.size, " landmarks is below its lower bound");
  found.optimal = found.resolves && run.problem.cost_scale.proves(solution.bound, found.vertices);
  found.cost = tables.input().cost_of(found.vertices).value();
  found.cost_bound = found.optimal ? found.cost : run.problem.cost_scale.least_cost(solution.bound);
  found.lower_bound = std::max(size_bound(run, solution.bound), solution.size_bound);
  const bool is_ruled_out =
      found.lower_bound > run.problem.max_size || found.cost_bound > run.problem.max_cost;
  found.status = found.resolves ? Status::feasible
                 : is_ruled_out ? Status::infeasible
                                : Status::unknown;
  const bool is_best_attainable =
      solution.bound == infinity && solution.is_complete &&
      run.problem.cost_scale.proves(solution.attainable_bound, found.vertices);
  if (solution.bound == infinity) {
    found.attainable_bound = is_best_attainable
                                 ? found.cost
                                 : run.problem.cost_scale.least_cost(solution.attainable_bound);
  }
  found.timed_out = tables.context().timed_out() && !found.optimal;
  found.route = std::move(solution.stages);
  if (solution.bound_by != nullptr && solution.bound < infinity) {
    found.route.append(found.optimal ? "; proved by " : "; bounded by ").append(solution.bound_by);
  }
  found.method = options.method;
  found.metric = options.metric;
  found.tolerance = options.tolerance;
  found.radius = radius_of(tables.input());
  found.failures = options.failures;
  found.detect = options.detect;
  found.variation = options.variation;
  found.noise = options.noise;
  return found;
}

}  // namespace metricdim
