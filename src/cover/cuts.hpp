#pragma once

#include "cover/relaxation.hpp"

namespace metricdim::cover {

/// A cut must be missed by this many items to be worth its place in the programme.
inline constexpr double least_violation = 0.05;

/// Adds needs that follow from the others, and that the shares of `point` miss. They leave the
/// choices as they are, and raise the linear programme. Returns the work.
double add_cuts(Instance& instance, const Fractional& point, Context& context);

/// Removes the needs from `first_cut` on that have no price, from `point` too.
void drop_idle_cuts(Needs& needs, Index first_cut, Fractional& point);

}  // namespace metricdim::cover
