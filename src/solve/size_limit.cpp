#include "solve/size_limit.hpp"

#include "checks/goal_oracle.hpp"
#include "cover/exhaustive.hpp"

namespace metricdim {

Indices cheapest_within_size(const Request& request, Indices landmarks, double work,
                             Random& random) {
  Context& context = request.source.context();
  context.within_time([&] {
    const std::vector<char> allowed = request.allowed();
    GoalOracle oracle(request.readings(), allowed, request.include, random.next(), true);
    cover::Exhaustive search(request.tariff.ticks(), oracle, nullptr, random.next(), context);
    search.work_limit = work;
    while (const std::optional<Indices> cheaper = search.find(
               {request.include, allowed, request.tariff.total(landmarks) - 1, request.max_size})) {
      landmarks = request.include_first(*cheaper);
    }
  });
  return landmarks;
}

}  // namespace metricdim
