#include "solve/by_orbits.hpp"

#include "hitting_set/exhaustive.hpp"
#include "separation/constraints/goal_oracle.hpp"

namespace metricdim {
namespace {

/// Candidates. Fewer are proved at once as they are, and more hardly ever.
constexpr Index min_symmetric_candidates = 8;
constexpr Index max_symmetric_candidates = 1024;
/// Operations for the probe, for each entry of the table: a small share of any proof.
constexpr double probe_work_per_entry = 100;
constexpr double least_probe_work = 2e6;
/// For each second of a time limit.
constexpr double orbit_work_per_second = 5e8;

}  // namespace

hitting_set::Group::Pointer useful_group(Run& run) {
  const Index count = length(run.problem.candidates);
  // Landmarks that see few rows have narrow constraints, which suit the engine's cuts better.
  if (count < min_symmetric_candidates || count > max_symmetric_candidates ||
      run.tables.is_matrix() || run.readings().is_short_sighted())
    return nullptr;
  const double work = std::clamp(probe_work_per_entry * count * run.tables.rows(), least_probe_work,
                                 ample_symmetry_work);
  const hitting_set::Group::Pointer group =
      Symmetry(run, run.problem.include, run.problem.candidates).find(work);
  return group && has_large_orbits(*group, run.problem.candidates) ? group : nullptr;
}

void prove_by_orbits(Run& run, const hitting_set::Group::Pointer& group, Solution& solution,
                     Random& random) {
  const CostScale& cost_scale = run.problem.cost_scale;
  Context& context = run.context;
  const std::vector<char> allowed = run.problem.allowed();
  GoalOracle oracle(run.readings(), allowed, run.problem.include, random.next(), true);
  hitting_set::Exhaustive search(cost_scale.ticks(), oracle, group, random.next(), context);
  search.work_limit = orbit_work_per_second * context.time_limit();
  while (solution.bound < cost_scale.total(solution.landmarks)) {
    context.report("branching on orbits", 0);
    // Each size that is refuted raises the bound. Costs have too many steps for that.
    const Total budget =
        cost_scale.is_flat() ? solution.bound : cost_scale.total(solution.landmarks) - 1;
    const std::optional<Indices> found = search.find({run.problem.include, allowed, budget}, group);
    if (found) {
      solution.landmarks = run.problem.include_first(*found);
    } else if (search.is_cut()) {
      return;
    } else {
      solution.raise_bound(budget + 1, "branching on orbits");
    }
  }
}

}  // namespace metricdim
