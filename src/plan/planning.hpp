#pragma once

#include "sbm/collision_bound.hpp"
#include "support/context.hpp"

namespace metricdim {

/// One allocation problem, the best plan so far, and what may be spent on it.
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

/// The paper's backward greedy search, then its walk through the level below the best plan.
void walk(Planning& planning);

/// Raises the lower bound by the continuous relaxation alone.
void relaxation_bound(Planning& planning);

/// Branch and bound on the relaxation.
void branch(Planning& planning);

/// The size that a bisection tries next, from `lowest` up to but without `end`.
constexpr Count middle_size(Count lowest, Count end) { return lowest + (end - 1 - lowest) / 2; }

}  // namespace metricdim
