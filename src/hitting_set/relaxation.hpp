#pragma once

#include <cmath>
#include <vector>

#include "hitting_set/instance.hpp"
#include "support/context.hpp"

namespace metricdim::hitting_set {

/// A point of the linear programme and of its dual. It can start the next, similar programme.
struct Fractional {
  /// For each item, how much of it is chosen.
  std::vector<double> shares;
  /// For each constraint.
  std::vector<double> prices;

  /// The same for a piece of the instance.
  [[nodiscard]] Fractional within(const Piece& piece) const;
};

/// The Lagrangian bound. Give each constraint a price: the demands at those prices, less what any
/// item collects above its cost, are a bound whatever the prices. The primal-dual steps of Pock and
/// Chambolle (ICCV 2011) move them towards the optimum of the linear programme.
class Relaxation {
 public:
  /// `instance` must outlive it. What `start` lacks begins at 0.
  explicit Relaxation(const Instance& instance, Fractional start = {});

  /// Takes up to `steps`, and stops once the bound reaches `enough` or has settled.
  void improve(int steps, Total enough, Context& context);

  /// Less all that rounding may have added. `proved()` is the next whole number.
  [[nodiscard]] double bound() const { return bound_; }
  [[nodiscard]] double proved() const { return std::ceil(bound_); }
  /// The same for the choices that go against the sign of an item's reduced cost.
  [[nodiscard]] double proved_against(Index item) const {
    return std::ceil(bound_ + std::abs(reduced_costs_[item]) * (1 - rounding_));
  }
  /// More steps would hardly raise the bound.
  [[nodiscard]] bool has_settled() const { return has_settled_; }
  /// What choosing an item adds to the bound. When negative, what leaving it out adds.
  [[nodiscard]] double reduced_cost(Index item) const { return reduced_costs_[item]; }
  [[nodiscard]] const Fractional& point() const { return point_; }
  /// Rough operations for one step, and for all so far.
  [[nodiscard]] double step_work() const;
  [[nodiscard]] double work() const { return step_work() * (steps_ + 2); }

 private:
  void step();
  void judge();

  const Instance& instance_;
  /// The most that any sum here loses to rounding, as a share of its terms.
  const double rounding_;
  Groups constraints_of_;
  Fractional point_;
  std::vector<double> ahead_;
  std::vector<double> item_paces_;
  std::vector<double> constraint_paces_;
  std::vector<double> latest_costs_;
  std::vector<double> reduced_costs_;
  double bound_ = 0;
  bool has_settled_ = false;
  int steps_ = 0;
};

}  // namespace metricdim::hitting_set
