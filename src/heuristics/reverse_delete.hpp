#pragma once

#include "separation/refinement/bit_table.hpp"

namespace metricdim {

/// Drops landmarks until each one is needed to resolve `classes`, and keeps the order. The
/// landmarks must resolve `classes`.
Indices reverse_delete(const BitTable& bits, const Classes& classes, Span columns,
                       Context& context);

/// The same from the source. When time runs out, the landmarks not yet examined stay.
Indices reverse_delete(Table& table, const Classes& classes, Span landmarks);
/// The same for all rows, where the landmarks flagged in `stays` are known to be needed.
Indices reverse_delete(Table& table, Span landmarks, std::vector<char> stays);

}  // namespace metricdim
