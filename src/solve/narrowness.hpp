#pragma once

#include "solve/effort.hpp"

namespace metricdim {

/// Whether a problem seems to have constraints that only a few landmarks meet. Those reduce and
/// split, which suits the hitting-set solver.
bool has_narrow_constraints(Run& run, Ambition ambition, bool is_classical);

/// Whether all allowed landmarks together leave no equal rows.
bool can_resolve(Run& run);

}  // namespace metricdim
