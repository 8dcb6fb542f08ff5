#pragma once

#include "separation/refinement/resolution_curve.hpp"
#include "separation/run.hpp"
#include "solve/solution.hpp"

namespace metricdim {

/// Reads the set again from the graph or matrix, and fills in what it does and does not tell apart.
/// If it fails, a witness raises the bound to infinity. A complete set that fails without one is a
/// bug, and throws. `curve` may have read a plain set already.
void verify(Run& run, Solution& solution, const ResolutionCurve* curve, ResolvingSet& found);

/// The groups of rows that fall short of the options' goal. See `Audit::groups`.
std::vector<Indices> unresolved(Call& call, const Indices& landmarks);

}  // namespace metricdim
