#pragma once

#include "solve/draft.hpp"
#include "solve/route.hpp"

namespace metricdim {

/// The cheapest set that the effort finds for any request, or the best within its budget, with
/// the most useful landmarks first.
Draft solve(const Request& request, Ambition ambition, Random& random);

}  // namespace metricdim
