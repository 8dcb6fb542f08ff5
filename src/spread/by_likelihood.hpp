#pragma once

#include <vector>

#include "problem/tables/tables.hpp"

namespace metricdim::locating {

/// Ranks by the probability of being the source, under the options' spread.
std::vector<Match> rank_by_likelihood(Tables& source, const Indices& landmarks,
                                      const Matrix& observed);

}  // namespace metricdim::locating
