#pragma once

#include <optional>

#include "hitting_set/oracle.hpp"
#include "metricdim/solver.hpp"
#include "support/context.hpp"

namespace metricdim::hitting_set {

/// Of a constraint, in the copies that the engine, its parts and their lanes hold.
inline constexpr double bytes_per_member = 50;

/// How hard to look for a cheaper choice, and for a proof.
struct Effort {
  /// Rough operations in all. Counting work, not seconds, keeps the result reproducible.
  double work = 0;
  /// Whether the proof matters as much as the choice.
  bool wants_proof = false;
  /// A bound this high is enough, because a choice that cheap is known elsewhere.
  Total enough = infinity;
  /// Gets the parts that stay open, if set.
  const CoverSolver* solver = nullptr;
};

struct Solution {
  /// Ascending. Unless `is_met`, it meets the known constraints only.
  Indices chosen;
  bool is_met = false;
  /// No choice is cheaper.
  Total bound = 0;
  /// Whether an item may be spare.
  bool may_have_spare = false;
  double work = 0;
  /// With all constraints that became known.
  Instance instance;
};

/// Solves for the known constraints, asks the oracle what that misses, and so on, until the
/// cheapest choice is proved or the effort, the time or the memory is spent. It improves on
/// `start`.
Solution solve(Instance instance, Oracle& oracle, Solution start, const Effort& effort,
               Random& random, Context& context);

}  // namespace metricdim::hitting_set
