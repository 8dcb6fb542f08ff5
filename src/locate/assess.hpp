#pragma once

#include "metricdim/assessment.hpp"
#include "table/source.hpp"

namespace metricdim {

Assessment assess_landmarks(Source& source, const Indices& landmarks);

}  // namespace metricdim
