#pragma once

#include "hitting_set/cuts.hpp"

namespace metricdim::hitting_set {

/// Clique inequalities (Padberg, 1973), with sets of items for vertices. It finds disjoint sets of
/// which any two together contain a constraint. At most one of them can go without a chosen item,
/// so their union must hold one less than their number. Returns the work.
double find_clique_cuts(const Instance& instance, const PrimalDual& point, Constraints& cuts,
                        Context& context);

}  // namespace metricdim::hitting_set
