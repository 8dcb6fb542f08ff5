#pragma once

#include "separation/constraints/pair_constraints.hpp"
#include "solve/effort.hpp"

namespace metricdim {

/// Solves the problem as an implicit hitting set (Moreno-Centeno and Karp, 2013), whatever its
/// budget: the solver meets the constraints that it knows, and a `GoalOracle` gives those that it
/// missed. The set holds `fixed`, which every cheapest set must. Once constraints pass the `limits`
/// it gives up, with its bound and what the known ones ask for.
hitting_set::Solution generate_constraints(Run& run, Indices fixed, PairConstraints::Limits limits,
                                           Ambition ambition, Random& random);

}  // namespace metricdim
