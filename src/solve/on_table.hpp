#pragma once

#include "ich/problem.hpp"
#include "solve/ambition.hpp"
#include "support/random.hpp"

// Selection that starts from ICH: on the whole table, sparse columns or pools, by the memory
// budget.
namespace metricdim {

/// Throws when exact ICH on a table of this shape would not fit the budget.
void check_ich_fits(const Shape& shape, Index rows, Index columns, const Context& context);

Selection select_ich(const Problem& problem, Random& random);

/// Whether the whole table fits the budget, and is quick enough to fill.
bool affords_table(const Table& table, Index rows, Index columns, Ambition ambition);

/// One set, without the table.
Selection select_streaming(const Problem& problem, bool prunes, Random& random);

/// What another route has found out. Sizes count the fixed landmarks.
struct Known {
  /// No set is smaller.
  double bound = 0;
  /// A set of this size is known, so a bound that high is enough.
  double enough = infinity;
  /// The smallest set that it found is larger than the budget.
  bool passes_budget = false;
};

/// The smallest set that the effort finds.
Selection select_best(const Problem& problem, Ambition ambition, double effort, Random& random,
                      const Known& known = {});

}  // namespace metricdim
