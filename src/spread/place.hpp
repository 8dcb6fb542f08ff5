#pragma once

#include "question/source.hpp"

namespace metricdim::locating {

/// Spends `max_size` and `max_cost` on the sensors that find most sources of the options' spread.
/// Those of `include` come first.
/// Only `by_examples` heeds a `prior` and a `horizon`.
Indices place_for_spread(Source& source, bool by_examples);

}  // namespace metricdim::locating
