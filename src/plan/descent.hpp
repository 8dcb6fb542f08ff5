#pragma once

#include "plan/relaxation.hpp"

// Searches for smaller plans, which prove nothing.

namespace metricdim {

/// Moves single landmarks between blocks while that lowers f, and keeps the plan if it is feasible.
bool exchange(Planning& planning, Counts counts);

/// Rounds the relaxation on boxes around `centre`, which are small enough for it to be nearly
/// exact.
void descend(Planning& planning, Relaxation& relaxation, Counts centre);

}  // namespace metricdim
