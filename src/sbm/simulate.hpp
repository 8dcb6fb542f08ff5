#pragma once

#include "metricdim/sbm.hpp"

namespace metricdim {

/// The sums over a range of replicates, which add up to those of a whole study.
struct Tally {
  Count failures = 0;
  double collisions = 0;
};

Tally simulate_range(const SbmModel& model, const Counts& counts, const SimulateOptions& options);

}  // namespace metricdim
