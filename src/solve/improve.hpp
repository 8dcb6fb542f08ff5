#pragma once

#include "hitting_set/solve.hpp"
#include "separation/refinement/bit_table.hpp"
#include "solve/symmetry.hpp"

namespace metricdim {

/// A resolving set, and a size below which there is none.
struct Bracket {
  Indices columns;
  Index lower_bound = 0;
  bool is_by_orbits = false;
};

/// The classical problem as a hitting set on a table that is held whole. Local search, beams of ICH
/// and branching take turns, until the bracket closes or the effort or the time is spent.
Bracket improve(const BitTable& bits, const Classes& classes, const Bracket& start,
                const hitting_set::Effort& effort, Symmetry& symmetry, Random& random,
                Context& context);

}  // namespace metricdim
