#pragma once

#include "spread/locator.hpp"

namespace metricdim::spread {

/// Relative gaps, and gains in bits, that are rounding.
inline constexpr double equal_share = 1e-9;

/// The bits that a reading at each candidate would tell about the suspects, where it is their
/// distance up to a Gaussian error. Ties are in their best order. It costs a search from each of a
/// few suspects, and at each candidate a comparison of all their pairs.
std::vector<NextLandmark> forecast_gains(const Model& model, const Indices& landmarks,
                                         const Log& log, const std::vector<Suspect>& suspects,
                                         const Indices& candidates, Context& context);

}  // namespace metricdim::spread
