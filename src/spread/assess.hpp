#pragma once

#include "metricdim/assessment.hpp"
#include "problem/input.hpp"

namespace metricdim::spread {

/// The places that `top_five` counts.
inline constexpr Index leading_places = 5;

/// Locates simulated spreads, or each scenario without its own run, and counts the successes.
Assessment assess_landmarks(Call& call, const Indices& landmarks);
/// `sites` are the columns of the landmarks in `events`.
Assessment assess_landmarks(Call& call, const Indices& landmarks, const EventTable& events,
                            const Indices& sites);

}  // namespace metricdim::spread
