#pragma once

#include "question/request.hpp"

namespace metricdim {

/// Whether a plain request can be resolved, and seems to have needs that only a few landmarks meet.
/// Those reduce and split, which suits the covering engine.
bool has_narrow_needs(const Request& request, Ambition ambition);

}  // namespace metricdim
