#pragma once

#include "hitting_set/instance.hpp"
#include "support/context.hpp"

namespace metricdim::hitting_set {

/// Renumbers components of equal size by their structure, so that isomorphic ones become equal. It
/// is colour refinement with individualisation (McKay and Piperno, 2014) but without backtracking,
/// so it can miss a copy, which only costs time. Returns the work, some dozens of passes.
/// Without it, the default bound for indochina by distance is 4% lower.
double align_copies(std::vector<Subinstance>& components, Context& context);

/// Equal for equal components, unless they are too small to be worth sharing.
Word hash_of(const Subinstance& component);

}  // namespace metricdim::hitting_set
