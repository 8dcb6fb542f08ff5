#pragma once

#include "sbm/model.hpp"
#include "support/context.hpp"

namespace metricdim {

/// `sbm_mine()` within a larger call, whose clock it shares, for at most `work_limit` operations.
Allocation mine(const SbmModel& model, const MineOptions& options, Context& context,
                double work_limit);

}  // namespace metricdim
