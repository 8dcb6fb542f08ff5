#pragma once

#include "problem/problem.hpp"

namespace metricdim {

/// Runs one of the paper's methods, which know only equal rows and count their landmarks.
ResolvingSet by_paper_method(const Request& request);

/// The same for any method, where there is nothing to choose.
ResolvingSet without_choice(const Request& request);

}  // namespace metricdim
