#pragma once

#include "solve/route.hpp"

namespace metricdim {

/// The cheapest set that the covering engine finds for the goal, whatever the budget. It holds
/// `include`, and its costs are those of the tariff. With narrow `constraints` it gives up where
/// they are wide, and returns what the others ask for.
hitting_set::Solution cover_goal(const Request& request, Listing constraints, Ambition ambition,
                                 Random& random);

}  // namespace metricdim
