#pragma once

#include "solve/solution.hpp"
#include "solve/symmetry.hpp"

namespace metricdim {

/// Whether the candidates are few enough, and the constraints wide enough, to start a proof by
/// branching.
bool suits_branching(Run& run);
/// Whether branching on bit sets decides the sizes below that of this set, at equal costs.
bool are_few_to_branch_on(const Run& run, Span landmarks);

/// The group of a problem that is not plain, if a proof is likely to gain from it.
hitting_set::Group::Pointer useful_group(Run& run);

/// Branch and bound over the sets of at most `max_size` landmarks, with orbital branching
/// (Ostrowski et al., 2011) if there is a `group`. It narrows the bracket of one such set that
/// meets the goal, for about `work` operations. The bound holds for those sets only. Exponential in
/// their size.
void branch_and_bound(Run& run, const hitting_set::Group::Pointer& group, Index max_size,
                      double work, Solution& solution, Random& random);

}  // namespace metricdim
