#pragma once

#include "spread/gaussian/arrivals.hpp"

namespace metricdim::spread {

/// Squared units. The least variance of a reading, below which a gap is rounding.
inline constexpr double rounding_variance = 1e-10;
/// The most that a silent sensor, or one that cannot see the vertex, adds to the squares.
inline constexpr double contradiction_squares = 1e4;

/// The statistic of the test of fit: the least weighted mean square that any vertex leaves. It
/// reads only distances, in time linear in the vertices, so it can be repeated on a thousand
/// spreads.
double least_misfit(const Model& model, const Arrivals& arrivals, const Log& log);

}  // namespace metricdim::spread
