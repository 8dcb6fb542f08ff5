#pragma once

#include "sequences/collisions.hpp"

namespace metricdim::sequences {

/// No resolving set has fewer words. A word adds no more than the entropy of its distances.
Index entropy_bound(const Space& space);
/// The same from the dimensions of words of up to three letters, which longer words cannot be
/// below: Cáceres et al. (2007) for two, and Jäger and Drewes (2020) for three.
Index short_words_bound(const Space& space);

/// Tries all sets of `size` words but for symmetry, within about `allowed` operations. It finds the
/// words of one that resolves, if any does and it `is_all`.
Listing try_all_sets(const Space& space, Index size, double allowed, Context& context);

}  // namespace metricdim::sequences
