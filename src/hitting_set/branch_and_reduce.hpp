#pragma once

#include <optional>

#include "hitting_set/lagrangian_bound.hpp"

namespace metricdim::hitting_set {

struct Branched {
  /// The cheapest choice found below the limit.
  std::optional<Indices> chosen;
  /// No choice is cheaper. If the work sufficed, it is the cost of `chosen`, or else the limit.
  Total bound = 0;
  double work = 0;
};

/// Branch-and-reduce (Akiba and Iwata, 2016): at every node it applies the reductions, splits the
/// rest into components, bounds each by `LagrangianBound`, and fixes items by their reduced costs.
/// It looks for the cheapest choice that costs less than `limit`, for about `work` operations. A
/// node costs some dozens of passes over its instance, and the nodes are exponentially many.
/// Without it, the default call no longer proves usair97 by distance.
Branched branch_and_reduce(const Instance& instance, const PrimalDual& start, Total limit,
                           double work, Context& context);

}  // namespace metricdim::hitting_set
