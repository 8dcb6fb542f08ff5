#pragma once

#include <vector>

#include "spread/model.hpp"

namespace metricdim::spread {

/// Ranks by least squares, or with a tolerance by the largest residual. A prior orders the rows
/// that fit. It costs one pass over the landmarks' columns for each log, and never holds them all.
std::vector<Match> rank_by_residuals(const Model& model, const Indices& landmarks,
                                     const std::vector<Log>& logs, Index top, Context& context);

/// The root mean square residual of a row that has these distances from the landmarks.
double residual_error(const Model& model, const Log& log, const std::vector<double>& distances);

/// Throws when there are too many to hold.
void check_match_count(std::size_t count, const Context& context);

}  // namespace metricdim::spread
