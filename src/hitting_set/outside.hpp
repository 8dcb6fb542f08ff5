#pragma once

#include "hitting_set/part.hpp"
#include "metricdim/solver.hpp"

namespace metricdim::hitting_set {

/// Whether an outside solver may do more for the part in these seconds than the built-in one. Its
/// strength is branching with cuts, so it must get well past its first linear programme, and it
/// starts afresh each time.
bool suits_outside_solver(const Part& part, double seconds);

/// Lets an outside solver narrow the part, while the local search goes on beside it. Throws when
/// its answer is plainly wrong.
void solve_outside(Part& part, const CoverSolver& solver, double seconds, Context& context);

}  // namespace metricdim::hitting_set
