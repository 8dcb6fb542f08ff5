#pragma once

#include "question/source.hpp"

namespace metricdim::locating {

/// Spends `max_size` and `max_cost` on the sensors that find most sources of the options' spread.
/// Those of `include` come first.
Indices place_sensors(Source& source);

}  // namespace metricdim::locating
