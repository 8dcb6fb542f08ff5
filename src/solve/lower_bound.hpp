#pragma once

#include "ich/problem.hpp"

namespace metricdim {

/// A cheap proof that a problem needs at least so many landmarks beyond the fixed ones: the best of
/// counting, twins and components, the theorem for forests, and on small tables disjoint pairs.
double cheap_lower_bound(const Problem& problem);

}  // namespace metricdim
