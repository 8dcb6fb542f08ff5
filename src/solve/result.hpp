#pragma once

#include "problem/problem.hpp"
#include "separation/refinement/resolution_curve.hpp"
#include "solve/solution.hpp"

namespace metricdim {

/// Checks a draft against the graph or matrix, and says what it is worth. Every result is built
/// here. `curve` may have checked its landmarks already, if the request `tells_equal_rows()`.
ResolvingSet result_of(const Request& request, Solution solution,
                       const ResolutionCurve* curve = nullptr);

}  // namespace metricdim
