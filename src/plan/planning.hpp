#pragma once

#include "sbm/collision_bound.hpp"
#include "support/context.hpp"

namespace metricdim {

/// One MINE problem (see mine.hpp), the best plan so far, and what may be spent on it. An
/// *allocation* is a count of landmarks for each block, and a *plan* is a feasible one.
struct Planning {
  CollisionBound bound;
  /// A plan is feasible when log f is at most this.
  double log_limit;
  Context& context;
  double work_limit;

  Counts best = {};
  Count lower_bound = 0;
  double other_work = 0;

  [[nodiscard]] Count best_size() const { return total(best); }
  bool feasible(const Counts& counts) { return bound.meets(counts, log_limit); }
  bool must_stop() {
    context.checkpoint();
    return bound.work() + other_work > work_limit || context.out_of_time();
  }
  bool finished() { return lower_bound >= best_size() || must_stop(); }
};

/// The paper's forward greedy search. Past a few thousand landmarks it adds many at a time.
/// After `work_limit` operations it ends by adding the same to every block.
void forward_search(Planning& planning, double work_limit = infinity);

/// The paper's backward greedy search, then its walk through all allocations of one landmark fewer
/// than the best plan. Those are exponentially many in the blocks.
void walk(Planning& planning);

/// Raises the lower bound by the continuous relaxation alone.
void relaxation_bound(Planning& planning);

/// Bisects on the size, and decides each size by spatial branch and bound on boxes of counts (Falk
/// and Soland, 1969). A node costs a few solves of `Relaxation`, or a few for each block where it
/// tightens bounds.
void branch_and_bound(Planning& planning);

/// The size that a bisection tries next, from `lowest` up to but without `end`.
constexpr Count middle_size(Count lowest, Count end) { return lowest + (end - 1 - lowest) / 2; }

}  // namespace metricdim
