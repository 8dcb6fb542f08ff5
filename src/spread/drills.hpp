#pragma once

#include "problem/tables/tables.hpp"
#include "support/random.hpp"

namespace metricdim::locating {

/// The spreads that a placement is judged on: some of the scenarios, or simulated ones.
struct Drills {
  struct Event {
    Index source = 0;
    Index run = 0;
    double weight = 1;
  };

  /// By source.
  std::vector<Event> events;
  /// The `include`d vertices, and then as many candidates as fit.
  Indices sites;
  /// Site by site. They count from each event's first arrival at any site, as `horizons` does, or
  /// from its start if that is known.
  std::vector<float> times;
  std::vector<float> horizons;
  bool has_start = false;

  [[nodiscard]] const float* at(Index site) const { return times.data() + events.size() * site; }
};

/// Throws if no source with a prior has an event. Those that a time limit leaves out are silent.
Drills drills_for(Tables& source, Indices candidates, Random& random);

}  // namespace metricdim::locating
