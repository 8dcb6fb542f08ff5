#pragma once

#include "metricdim/sbm.hpp"

namespace metricdim {

/// Refuses a model whose graphs would have too many vertices, or need too much memory.
void check_sample(const SbmModel& model, double memory_budget);

}  // namespace metricdim
