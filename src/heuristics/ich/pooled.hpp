#pragma once

#include "heuristics/ich/sparse_ich.hpp"
#include "support/random.hpp"

// Selection when the table is never held whole.
namespace metricdim {

/// Stochastic greedy choice (Mirzasoleiman et al., 2015): ICH on one random pool of candidates
/// after another, each aimed at the rows still unresolved. A pool costs a search for each
/// candidate. The first is at least `width` wide. If it `prunes`, the result has no redundant
/// landmark unless time runs out.
Selection pooled(const Residual& residual, Index width, bool prunes, Random& random);

/// `sparse_ich`, completed if time ran out, and pruned if asked.
Selection from_sparse_columns(const Residual& residual, Greed greed, bool prunes, Random& random);

/// The quickest way to separate all that can be, for when time has run out. Refines `classes`.
Indices finish_quickly(const Residual& residual, Classes& classes, Random& random);

}  // namespace metricdim
