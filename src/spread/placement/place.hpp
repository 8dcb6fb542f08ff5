#pragma once

#include "metricdim/scenarios.hpp"
#include "problem/input.hpp"

namespace metricdim::spread {

/// False where times are exact, all sources count alike and no spread can pass unseen, so that the
/// best sensors are those that tell most rows apart. Also false where no spread is read.
bool is_placed_for_spread(Call& call);

/// Spends `max_size` and `max_cost` on the sensors that find most sources of the options' spread.
Placement place_for_spread(Call& call);

}  // namespace metricdim::spread
