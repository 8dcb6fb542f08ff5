#pragma once

#include "metricdim/assessment.hpp"
#include "problem/tables/tables.hpp"

namespace metricdim {

Assessment assess_landmarks(Call& call, const Indices& landmarks);
/// `sites` are the columns of the landmarks in `events`.
Assessment assess_landmarks(Call& call, const Indices& landmarks, const EventTable& events,
                            const Indices& sites);

}  // namespace metricdim
