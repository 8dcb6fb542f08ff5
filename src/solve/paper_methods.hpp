#pragma once

#include "separation/run.hpp"

namespace metricdim {

constexpr bool uses_communities(Method method) {
  return method == Method::greedy || method == Method::preorder || method == Method::mine;
}

/// Runs one of the paper's methods, which know only equal rows and count their landmarks.
ResolvingSet by_paper_method(Run& run);

}  // namespace metricdim
