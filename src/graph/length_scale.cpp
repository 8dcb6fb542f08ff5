#include "graph/length_scale.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "metricdim/types.hpp"

namespace metricdim {
namespace {

/// Ticks of all edges together. Below this, the quarters that windows take of them are exact too.
constexpr double max_total_ticks = 0x1p50;
/// Ticks. A limit beyond this passes every path, and a few times it is still finite.
constexpr double max_limit_ticks = 0x1p1000;
/// Ticks. Rounding may have moved a limit this far at most.
constexpr double max_limit_stray = 0.25;

std::optional<double> weight_unit(const std::vector<double>& weights) {
  const std::optional<double> unit = common_unit(weights, length_rounding);
  if (!unit) return {};
  double total = 0;
  for (const double weight : weights) total += weight / *unit;
  return total <= max_total_ticks ? unit : std::nullopt;
}

double median_positive(std::vector<double> weights) {
  weights.erase(std::remove(weights.begin(), weights.end(), 0.0), weights.end());
  if (weights.empty()) return 0;
  const auto middle = weights.begin() + static_cast<std::ptrdiff_t>((weights.size() - 1) / 2);
  std::nth_element(weights.begin(), middle, weights.end());
  return *middle;
}

Ticks weight_ticks(const std::vector<double>& weights) {
  Ticks uniform(weights, weight_unit, infinity);
  if (uniform.tiers[0].is_whole) return uniform;
  // Only a minority can be enormous. A few tiny weights are as likely to be the rounding of 0.
  return {weights, weight_unit, median_positive(weights)};
}

}  // namespace

LengthScale::LengthScale(const std::vector<double>& weights, const Indices& pieces) {
  std::vector<double> parts;
  for (Index edge = 0; edge < metricdim::length(pieces); ++edge)
    parts.insert(parts.end(), pieces[edge], weights[edge] / pieces[edge]);
  Ticks ticks = weight_ticks(pieces.empty() ? weights : parts);
  tiers_ = std::move(ticks.tiers);
  for (std::size_t edge = 0, first = 0; edge < pieces.size(); first += pieces[edge++])
    ticks.counts[edge] = ticks.counts[first] * pieces[edge];
  weights_ = std::move(ticks.counts);
  weights_.resize(weights.size());
}

double LengthScale::limit(double length) const {
  if (length == 0 || length == infinity) return length;
  double ticks = 0;
  // What is left of the length lies between two multiples of a tier, and must stay there.
  double room = max_limit_ticks;
  for (std::size_t level = tiers_.size() - 1; level > 0; --level) {
    const Tier& tier = tiers_[level];
    const double multiple = std::round(length / tier.unit);
    if (std::abs(multiple) * tier.stride >= room) return ticks + std::copysign(room, multiple);
    ticks += multiple * tier.stride;
    length -= multiple * tier.unit;
    room = tier.stride / 2;
  }
  const double rest = std::clamp(length / tiers_[0].unit, -room, room);
  if (!tiers_[0].is_whole) return std::max(ticks + rest, std::numeric_limits<double>::min());
  const double stray = std::abs(rest - std::round(rest));
  const bool is_on_tick = stray <= std::min(length_rounding * std::abs(rest), max_limit_stray);
  return std::max(ticks + (is_on_tick ? std::round(rest) : std::floor(rest) + 0.5), 0.5);
}

double LengthScale::length(double ticks) const {
  if (!std::isfinite(ticks)) return ticks;
  double length = 0;
  for (std::size_t level = tiers_.size() - 1; level > 0; --level) {
    const double multiple = std::round(ticks / tiers_[level].stride);
    length += multiple * tiers_[level].unit;
    ticks -= multiple * tiers_[level].stride;
  }
  // Three tenths are 3 / 10, which is not 3 * 0.1.
  const double unit = tiers_[0].unit;
  const double parts = std::round(1 / unit);
  return length + (parts > 1 && 1 / parts == unit ? ticks / parts : ticks * unit);
}

}  // namespace metricdim
