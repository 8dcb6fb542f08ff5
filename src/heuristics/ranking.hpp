#pragma once

#include "problem/input.hpp"

namespace metricdim {

/// Orders the landmarks after the first `kept` so that each prefix identifies many rows. On a large
/// graph it ranks a sample of them, which identifies nearly all that so few can.
Indices most_useful_first(Source& source, const Indices& landmarks, Index kept);

}  // namespace metricdim
