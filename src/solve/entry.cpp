#include "solve/entry.hpp"

#include "separation/audit.hpp"
#include "solve/paper_methods.hpp"
#include "solve/pipeline.hpp"
#include "solve/result.hpp"
#include "spread/edge_times.hpp"
#include "spread/place.hpp"
#include "support/fail.hpp"

namespace metricdim {

ResolvingSet by_pipeline(const Request& request, Ambition ambition) {
  const bool has_choice = request.source.rows() > 1 && !request.candidates.empty() &&
                          length(request.include) < request.max_size;
  if (request.is_plain() && !has_choice) return without_choice(request);
  Random random(request.options.seed);
  return result_of(request, solve(request, ambition, random));
}

ResolvingSet resolving_set(Source& source) {
  const Options& options = source.options();
  const bool is_spread = locating::is_random_spread(options);
  Solution placed;
  if (is_spread) {
    Placement sensors = locating::place_for_spread(source);
    placed.landmarks = std::move(sensors.vertices);
    placed.note("placed for a spread");
    if (sensors.at_random > 0) placed.note("filled at random");
  }
  source.measure_in_ticks();
  const Request request(source);
  if (is_spread) return result_of(request, std::move(placed));
  if (options.method == Method::automatic) return by_pipeline(request, Ambition::brief);
  if (options.method == Method::search) return by_pipeline(request, Ambition::search);
  return by_paper_method(request);
}

ResolvingSet metric_dimension(Source& source) {
  if (locating::is_random_spread(source.options())) {
    fail("With `variation` or `noise` no set finds every source, so none is smallest.\n",
         "Use `resolving_set()` with `max_size`.");
  }
  source.measure_in_ticks();
  ResolvingSet found = by_pipeline(Request(source), Ambition::proof);
  found.method = Method::search;
  return found;
}

Placement place_sensors(Source& source) {
  locating::check_spread(source);
  const Options& options = source.options();
  if (options.max_size < 0) fail("`size` must be 0 or more, not ", options.max_size, ".");
  if (locating::is_placed_for_spread(source)) return locating::place_for_spread(source);
  Indices vertices = resolving_set(source).vertices;
  const double cost = source.cost_of(vertices).value();
  const Index size = length(vertices);
  return {std::move(vertices), size, cost, source.context().timed_out()};
}

std::vector<Indices> unresolved(Source& source, const Indices& landmarks) {
  source.measure_in_ticks();
  const Goal goal = goal_of(source);
  const Indices distinct = source.distinct_columns(landmarks, "landmarks");
  if (goal.is_plain() && source.has_sharp_table()) {
    return classes_under(source.table_for(distinct), distinct).sorted();
  }
  Readings readings(source, goal);
  return Audit(readings, distinct).groups();
}

}  // namespace metricdim
