#include "solve/size_limit.hpp"

#include "hitting_set/exhaustive.hpp"
#include "separation/constraints/goal_oracle.hpp"

namespace metricdim {

Indices cheapest_within_size(const Request& request, Indices landmarks, double work,
                             Random& random) {
  Context& context = request.source.context();
  context.within_time([&] {
    const std::vector<char> allowed = request.allowed();
    GoalOracle oracle(request.readings(), allowed, request.include, random.next(), true);
    hitting_set::Exhaustive search(request.cost_scale.ticks(), oracle, nullptr, random.next(),
                                   context);
    search.work_limit = work;
    while (const std::optional<Indices> cheaper =
               search.find({request.include, allowed, request.cost_scale.total(landmarks) - 1,
                            request.max_size})) {
      landmarks = request.include_first(*cheaper);
    }
  });
  return landmarks;
}

}  // namespace metricdim
