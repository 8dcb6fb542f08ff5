#pragma once

#include "table/bit_table.hpp"

namespace metricdim {

/// Swaps columns of a set that is too small to resolve while that identifies more rows, for about
/// `work` operations.
Indices identify_most(const BitTable& bits, const Classes& classes, Indices columns, double work,
                      Context& context);

}  // namespace metricdim
