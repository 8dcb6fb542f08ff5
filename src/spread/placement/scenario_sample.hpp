#pragma once

#include "spread/placement/criterion.hpp"
#include "spread/simulator.hpp"

namespace metricdim::spread {

/// The spreads that a placement is judged on: some of the scenarios, or simulated ones.
struct ScenarioSample {
  [[nodiscard]] const float* at(Index site) const { return times.data() + events.size() * site; }

  /// By source.
  std::vector<Event> events;
  /// The `include`d vertices, and then as many candidates as fit.
  Indices sites;
  /// Site by site. They count from each event's first arrival at any site, as `horizons` does, or
  /// from its start if that is known.
  std::vector<float> times;
  std::vector<float> horizons;
  bool has_start = false;
};

/// Throws if no source with a prior has an event. Those that a time limit leaves out are silent.
ScenarioSample sample_scenarios(const Model& model, const Sites& sites, double horizon,
                                Random& random, Context& context);

}  // namespace metricdim::spread
