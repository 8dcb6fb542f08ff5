#pragma once

#include "heuristics/ich/residual.hpp"
#include "solve/effort.hpp"
#include "support/random.hpp"

// Selection that starts from ICH: on the whole table, sparse columns or pools, by the memory
// budget.
namespace metricdim {

/// Throws when exact ICH on a table of this shape would not fit the budget.
void check_ich_fits(const Shape& shape, Index rows, Index columns, const Context& context);

Selection select_ich(const Residual& residual, Random& random);

/// One set, from sparse columns or from pools. The first is at least `width` wide.
Selection select_streaming(const Residual& residual, Index width, bool prunes, Random& random);

/// The `landmarks`, and after them what ICH adds for the rows that they leave equal, by its gain
/// for their cost and whatever the budget.
Indices extended_by_ich(Run& run, Indices landmarks, Random& random);

/// What another stage has found out. Sizes count the fixed landmarks.
struct Known {
  /// No set is smaller.
  double bound = 0;
  /// A set of this size is known, so a bound that high is enough.
  double enough = infinity;
  /// The smallest set that it found is larger than the budget.
  bool passes_budget = false;
};

/// The smallest set that the effort finds among `candidates` after the `fixed` landmarks, which
/// come first in it and count in its bound.
Selection select_after(Run& run, const Indices& fixed, Span candidates, Ambition ambition,
                       double effort, Random& random, const Known& known);

}  // namespace metricdim
