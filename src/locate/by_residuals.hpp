#pragma once

#include <vector>

#include "table/source.hpp"

namespace metricdim::locating {

/// Ranks by the root mean square residual, or with a tolerance by the largest. It never holds the
/// whole embedding.
std::vector<Match> rank_by_residuals(Source& source, const Indices& landmarks,
                                     const Matrix& observed);

/// Throws when there are too many to hold.
void check_match_count(std::size_t count, const Context& context);

}  // namespace metricdim::locating
