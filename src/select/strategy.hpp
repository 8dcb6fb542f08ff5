#pragma once

#include "metricdim/options.hpp"
#include "support/random.hpp"
#include "table/problem.hpp"

// Chooses between the whole table, sparse columns and pools, by the memory budget.
namespace metricdim {

/// Throws when exact ICH on a table of this shape would not fit the budget.
void check_ich_fits(const Shape& shape, Index rows, Index columns, const Context& context);

Selection select_ich(const Problem& problem, Random& random);

/// How long to go on after the first set.
enum class Ambition { none, brief, search, proof };

/// The smallest set that the effort finds. `enough` is a lower bound at which to stop.
Selection select_best(const Problem& problem, Ambition ambition, double effort, Random& random,
                      Index enough = std::numeric_limits<Index>::max());

}  // namespace metricdim
