#pragma once

#include <vector>

#include "problem/tables/tables.hpp"
#include "spread/residuals.hpp"

namespace metricdim::locating {

/// Ranks by the root mean square residual, or with a tolerance by the largest. A prior orders the
/// rows that fit. It never holds the whole embedding.
std::vector<Match> rank_by_residuals(Tables& source, const Indices& landmarks,
                                     const Matrix& observed, Index top);

/// Throws when there are too many to hold.
void check_match_count(std::size_t count, const Context& context);

/// For an observation, before any of its readings is counted.
Yardstick yardstick_of(Tables& source, const std::vector<double>& readings);

std::vector<double> row_of(const Matrix& matrix, Index row);

}  // namespace metricdim::locating
