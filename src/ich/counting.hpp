#pragma once

#include "check/classes.hpp"
#include "question/table.hpp"

// How many columns it takes at least to resolve some classes, by counting what they can show.
namespace metricdim {

/// k columns with `max_values` entries each tell only so many rows apart.
Index counting_bound(const Classes& classes, const Shape& shape, double max_values);

/// Columns that see few rows must be many. `max_load` is the most that any column has of nonzero
/// entries and distinct nonzero codes together.
Index sparsity_bound(const Classes& classes, double max_load);

}  // namespace metricdim
