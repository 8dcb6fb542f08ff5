#pragma once

#include "spread/model.hpp"

namespace metricdim::locating {

/// What a reading at each candidate would tell about the suspects, where it is their distance up
/// to a Gaussian error. Of very many candidates it takes a sample, and those near the suspects.
/// Ties in gain are in their best order.
std::vector<NextLandmark> forecast_gains(Tables& source, const Indices& landmarks, const Log& log,
                                         const std::vector<Suspect>& suspects,
                                         const Indices& candidates);

/// The matches of one observation that have a probability. Without any, those that are the best or
/// within the tolerance, all as likely.
std::vector<Suspect> exact_suspects(const std::vector<Match>& matches, double tolerance);

}  // namespace metricdim::locating
