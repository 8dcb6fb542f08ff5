#pragma once

#include "sbm/model.hpp"
#include "support/random.hpp"

namespace metricdim {

/// A plain model with the blocks of a fit that `has_counts()`, and probabilities from the posterior
/// under Jeffreys' prior: independent, and Beta(edges + 1/2, pairs - edges + 1/2). Where a fit saw
/// no pair, that is the prior. Blocks on one side of a bipartite graph stay apart.
SbmModel draw_model(const SbmModel& fit, Random random);

}  // namespace metricdim
