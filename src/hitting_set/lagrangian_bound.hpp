#pragma once

#include <cmath>
#include <vector>

#include "hitting_set/instance.hpp"
#include "support/context.hpp"

namespace metricdim::hitting_set {

/// A point of the linear programme and of its dual. It can start the next, similar programme.
struct PrimalDual {
  /// The primal: for each item, how much of it is chosen, from 0 to 1.
  std::vector<double> values;
  /// The dual: a Lagrange multiplier for each constraint.
  std::vector<double> prices;

  /// The same for a component of the instance.
  [[nodiscard]] PrimalDual within(const Subinstance& component) const;
};

/// The Lagrangian bound. Give each constraint a price of 0 or more, and let an item's *reduced
/// cost* be its cost less the prices of its constraints. By weak duality, no solution costs less
/// than the demands at their prices plus all negative reduced costs. That holds for any prices, so
/// it is safe to stop at any step.
///
/// The prices approach the optimum of the linear programme by the primal-dual method with diagonal
/// preconditioning (Pock and Chambolle, 2011). A step reads each entry twice.
class LagrangianBound {
 public:
  /// `instance` must outlive it. What `start` lacks begins at 0.
  explicit LagrangianBound(const Instance& instance, PrimalDual start = {});

  /// Takes up to `steps`, and stops once the bound reaches `enough`.
  void improve(int steps, Total enough, Context& context);

  /// The best so far, less all that rounding may have added. Costs are whole, so it rounds up.
  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] double proved() const { return std::ceil(bound_); }
  /// The same for solutions that have `item` if its reduced cost is positive, or lack it if not.
  [[nodiscard]] double proved_against(Index item) const {
    return std::ceil(bound_ + std::abs(reduced_costs_[item]) * (1 - rounding_));
  }
  /// What choosing an item adds to the bound. When negative, what leaving it out adds.
  [[nodiscard]] double reduced_cost(Index item) const { return reduced_costs_[item]; }
  [[nodiscard]] const PrimalDual& point() const { return point_; }
  /// Rough operations for one step, and for all so far.
  [[nodiscard]] double step_work() const;
  [[nodiscard]] double work() const { return step_work() * (steps_ + 2); }

 private:
  void step();
  void update_bound();

  const Instance& instance_;
  /// The most that any sum here loses to rounding, as a share of its terms.
  const double rounding_;
  Groups constraints_of_;
  PrimalDual point_;
  /// The values, carried on by their last change.
  std::vector<double> extrapolated_;
  std::vector<double> item_step_sizes_;
  std::vector<double> constraint_step_sizes_;
  std::vector<double> latest_costs_;
  std::vector<double> reduced_costs_;
  double bound_ = 0;
  int steps_ = 0;
};

}  // namespace metricdim::hitting_set
