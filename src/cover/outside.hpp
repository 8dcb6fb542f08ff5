#pragma once

#include "cover/part.hpp"
#include "metricdim/solver.hpp"

namespace metricdim::cover {

/// Lets an outside solver narrow the part. Throws when its answer is plainly wrong.
void solve_outside(Part& part, const CoverSolver& solver, double seconds);

}  // namespace metricdim::cover
