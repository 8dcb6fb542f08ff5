#include "hitting_set/relaxation.hpp"

namespace metricdim::hitting_set {
namespace {

/// Steps between two looks at the bound.
constexpr int steps_per_look = 4;
/// The programme counts as solved when its two sides are this close, relatively.
constexpr double settled_gap = 2e-4;
/// How far prices move in a step beside shares, for items of mean cost 1. Prices are the smaller.
constexpr double price_pace = 0.5;
/// Roundings of a bound beside those of its sums.
constexpr double spare_roundings = 8;

}  // namespace

Fractional Fractional::within(const Piece& piece) const {
  Fractional part;
  if (shares.empty()) return part;
  for (const Index item : piece.item_ids) part.shares.push_back(shares[item]);
  for (const Index constraint : piece.constraint_ids) part.prices.push_back(prices[constraint]);
  return part;
}

Relaxation::Relaxation(const Instance& instance, Fractional start)
    : instance_(instance),
      rounding_(std::numeric_limits<double>::epsilon() *
                (2.0 * instance.constraints.size() + instance.items() + spare_roundings)),
      constraints_of_(instance.constraints.sets().transposed(instance.items())),
      point_(std::move(start)),
      latest_costs_(instance.costs),
      reduced_costs_(instance.costs) {
  point_.shares.resize(instance.items(), 0);
  point_.prices.resize(instance.constraints.size(), 0);
  ahead_ = point_.shares;
  // Scaling each item by its cost makes the steps suit cheap and dear items alike.
  for (Index item = 0; item < instance.items(); ++item) {
    item_paces_.push_back(
        1 / (price_pace * instance.costs[item] * std::max(constraints_of_[item].size(), 1)));
  }
  for (Index constraint = 0; constraint < instance.constraints.size(); ++constraint) {
    double cheapness = 0;
    for (const Index item : instance.constraints[constraint]) cheapness += 1 / instance.costs[item];
    constraint_paces_.push_back(price_pace / cheapness);
  }
}

double Relaxation::step_work() const {
  constexpr double work_per_entry = 1.5;
  constexpr double work_per_list = 6;
  return work_per_entry * instance_.constraints.entries() +
         work_per_list * (instance_.items() + instance_.constraints.size());
}

void Relaxation::step() {
  const Constraints& constraints = instance_.constraints;
  for (Index constraint = 0; constraint < constraints.size(); ++constraint) {
    double missing = constraints.demand(constraint);
    for (const Index item : constraints[constraint]) missing -= ahead_[item];
    point_.prices[constraint] =
        std::max(0.0, point_.prices[constraint] + constraint_paces_[constraint] * missing);
  }
  for (Index item = 0; item < instance_.items(); ++item) {
    double cost = instance_.costs[item];
    for (const Index constraint : constraints_of_[item]) cost -= point_.prices[constraint];
    latest_costs_[item] = cost;
    const double share = std::clamp(point_.shares[item] - item_paces_[item] * cost, 0.0, 1.0);
    ahead_[item] = 2 * share - point_.shares[item];
    point_.shares[item] = share;
  }
  ++steps_;
}

void Relaxation::judge() {
  const Constraints& constraints = instance_.constraints;
  double value = 0;
  // What the items collect. No term that the bound or a reduced cost subtracts is larger.
  double collected = 0;
  for (Index constraint = 0; constraint < constraints.size(); ++constraint) {
    value += constraints.demand(constraint) * point_.prices[constraint];
    collected += constraints[constraint].size() * point_.prices[constraint];
  }
  for (const double cost : latest_costs_) value += std::min(0.0, cost);
  value -= 2 * rounding_ * collected;
  if (value > bound_) {
    bound_ = value;
    reduced_costs_ = latest_costs_;
  }
  if (steps_ % (steps_per_look * steps_per_look) != 0) return;
  double cost = 0;
  for (Index item = 0; item < instance_.items(); ++item) {
    cost += instance_.costs[item] * point_.shares[item];
  }
  for (Index constraint = 0; constraint < constraints.size(); ++constraint) {
    double missing = constraints.demand(constraint);
    for (const Index item : constraints[constraint]) missing -= point_.shares[item];
    // At the optimum, a shortfall costs its price.
    if (missing > 0)
      cost += missing * (point_.prices[constraint] + constraint_paces_[constraint] / price_pace);
  }
  has_settled_ = cost - bound_ < settled_gap * bound_;
}

void Relaxation::improve(int steps, Total enough, Context& context) {
  for (int done = 0; done < steps && !has_settled_; done += steps_per_look) {
    context.checkpoint();
    for (int i = 0; i < steps_per_look; ++i) step();
    judge();
    if (proved() >= enough) return;
  }
}

}  // namespace metricdim::hitting_set
