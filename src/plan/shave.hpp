#pragma once

#include "plan/relaxation.hpp"

namespace metricdim {

/// Cuts the ends off each block's range for as far as the relaxation refutes them. A narrower range
/// has a tighter chord, which helps every later cut, whereas a split would help one branch only.
///
/// `box` must be the last that `relaxation` solved, and `chord_errors` say which blocks matter.
/// Returns false when no plan is left.
bool shave(Planning& planning, Relaxation& relaxation, Box& box, const Vector& chord_errors);

}  // namespace metricdim
