#pragma once

#include "spread/posterior.hpp"

namespace metricdim::locating {

/// Each vertex's probability of being one of `Options::sources` that started together. Least
/// squares shares out the sensors, and each source is then located on its own ones.
std::vector<Suspect> rank_several(const Arrivals& arrivals, const Options& options, const Log& log,
                                  Posterior& posterior);

}  // namespace metricdim::locating
