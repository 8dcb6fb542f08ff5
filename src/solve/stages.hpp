#pragma once

#include "solve/effort.hpp"
#include "solve/solution.hpp"

namespace metricdim {

/// The cheapest set that the effort finds for any problem, or the best within its budget, with the
/// most useful landmarks first. `search()` in stages.cpp lists the stages.
Solution solve(Run& run, Ambition ambition, Random& random);

}  // namespace metricdim
