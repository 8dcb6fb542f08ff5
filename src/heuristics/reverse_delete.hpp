#pragma once

#include "separation/refinement/bit_table.hpp"

namespace metricdim {

/// Drops landmarks until each one is needed to resolve `classes`, and keeps the order. The
/// landmarks must resolve `classes`.
Indices prune(const BitTable& bits, const Classes& classes, Span columns, Context& context);

/// The same from the source. When time runs out, the landmarks not yet examined stay.
Indices prune(Table& table, const Classes& classes, Span landmarks);

}  // namespace metricdim
