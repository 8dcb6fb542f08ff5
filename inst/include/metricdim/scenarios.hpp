#pragma once

#include <vector>

#include "metricdim/options.hpp"

namespace metricdim {

/// Spreads from any simulator. They stand in for a network and a model of it.
struct Scenarios {
  /// For each event, its source. Sources are numbered from 0, and take the place of vertices.
  Indices source;
  /// A row for each event and a column for each site. Infinite for never.
  Matrix times;
  /// For each event, or none. Those of one run share their conditions, so tuning and assessing
  /// leave them out together.
  Indices run;
  /// For each event, or none: how likely it is beside the others.
  std::vector<double> weight;
};

/// Sensors for a spread.
struct Placement {
  /// Those of `include` come first.
  Indices vertices;
  Index size = 0;
  double cost = 0;
  bool timed_out = false;
  /// That by which sets were compared.
  Estimator estimator = Estimator::residuals;
  /// The share of the sources, by the prior, with a path to a sensor within `cutoff` and `horizon`.
  /// Of scenarios, the share of the events that raise an alarm in time. NaN by residuals.
  double seen = std::numeric_limits<double>::quiet_NaN();
  /// How many of the last `vertices` were drawn at random, because the time had run out.
  Index at_random = 0;
};

/// A place to read next.
struct NextLandmark {
  Index vertex = 0;
  /// Bits that its reading is expected to tell about the source.
  double gain = 0;
  Estimator estimator = Estimator::residuals;
};

}  // namespace metricdim
