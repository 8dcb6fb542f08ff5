#pragma once

#include <vector>

#include "spread/gaussian/arrivals.hpp"
#include "spread/locator.hpp"

namespace metricdim::spread {

/// Bayes' rule: each vertex's prior times its Gaussian likelihood, normalised. The likelihood is
/// dear, so a linear-time approximation first screens out the vertices that are far behind.
/// See `Ranking::suspects` for the result. `offsets` may add to the logarithm of each prior.
std::vector<Suspect> posterior(const Model& model, const Arrivals& arrivals, const Log& log,
                               Index top, Context& context,
                               const std::vector<double>& offsets = {});

}  // namespace metricdim::spread
