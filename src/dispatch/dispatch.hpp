#pragma once

#include "problem/input.hpp"

namespace metricdim {

// The two questions that go to `solve/` where readings are exact, and otherwise to `spread/`.

ResolvingSet resolving_set(Call& call);
/// Spends `max_size` and `max_cost` on finding the source of a spread.
Placement place_sensors(Call& call);

}  // namespace metricdim
