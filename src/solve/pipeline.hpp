#pragma once

#include "solve/route.hpp"
#include "solve/solution.hpp"

namespace metricdim {

/// The cheapest set that the effort finds for any request, or the best within its budget, with
/// the most useful landmarks first.
Solution solve(const Request& request, Ambition ambition, Random& random);

}  // namespace metricdim
