#pragma once

#include "spread/placement/criterion.hpp"

namespace metricdim::spread {

/// Spends the budget of the options on the criterion's sites: lazy greedy choice, then rounds of
/// interchange (Teitz and Bart, 1968). Each sensor costs some dozens of gains, beside a logarithmic
/// number of passes over all sites. Where the time runs out, the set is the best so far and may be
/// short.
Indices select_sensors(Criterion& criterion, const Input& input, Index expected, Random& random,
                       Context& context);

}  // namespace metricdim::spread
