#pragma once

#include "plan/joint_bound.hpp"

namespace metricdim {

/// Local search for few landmarks that keep a `JointBound` within a limit. It proves nothing, but
/// stays quick with many small blocks, where the relaxation is weak. A move costs a step for each
/// term and block, and for each separator of a close pair.
class Reallocation {
 public:
  /// It changes the counts of `bound`, which always end within the limit or at all vertices.
  Reallocation(JointBound& bound, double log_limit, Context& context);

  /// Only adds landmarks.
  void fill();
  /// Adds, drops and exchanges landmarks until no small change helps, or its work is spent.
  void settle();
  /// The same, and then again after using up or emptying each block in turn, which makes the plan
  /// for polblogs 2% smaller.
  void search();

 private:
  /// Each leaves the count of `frozen` as it is.
  void fill(Index frozen);
  void descend(Index frozen);
  bool drop(const JointBound::Steps& steps, Index frozen);
  bool exchange(const JointBound::Steps& steps, Index frozen);
  bool try_count(Index block, Count count);

  bool is_within() { return bound_.log_value() <= log_limit_; }
  bool must_stop();

  JointBound& bound_;
  const double log_limit_;
  Context& context_;
  double work_limit_ = 0;
};

}  // namespace metricdim
