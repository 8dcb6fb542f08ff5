#include "problem/cost_scale.hpp"

#include <cmath>

namespace metricdim {
namespace {

/// The relative rounding of a decimal cost that was converted once or twice, and of its unit.
constexpr double cost_rounding = 8 * std::numeric_limits<double>::epsilon();
/// Totals are added to each other, so all ticks together stay this many times below their limit.
constexpr double total_headroom = 16;
/// On a grid, the cheapest cost keeps this many binary digits.
constexpr int grid_digits = 20;

/// A unit that makes the costs whole. It always has one, since doubles are binary fractions.
std::optional<double> cost_unit(std::vector<double> costs) {
  std::sort(costs.begin(), costs.end());
  const std::optional<double> unit = common_unit(costs, cost_rounding);
  const auto merges = [&](double a, double b) {
    return a != b && std::round(a / *unit) == std::round(b / *unit);
  };
  if (unit && std::adjacent_find(costs.begin(), costs.end(), merges) == costs.end()) return unit;
  return binary_unit(costs);
}

}  // namespace

CostScale::CostScale(const Input& input, Span include, Span candidates)
    : ticks_(input.columns(), 1),
      included_(include.size()),
      included_cost_(input.cost_of(include)) {
  if (input.options().costs.empty() || candidates.empty()) return;
  std::vector<double> costs;
  for (const Index id : candidates) costs.push_back(input.options().costs[id]);
  const Ticks measured(costs, cost_unit);
  const double highest = *std::max_element(measured.counts.begin(), measured.counts.end());
  const double max_ticks = std::floor(Total::max_exact / total_headroom / input.columns());
  is_flat_ = highest == 1;
  if (!(highest <= max_ticks)) {
    round_to_grid(costs, candidates, max_ticks);
    return;
  }
  tiers_ = measured.tiers;
  for (Index i = 0; i < candidates.size(); ++i) ticks_[candidates[i]] = measured.counts[i];
}

void CostScale::round_to_grid(const std::vector<double>& costs, Span candidates, double max_ticks) {
  const int exponent = std::ilogb(*std::min_element(costs.begin(), costs.end())) - grid_digits;
  const double unit = tiers_[0].unit =
      std::max(std::ldexp(1.0, exponent), std::numeric_limits<double>::denorm_min());
  is_lowered_.assign(ticks_.size(), 0);
  for (Index i = 0; i < candidates.size(); ++i) {
    const double multiple = costs[i] / unit;
    const double ticks = ticks_[candidates[i]] = std::min(std::floor(multiple), max_ticks);
    is_lowered_[candidates[i]] = ticks < multiple ? 1 : 0;
  }
}

Total CostScale::total(Span landmarks) const {
  Total ticks;
  for (const Index id : landmarks) ticks += ticks_[id];
  return ticks;
}

bool CostScale::proves(Total bound, Span landmarks) const {
  return bound == total(landmarks) &&
         (is_lowered_.empty() || count_flagged(landmarks, is_lowered_) == 0);
}

double CostScale::least_cost(Total bound) const {
  if (bound == infinity) return infinity;
  Total rest = std::max<Total>(bound - included_, 0);
  Total cost = included_cost_;
  bool is_exact = cost.value() == std::floor(cost.value());
  for (auto tier = tiers_.rbegin(); tier != tiers_.rend(); ++tier) {
    const double multiple = std::floor(rest.rounded_down() / tier->stride);
    cost += multiple * tier->unit;
    rest -= multiple * tier->stride;
    is_exact = is_exact && tier->unit == std::floor(tier->unit);
  }
  return cost.rounded_down() * (is_exact && cost < max_exact_whole ? 1 : 1 - 2 * cost_rounding);
}

}  // namespace metricdim
