#pragma once

#include "question/source.hpp"

namespace metricdim::locating {

/// `place_for_spread` by the scenarios, or by simulated spreads.
Indices place_by_examples(Source& source);

}  // namespace metricdim::locating
