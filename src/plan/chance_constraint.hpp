#pragma once

#include "sbm/model.hpp"
#include "support/context.hpp"

// Plans for a fit whose probabilities are uncertain (sbm/posterior.hpp). The draws come from a seed
// of their own, so a fit always gives the same plan.
namespace metricdim {

/// Throws unless `options.confidence` can be planned for.
void check_confidence(const SbmModel& fit, const MineOptions& options);

/// Few landmarks, and no fewer than `least` in any block, for which f <= alpha has the probability
/// `options.confidence`. That chance constraint is not convex. Sample average approximation
/// (Luedtke and Ahmed, 2008) with a greedy and an exchange search finds each block's share. Fresh
/// draws then set the size, since the search has fitted its own. Each of those costs b^3.
Allocation plan_with_confidence(const SbmModel& fit, const Counts& least,
                                const MineOptions& options, Context& context);

/// The share of the posterior's draws in which `counts` meet alpha.
double chance_of(const SbmModel& fit, const Counts& counts, const MineOptions& options,
                 Context& context);

}  // namespace metricdim
