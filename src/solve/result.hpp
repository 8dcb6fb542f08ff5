#pragma once

#include "checks/tracer.hpp"
#include "question/request.hpp"
#include "solve/draft.hpp"

namespace metricdim {

/// Checks a draft against the graph or matrix, and says what it is worth. Every result is built
/// here. `tracer` may have checked its landmarks already, if the request `tells_equal_rows()`.
ResolvingSet result_of(const Request& request, Draft draft, const Tracer* tracer = nullptr);

}  // namespace metricdim
