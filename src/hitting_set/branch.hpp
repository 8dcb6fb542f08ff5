#pragma once

#include <optional>

#include "hitting_set/relaxation.hpp"

namespace metricdim::hitting_set {

struct Branched {
  /// The cheapest choice found below the limit.
  std::optional<Indices> chosen;
  /// No choice is cheaper. If the work sufficed, it is the cost of `chosen`, or else the limit.
  Total bound = 0;
  double work = 0;
};

/// Branch and bound that reduces and splits again at every node. It looks for the cheapest choice
/// that costs less than `limit`, for about `work` operations.
Branched branch_and_reduce(const Instance& instance, const Fractional& start, Total limit,
                           double work, Context& context);

}  // namespace metricdim::hitting_set
