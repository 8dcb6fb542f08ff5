#pragma once

#include <optional>

#include "hitting_set/oracle.hpp"
#include "metricdim/solver.hpp"
#include "support/context.hpp"

namespace metricdim::hitting_set {

/// For each member of a constraint, over all the copies that a solve holds.
inline constexpr double bytes_per_member = 50;

/// How hard to look for a cheaper choice, and for a proof.
struct Effort {
  /// Rough operations in all. Counting work, not seconds, keeps the result reproducible.
  double work = 0;
  /// Whether the proof matters as much as the choice.
  bool wants_proof = false;
  /// A bound this high is enough, because a choice that cheap is known elsewhere.
  Total enough = infinity;
  /// If set, an outside solver for the components that the built-in one leaves unproved.
  const CoverSolver* solver = nullptr;
};

struct Solution {
  /// Ascending. Unless `is_met`, it meets the known constraints only.
  Indices chosen;
  bool is_met = false;
  /// No choice is cheaper.
  Total bound = 0;
  /// Whether it may still be feasible without one of its items.
  bool may_have_spare = false;
  double work = 0;
  /// With all constraints that became known.
  Instance instance;
};

/// Constraint generation for an implicit hitting set problem (Moreno-Centeno and Karp, 2013). It
/// solves for the known constraints, adds those that the oracle finds violated, and repeats until
/// the optimum is proved or the effort, the time or the memory is spent. It improves on `start`.
/// The problem is NP-hard, so `effort` is the only limit on its cost.
///
/// Why a proof is sound:
/// - A choice counts as a solution only once the oracle has passed it.
/// - The known constraints are a subset of all, so a lower bound for them holds for all.
/// - Reductions keep the optimum, and the optima of components add up (reductions.hpp). They are
///   made afresh from all known constraints whenever more arrive.
/// - A component's bound comes from weak duality (lagrangian_bound.hpp), with cuts that every
///   solution meets, or from a search tree in which every leaf is refuted (branch_and_reduce.hpp,
///   bit_branch.hpp). The greedy choice and the local search never touch a bound.
/// - Costs are whole numbers and bounds allow for rounding, so "optimal" is an exact comparison.
Solution solve(Instance instance, Oracle& oracle, Solution start, const Effort& effort,
               Random& random, Context& context);

}  // namespace metricdim::hitting_set
