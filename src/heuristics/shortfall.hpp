#pragma once

#include "separation/run.hpp"
#include "support/random.hpp"

// Sets that are too small for a goal: which landmarks come first, and which a budget should buy.
// Both leave as few rows short as about `work` operations can, and begin with `include`.
namespace metricdim {

/// The landmarks with the most useful first, whatever they cost. `curve` gets a point for some
/// prefixes.
Indices in_order_of_use(Run& run, Span landmarks, Random& random, std::vector<CurvePoint>& curve);

/// The landmarks that serve best for their cost within the budget, swapped for other candidates.
Indices within_budget(Run& run, Span landmarks, double work, Random& random);

}  // namespace metricdim
