#pragma once

#include "heuristics/ich/residual.hpp"
#include "solve/improve.hpp"

// Selection when the whole table is held. `bits` has the rows of `residual.classes` and the
// columns of `residual.candidates`, in their order.
namespace metricdim {

Selection ich_in_memory(const Residual& residual, const BitTable& bits);

/// ICH, pruned and then improved. `lower_bound` is what is known already.
/// None if time runs out before it has a set.
std::optional<Selection> best_in_memory(const Residual& residual, const BitTable& bits,
                                        Index lower_bound, const hitting_set::Effort& effort,
                                        Symmetry symmetry, Random& random);

}  // namespace metricdim
