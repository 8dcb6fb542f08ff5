#pragma once

#include "question/source.hpp"
#include "solve/ambition.hpp"

namespace metricdim {

/// Runs one method under the options' goal and constraints, and verifies what it finds.
ResolvingSet find_set(Source& source, Method method, Ambition ambition);

/// Verifies landmarks that were chosen elsewhere, in their order.
ResolvingSet describe_set(Source& source, const Indices& landmarks, double lower_bound);

}  // namespace metricdim
