#pragma once

#include "heuristics/ich/residual.hpp"

namespace metricdim {

/// How near to the best gain each landmark must come.
enum class Greed { exact, near };

/// ICH on sparse columns, without a table, by lazy greedy choice. A score costs the entries of its
/// column. Refines `classes`, and stops when time runs out.
Selection sparse_ich(const Residual& residual, Greed greed, Classes& classes);

}  // namespace metricdim
