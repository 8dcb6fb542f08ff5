#pragma once

#include "hitting_set/part.hpp"
#include "metricdim/solver.hpp"

namespace metricdim::hitting_set {

// Hands a component to an integer programming solver such as HiGHS. Its choice is checked. Its
// bound is taken on trust, less a margin for its floating point.

/// Whether an outside solver may do more for the part in these seconds than the built-in one. Its
/// strength is branching with cuts, so it must get well past its first linear programme, and it
/// starts afresh each time.
bool suits_outside_solver(const Part& part, double seconds);

/// Lets an outside solver work on the part, while the local search goes on beside it. Throws when
/// its answer is plainly wrong.
void solve_outside(Part& part, const CoverSolver& solver, double seconds, Context& context);

}  // namespace metricdim::hitting_set
