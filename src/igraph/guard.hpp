#pragma once

#include <igraph.h>

#include <functional>

namespace metricdim {

/// Runs `call`, which calls igraph and returns its status, and turns a failure into an `Error`
/// where igraph would abort. The caller's handlers are back in place afterwards.
///
/// A fatal error leaves `call` by a jump, so nothing in it may need a destructor while igraph runs.
void call_igraph(const std::function<igraph_error_t()>& call);

}  // namespace metricdim
