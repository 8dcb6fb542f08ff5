#pragma once

#include "separation/refinement/bit_table.hpp"
#include "support/random.hpp"

namespace metricdim {

/// Interchange on a table: swaps columns of a set that is too small to resolve, so that it
/// identifies more rows. A swap costs one step of ICH. It starts again from random changes to its
/// best set, for about `work` operations.
Indices identify_most(const BitTable& bits, const Classes& classes, Span columns, double work,
                      Random& random, Context& context);

}  // namespace metricdim
