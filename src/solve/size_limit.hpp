#pragma once

#include "solve/route.hpp"

namespace metricdim {

/// The cheapest set that it finds among those of at most `max_size` landmarks that meet the goal.
/// `landmarks` must be one of them. Given the work, it is exact.
Indices cheapest_within_size(const Request& request, Indices landmarks, double work,
                             Random& random);

}  // namespace metricdim
