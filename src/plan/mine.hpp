#pragma once

#include "sbm/model.hpp"
#include "support/context.hpp"

namespace metricdim {

// MINE, of Tillquist and Lladser (2019), whom this folder calls "the paper": the fewest landmarks
// to draw from the blocks so that the collision bound f (sbm/collision_bound.hpp) is at most alpha.

/// `sbm_mine()` within a larger call, whose clock it shares, for at most `work_limit` operations.
Allocation mine(const SbmModel& model, const MineOptions& options, Context& context,
                double work_limit);

}  // namespace metricdim
