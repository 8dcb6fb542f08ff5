#pragma once

#include "hitting_set/cuts.hpp"

namespace metricdim::hitting_set {

/// Finds disjoint sets of items of which any two together contain a constraint. At most one of them
/// can go without a chosen item, so their union must hold one less than their number. The rows of a
/// class that each have their own few separators make such a clique. Returns the work.
double find_clique_cuts(const Instance& instance, const Fractional& point, Constraints& cuts,
                        Context& context);

}  // namespace metricdim::hitting_set
