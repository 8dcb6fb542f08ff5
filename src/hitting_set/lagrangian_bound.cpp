#include "hitting_set/lagrangian_bound.hpp"

#include "support/work.hpp"

namespace metricdim::hitting_set {
namespace {

/// Steps between two evaluations of the bound.
constexpr int steps_per_bound = 4;
/// The step of the prices beside that of the values. Their product is fixed by the method.
/// Half or twice lowers the default bounds of bench/field.R by adjacency by up to 1%.
constexpr double dual_step_size = 0.5;
/// Roundings of a bound beside those of its sums.
constexpr double spare_roundings = 8;

}  // namespace

PrimalDual PrimalDual::within(const Subinstance& component) const {
  PrimalDual part;
  if (values.empty()) return part;
  for (const Index item : component.item_ids) part.values.push_back(values[item]);
  for (const Index constraint : component.constraint_ids) part.prices.push_back(prices[constraint]);
  return part;
}

LagrangianBound::LagrangianBound(const Instance& instance, PrimalDual start)
    : instance_(instance),
      rounding_(std::numeric_limits<double>::epsilon() *
                (2.0 * instance.constraints.size() + instance.items() + spare_roundings)),
      constraints_of_(instance.constraints.sets().transposed(instance.items())),
      point_(std::move(start)),
      latest_costs_(instance.costs),
      reduced_costs_(instance.costs) {
  point_.values.resize(instance.items(), 0);
  point_.prices.resize(instance.constraints.size(), 0);
  extrapolated_ = point_.values;
  // Scaling each item by its cost makes the steps suit cheap and dear items alike.
  for (Index item = 0; item < instance.items(); ++item) {
    item_step_sizes_.push_back(
        1 / (dual_step_size * instance.costs[item] * std::max(constraints_of_[item].size(), 1)));
  }
  for (Index constraint = 0; constraint < instance.constraints.size(); ++constraint) {
    double cheapness = 0;
    for (const Index item : instance.constraints[constraint]) cheapness += 1 / instance.costs[item];
    constraint_step_sizes_.push_back(dual_step_size / cheapness);
  }
}

double LagrangianBound::step_work() const {
  // The entries stream through tight loops, at a fraction of the usual step.
  return work::step *
         (instance_.constraints.entries() / 4 + instance_.items() + instance_.constraints.size());
}

void LagrangianBound::step() {
  const Constraints& constraints = instance_.constraints;
  for (Index constraint = 0; constraint < constraints.size(); ++constraint) {
    double missing = constraints.demand(constraint);
    for (const Index item : constraints[constraint]) missing -= extrapolated_[item];
    point_.prices[constraint] =
        std::max(0.0, point_.prices[constraint] + constraint_step_sizes_[constraint] * missing);
  }
  for (Index item = 0; item < instance_.items(); ++item) {
    double cost = instance_.costs[item];
    for (const Index constraint : constraints_of_[item]) cost -= point_.prices[constraint];
    latest_costs_[item] = cost;
    const double value = std::clamp(point_.values[item] - item_step_sizes_[item] * cost, 0.0, 1.0);
    extrapolated_[item] = 2 * value - point_.values[item];
    point_.values[item] = value;
  }
  ++steps_;
}

void LagrangianBound::update_bound() {
  const Constraints& constraints = instance_.constraints;
  double value = 0;
  // The prices summed over all entries. No sum here is larger, so it limits the rounding.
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
}

void LagrangianBound::improve(int steps, Total enough, Context& context) {
  for (int done = 0; done < steps; done += steps_per_bound) {
    context.checkpoint();
    for (int i = 0; i < steps_per_bound; ++i) step();
    update_bound();
    if (proved() >= enough) return;
  }
}

}  // namespace metricdim::hitting_set
