#pragma once

#include "hitting_set/lagrangian_bound.hpp"

namespace metricdim::hitting_set {

/// A cut must be violated by this much to be worth its place in the programme.
inline constexpr double least_violation = 0.05;
/// Wider constraints make weak cuts, and take long to combine.
inline constexpr Index max_cut_source_width = 32;
/// Operations for each entry of the instance that the search for one kind of cut may take.
inline constexpr double max_cut_work_per_entry = 250;

/// Adds cutting planes: constraints that every solution meets, but the values of `point` violate.
/// Returns the work, which is capped at some hundreds of passes. Both kinds are found greedily:
/// - {0, 1/2}-cuts (Caprara and Fischetti, 1996), the only kind for demands above 1. Without them
///   the default bound for bus494 by adjacency with one failure is 2.4% lower.
/// - Clique cuts (clique_cuts.hpp). Without them that for minnesota by adjacency is 3.6% lower.
double add_cuts(Instance& instance, const PrimalDual& point, Context& context);

/// Removes the constraints from `first_cut` on that have no price, from `point` too.
void drop_idle_cuts(Constraints& constraints, Index first_cut, PrimalDual& point);

}  // namespace metricdim::hitting_set
