#pragma once

#include "hitting_set/relaxation.hpp"

namespace metricdim::hitting_set {

/// A cut must be missed by this many items to be worth its place in the programme.
inline constexpr double least_violation = 0.05;

/// Adds constraints that follow from the others, and that the shares of `point` miss. They leave
/// the choices as they are, and raise the linear programme. Returns the work.
double add_cuts(Instance& instance, const Fractional& point, Context& context);

/// Removes the constraints from `first_cut` on that have no price, from `point` too.
void drop_idle_cuts(Constraints& constraints, Index first_cut, Fractional& point);

}  // namespace metricdim::hitting_set
