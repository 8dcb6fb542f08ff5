#pragma once

#include "problem/input.hpp"

namespace metricdim {

/// Lists up to `max_count` of the cheapest sets, and as many as the memory budget holds.
Bases metric_bases(Source& source, Index max_count);

}  // namespace metricdim
