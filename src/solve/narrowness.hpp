#pragma once

#include "solve/route.hpp"

namespace metricdim {

/// Whether a request seems to have constraints that only a few landmarks meet and, if it is plain,
/// can be resolved. Such constraints reduce and split, which suits the covering engine.
bool has_narrow_constraints(const Request& request, Ambition ambition);

/// Whether all allowed landmarks together leave no equal rows.
bool can_resolve(const Request& request);

}  // namespace metricdim
