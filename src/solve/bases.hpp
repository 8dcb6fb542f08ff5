#pragma once

#include "problem/tables/tables.hpp"

namespace metricdim {

/// Lists up to `max_count` of the cheapest sets, and as many as the memory budget holds. A landmark
/// is forced if the problem without it is proved dearer, which may take a proof for each.
Bases metric_bases(Call& call, Index max_count);

}  // namespace metricdim
