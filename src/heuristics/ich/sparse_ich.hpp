#pragma once

#include "heuristics/ich/residual.hpp"

namespace metricdim {

/// How near to the best gain each landmark must come.
enum class Greed { exact, near };

/// ICH on sparse columns, without a table. A gain only falls as the set grows, so an old one is an
/// upper bound, and only the leader needs rescoring. Refines `classes`, and stops when time runs
/// out.
Selection sparse_ich(const Residual& residual, Greed greed, Classes& classes);

}  // namespace metricdim
