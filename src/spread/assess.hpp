#pragma once

#include "metricdim/assessment.hpp"
#include "problem/input.hpp"

namespace metricdim {

Assessment assess_landmarks(Source& source, const Indices& landmarks);
/// `sites` are the columns of the landmarks in `events`.
Assessment assess_landmarks(Source& source, const Indices& landmarks, const EventTable& events,
                            const Indices& sites);

}  // namespace metricdim
