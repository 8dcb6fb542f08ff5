#include "solve/size_limit.hpp"

#include "hitting_set/exhaustive.hpp"
#include "separation/constraints/goal_oracle.hpp"

namespace metricdim {

Indices cheapest_within_size(Run& run, Indices landmarks, double work, Random& random) {
  Context& context = run.context;
  context.within_time([&] {
    const std::vector<char> allowed = run.problem.allowed();
    GoalOracle oracle(run.readings(), allowed, run.problem.include, random.next(), true);
    hitting_set::Exhaustive search(run.problem.cost_scale.ticks(), oracle, nullptr, random.next(),
                                   context);
    search.work_limit = work;
    while (const std::optional<Indices> cheaper =
               search.find({run.problem.include, allowed,
                            run.problem.cost_scale.total(landmarks) - 1, run.problem.max_size})) {
      landmarks = run.problem.include_first(*cheaper);
    }
  });
  return landmarks;
}

}  // namespace metricdim
