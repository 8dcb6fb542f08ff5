#pragma once

#include "heuristics/ich/residual.hpp"
#include "solve/solution.hpp"

namespace metricdim {

/// A cheap proof that a problem needs at least so many landmarks beyond the fixed ones: the best of
/// counting, twins and components, the theorem for forests, and on small tables disjoint pairs.
double cheap_lower_bound(const Residual& residual);

/// Raises the solution's bound by those proofs, and by the `EntryCounts` of the table where that is
/// quick. A goal inherits them from telling equal rows apart: where it excuses
/// pairs, rows of which no pair is excused.
void raise_counted_bound(Run& run, bool is_table_counted, Solution& solution);

}  // namespace metricdim
