#pragma once

#include "separation/refinement/bit_table.hpp"

namespace metricdim {

/// Reverse delete (Williamson and Shmoys, 2011, chapter 7): drops landmarks until each one is
/// needed to resolve `classes`, which they must, and keeps the order. By halving, it costs about
/// two checks of the set.
Indices reverse_delete(const BitTable& bits, const Classes& classes, Span columns,
                       Context& context);

/// The same, reading the columns. When time runs out, the landmarks not yet examined stay.
Indices reverse_delete(Table& table, const Classes& classes, Span landmarks);
/// The same for all rows, where the landmarks flagged in `stays` are known to be needed.
Indices reverse_delete(Table& table, Span landmarks, std::vector<char> stays);

}  // namespace metricdim
