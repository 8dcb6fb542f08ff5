#pragma once

#include "solve/effort.hpp"

namespace metricdim {

/// The cheapest set that it finds among those of at most `max_size` landmarks that meet the goal.
/// `landmarks` must be one of them. Given the work, it is exact.
Indices cheapest_within_size(Run& run, Indices landmarks, double work, Random& random);

}  // namespace metricdim
