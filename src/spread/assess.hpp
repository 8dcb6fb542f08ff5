#pragma once

#include "metricdim/assessment.hpp"
#include "question/source.hpp"

namespace metricdim {

Assessment assess_landmarks(Source& source, const Indices& landmarks);

}  // namespace metricdim
