#pragma once

#include "problem/tables/tables.hpp"

namespace metricdim {

/// Orders the landmarks after the first `kept` so that each prefix identifies many rows. On a large
/// graph it ranks a sample of them, which identifies nearly all that so few can.
Indices most_useful_first(Tables& tables, const Indices& landmarks, Index kept);

}  // namespace metricdim
