#pragma once

#include "plan/relaxation.hpp"

namespace metricdim {

/// Bound tightening by probing (Belotti, Lee, Liberti, Margot and Waechter, 2009). It cuts the ends
/// off each block's range for as far as the relaxation refutes them, in up to six solves a block. A
/// narrower range has a tighter chord, which helps every later cut, whereas a split would help one
/// branch only.
///
/// `box` must be the last that `relaxation` solved, and `chord_errors` say which blocks matter.
/// Returns false when no plan is left.
bool tighten_bounds(Planning& planning, Relaxation& relaxation, Box& box,
                    const Vector& chord_errors);

}  // namespace metricdim
