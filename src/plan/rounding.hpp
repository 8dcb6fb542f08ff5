#pragma once

#include "plan/relaxation.hpp"

namespace metricdim {

/// A rounding heuristic. It solves the relaxation on boxes around the best plan, which are small
/// enough for it to be nearly exact, and rounds. It proves nothing.
void round_near(Planning& planning, Relaxation& relaxation);

}  // namespace metricdim
