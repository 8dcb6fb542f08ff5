#pragma once

#include "table/problem.hpp"

// Cheap proofs that a problem needs at least so many landmarks beyond the fixed ones.
namespace metricdim {

/// The best of the arguments below, the theorem for forests, and on small tables disjoint pairs.
double cheap_lower_bound(const Problem& problem);

/// k columns with `max_values` entries each tell only so many rows apart.
Index counting_bound(const Classes& classes, const Shape& shape, double max_values);

/// Columns that see few rows must be many. `max_load` is the most that any column has of nonzero
/// entries and distinct nonzero codes together.
Index sparsity_bound(const Classes& classes, double max_load);

/// Counts needs that no landmark serves twice: twins, then those of `needs` (sets that must each
/// hold a landmark) that are disjoint, then components.
Index packing_bound(const Problem& problem, const Groups& twin_groups, const Groups& needs);

}  // namespace metricdim
