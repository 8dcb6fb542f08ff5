#pragma once

#include "separation/refinement/resolution_curve.hpp"
#include "separation/run.hpp"
#include "solve/solution.hpp"

namespace metricdim {

/// Verifies a solution, and says what it is worth. Every result is built here.
ResolvingSet result_of(Run& run, Solution solution, const ResolutionCurve* curve = nullptr);

}  // namespace metricdim
