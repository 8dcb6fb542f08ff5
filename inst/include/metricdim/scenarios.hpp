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
};

/// A place to read next.
struct NextLandmark {
  Index vertex = 0;
  /// Bits that its reading is expected to tell about the source.
  double gain = 0;
};

}  // namespace metricdim
