#include "solve/entry.hpp"

#include "solve/find_set.hpp"
#include "spread/edge_times.hpp"
#include "spread/place.hpp"
#include "support/fail.hpp"

namespace metricdim {

ResolvingSet resolving_set(Source& source) {
  const Options& options = source.options();
  if (locating::is_random_spread(options)) {
    ResolvingSet found = describe_set(source, locating::place_sensors(source), 0);
    found.variation = options.variation;
    found.noise = options.noise;
    return found;
  }
  const Method method = options.method;
  return find_set(source, method, method == Method::search ? Ambition::search : Ambition::brief);
}

ResolvingSet metric_dimension(Source& source) {
  if (locating::is_random_spread(source.options())) {
    fail("With `variation` or `noise` no set finds every source, so none is smallest.\n",
         "Use `resolving_set()` with `max_size`.");
  }
  return find_set(source, Method::search, Ambition::proof);
}

}  // namespace metricdim
