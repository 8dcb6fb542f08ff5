#pragma once

#include "problem/tables/tables.hpp"
#include "support/random.hpp"

namespace metricdim::locating {

/// `place_for_spread` by the scenarios, or by simulated spreads. The `candidates` are in random
/// order, and the budget buys about `expected` sensors.
Indices place_by_examples(Tables& source, const Indices& candidates, Index expected,
                          Random& random);

}  // namespace metricdim::locating
