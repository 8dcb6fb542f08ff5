#pragma once

#include "question/source.hpp"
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
  /// Site by site. They count from each event's first arrival at any site, as `horizons` does.
  std::vector<float> times;
  std::vector<float> horizons;

  [[nodiscard]] const float* at(Index site) const { return times.data() + events.size() * site; }
};

Drills drills_for(Source& source, Random& random);

}  // namespace metricdim::locating
