#pragma once

#include "solve/solution.hpp"
#include "solve/symmetry.hpp"

namespace metricdim {

/// The group of a problem that is not plain, if a proof is likely to gain from it.
hitting_set::Group::Pointer useful_group(Run& run);

/// Narrows the bracket of a set that meets the goal, by branching on the orbits of that group. With
/// a time limit it leaves about half to the stages after it.
void prove_by_orbits(Run& run, const hitting_set::Group::Pointer& group, Solution& solution,
                     Random& random);

}  // namespace metricdim
