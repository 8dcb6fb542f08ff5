#include "dispatch/dispatch.hpp"

#include "solve/entry.hpp"
#include "solve/result.hpp"
#include "spread/placement/place.hpp"
#include "support/fail.hpp"

namespace metricdim {

ResolvingSet resolving_set(Call& call) {
  if (!is_random_spread(call.input.options())) return find_set(call);
  Placement sensors = spread::place_for_spread(call);
  Solution placed{std::move(sensors.vertices)};
  placed.note("placed for a spread");
  if (sensors.at_random > 0) placed.note("filled at random");
  Tables tables(call, Lengths::in_ticks);
  Run run(tables);
  return result_of(run, std::move(placed));
}

Placement place_sensors(Call& call) {
  const Index max_size = call.input.options().max_size;
  if (max_size < 0) fail("`size` must be 0 or more, not ", max_size, ".");
  if (spread::is_placed_for_spread(call)) return spread::place_for_spread(call);
  Indices vertices = find_set(call).vertices;
  const double cost = call.input.cost_of(vertices).value();
  const Index size = length(vertices);
  return {std::move(vertices), size, cost, call.context.timed_out()};
}

}  // namespace metricdim
