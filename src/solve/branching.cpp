#include "solve/branching.hpp"

#include "hitting_set/exhaustive.hpp"
#include "hitting_set/solve.hpp"
#include "separation/constraints/goal_oracle.hpp"

namespace metricdim {

bool suits_branching(Run& run) {
  // Landmarks that see few rows have narrow constraints, which suit the solver's cuts better.
  return length(run.problem.candidates) <= hitting_set::Group::max_proved_items &&
         !run.readings().sees_few_rows();
}

bool are_few_to_branch_on(const Run& run, Span landmarks) {
  return landmarks.size() - length(run.problem.include) <= hitting_set::Exhaustive::max_bit_slots;
}

hitting_set::Group::Pointer useful_group(Run& run) {
  // A small share of any proof.
  const double work =
      std::min(work::setup * length(run.problem.candidates) * run.tables.rows(), work::spell);
  const hitting_set::Group::Pointer group =
      Symmetry(run, run.problem.include, run.problem.candidates).find(work);
  return group && has_large_orbits(*group, run.problem.candidates) ? group : nullptr;
}

void branch_and_bound(Run& run, const hitting_set::Group::Pointer& group, Index max_size,
                      double work, Solution& solution, Random& random) {
  const CostScale& cost_scale = run.problem.cost_scale;
  Context& context = run.context;
  const std::vector<char> allowed = run.problem.allowed();
  GoalOracle oracle(run.readings(), allowed, run.problem.include, random.next(), true);
  hitting_set::Exhaustive search(cost_scale.ticks(), oracle, group, random.next(), context);
  search.work_limit = work;
  search.max_entries = context.memory_budget() / hitting_set::bytes_per_member;
  while (solution.bound < cost_scale.total(solution.landmarks)) {
    context.report("branching", 0);
    // Each size that is refuted raises the bound. Costs have too many steps for that.
    const Total budget =
        cost_scale.is_flat() ? solution.bound : cost_scale.total(solution.landmarks) - 1;
    const std::optional<Indices> found =
        search.find({run.problem.include, allowed, budget, max_size}, group);
    if (found) {
      solution.landmarks = run.problem.include_first(*found);
    } else if (search.is_cut()) {
      return;
    } else {
      solution.raise_bound(budget + 1, group ? "branching on orbits" : "branching");
    }
  }
}

}  // namespace metricdim
