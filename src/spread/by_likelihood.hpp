#pragma once

#include <vector>

#include "problem/input.hpp"

namespace metricdim::locating {

/// Ranks by the probability of being the source, under the options' spread.
std::vector<Match> rank_by_likelihood(Source& source, const Indices& landmarks,
                                      const Matrix& observed);

}  // namespace metricdim::locating
