#pragma once

#include "hitting_set/group.hpp"
#include "hitting_set/local_search.hpp"

namespace metricdim {

/// Search with a prescribed automorphism (Kramer and Mesner, 1976): among the sets that one random
/// element of `group` keeps, which are the unions of its cycles. They are far fewer, and on very
/// symmetric graphs hold sets that no swaps find. Returns the smallest that it meets in about
/// `work` operations. `start` must meet all constraints of `oracle`, whose costs and demands are 1.
Indices search_invariant_sets(const hitting_set::Group& group, hitting_set::Oracle& oracle,
                              const Indices& start, double work, Random random, Context& context);

}  // namespace metricdim
