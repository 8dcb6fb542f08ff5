#pragma once

#include "separation/run.hpp"

// Proof that no set meets a goal. A witness is two rows that all allowed landmarks together leave
// short of it, or one row that too few of them detect. Each function gives none if it finds none.
namespace metricdim {

/// Whether a short pair is a witness, by its own two rows. `allowed` has a flag for each column.
bool is_witness(Readings& readings, const std::vector<char>& allowed, const ShortPair& pair);

/// Among some pairs that fall short of the problem's goal.
Indices witness_among(Run& run, const std::vector<ShortPair>& pairs);

/// Among the classes of equal rows that the `landmarks` leave.
Indices witness_among(Run& run, Span landmarks, const std::vector<Indices>& classes);

}  // namespace metricdim
