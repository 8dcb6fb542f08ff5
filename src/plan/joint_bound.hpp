#pragma once

#include "plan/close_pairs.hpp"
#include "sbm/collision_bound.hpp"
#include "support/linear_algebra.hpp"

namespace metricdim {

/// The share of `alpha` that a network's own pairs are planned to use. The rest covers the error
/// of their estimate.
inline constexpr double planned_network_share = 0.5;

/// The objective of `Reallocation`, updated one block at a time. It is a smooth maximum of the
/// model's bound and of the collisions among a network's close pairs, in logarithms. It is never
/// below the first, nor below the second over `planned_network_share`.
class JointBound {
 public:
  /// The value after one landmark more, or one fewer, in each block. Infinite where there is none.
  struct Steps {
    Vector added;
    Vector removed;
  };

  explicit JointBound(const CollisionBound& model);

  /// Replaces the close pairs.
  void set_pairs(const std::vector<ClosePairs::Pair>& pairs);
  void set(Index block, Count count);
  void set(const Counts& counts);

  [[nodiscard]] const Counts& counts() const { return counts_; }
  [[nodiscard]] const Counts& sizes() const { return sizes_; }
  double log_value();
  /// The estimated number of the network's pairs that collide.
  double network_collisions();
  Steps steps();

  /// Rough operations so far.
  [[nodiscard]] double work() const { return work_; }

 private:
  /// Terms that each hold, for some blocks, the chance that a draw misses so many given vertices.
  struct Sum {
    struct Factor {
      Index term;
      Index missed;
    };
    std::vector<std::vector<Factor>> factors;
    /// For each block, the largest of its `missed`.
    Indices most;
    Vector logs;
    /// The terms as multiples of the largest, the log of that one, and the log of their sum.
    Vector scaled;
    double log_scale = -infinity;
    double log_sum = -infinity;

    void add_factor(Index block, Index missed);
  };

  /// The change in the log of each chance that `sum` needs, when `block` goes `from` a count `to`
  /// another.
  Vector miss_changes(const Sum& sum, Index block, Count from, Count to);
  void move(Sum& sum, Index block, Count from, Count to);
  /// The log of `sum` after a step in `block`. `ratios` are the model's, or null.
  double after_step(const Sum& sum, Index block, Count step, const double* ratios);
  void evaluate();

  const Counts sizes_;
  Counts counts_;
  Sum model_;
  Sum network_;
  /// log r, r and 1 / r, laid out as `CollisionBound::log_ratios()`.
  Vector log_ratios_;
  Vector ratios_;
  Vector inverse_ratios_;
  bool is_evaluated_ = false;
  double work_ = 0;
};

}  // namespace metricdim
