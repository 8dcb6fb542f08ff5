#pragma once

#include "select/problem.hpp"

namespace metricdim {

/// ICH on sparse columns, without a table. A gain only falls as the set grows, so an old one is an
/// upper bound, and only the leader needs rescoring. A column wins when its gain is at least
/// 1 - `slack` times every other; 0 is exact ICH. Refines `classes`, and stops when time runs out.
Indices sparse_ich(const Problem& problem, double slack, Classes& classes);

}  // namespace metricdim
