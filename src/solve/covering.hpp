#pragma once

#include "question/readings.hpp"
#include "question/request.hpp"

namespace metricdim {

/// The cheapest set that the covering engine finds for the goal, whatever the budget. It holds
/// `include`, and its costs are those of the tariff. For a plain request it gives up where the
/// needs are wide, the sooner if it `has_table` to turn to, and returns what the narrow ones ask
/// for.
cover::Solution cover_goal(const Request& request, Readings& readings, Ambition ambition,
                           bool has_table, Random& random);

}  // namespace metricdim
