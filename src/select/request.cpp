#include "select/request.hpp"

#include <cmath>

#include "support/fail.hpp"

namespace metricdim {
namespace {

/// Costs count as whole in a decimal unit down to this, if their total in it stays below the
/// second. Beyond that, rounding a bound up would gain less than its precision.
constexpr double least_decimal_unit = 1e-6;
constexpr double max_whole_total = 1e8;
/// The relative rounding of a decimal cost, or of a sum of them.
constexpr double cost_rounding = 1e-13;

Tariff tariff_of(const Source& source) {
  source.check_costs();
  const std::vector<double>& costs = source.options().costs;
  const Index columns = source.columns();
  if (costs.empty()) return {std::vector<double>(columns, 1)};
  const auto [lowest, highest] = std::minmax_element(costs.begin(), costs.end());
  if (*lowest == *highest) return {std::vector<double>(columns, 1), *lowest};
  const double total = std::accumulate(costs.begin(), costs.end(), 0.0);
  if (!std::isfinite(total / *lowest)) fail("`costs` must have a finite sum.\nScale them down.");
  Tariff tariff{costs, *lowest, false, false};
  constexpr double max_exact = 1e12;
  for (double scale = 1; scale * least_decimal_unit <= 1 && *highest * scale < max_exact;
       scale *= 10) {
    std::int64_t divisor = 0;
    const bool is_whole = std::all_of(costs.begin(), costs.end(), [&](double cost) {
      divisor = std::gcd(divisor, std::llround(cost * scale));
      return std::abs(cost * scale - std::round(cost * scale)) <= cost_rounding * cost * scale;
    });
    if (!is_whole) continue;
    tariff.whole = total * scale <= max_whole_total * static_cast<double>(divisor);
    if (tariff.whole) tariff.unit = static_cast<double>(divisor) / scale;
    break;
  }
  for (double& cost : tariff.costs)
    cost = tariff.whole ? std::round(cost / tariff.unit) : cost / tariff.unit;
  return tariff;
}

}  // namespace

Request::Request(Source& asked)
    : source(asked),
      options(asked.options()),
      goal(goal_of(asked)),
      tariff(tariff_of(asked)),
      include(asked.distinct_columns(options.include, "include")),
      max_size(options.max_size) {
  if (max_size < length(include)) {
    fail("`max_size` is ", max_size, ", but `include` alone holds ", include.size(),
         " landmarks.\nRaise `max_size`: it counts the included landmarks too.");
  }
  if (!affords(include)) {
    fail("`max_cost` is ", options.max_cost, ", but `include` alone costs ", cost_of(include),
         ".\nRaise `max_cost`: it counts the included landmarks too.");
  }
  if (!(options.effort >= 0)) fail("`effort` must be 0 or more, not ", options.effort, ".");
  if (tariff.is_flat) {
    const double affordable = std::floor(options.max_cost / tariff.unit * (1 + cost_rounding));
    max_size = static_cast<Index>(std::min<double>(max_size, affordable));
  }
  Indices listed = options.candidates ? source.distinct_columns(*options.candidates, "candidates")
                                      : all_indices(source.columns());
  if (options.candidates) std::sort(listed.begin(), listed.end());
  candidates = without_include(listed);
}

Indices Request::without_include(Span landmarks) const {
  const std::vector<char> is_included = flags(include, source.columns());
  return filtered(landmarks, [&](Index id) { return is_included[id] == 0; });
}

std::vector<char> Request::allowed() const {
  std::vector<char> is_allowed = flags(candidates, source.columns());
  for (const Index id : include) is_allowed[id] = 1;
  return is_allowed;
}

double Request::cost_of(Span landmarks) const {
  if (options.costs.empty()) return landmarks.size();
  double total = 0;
  for (const Index id : landmarks) total += options.costs[id];
  return total;
}

bool Request::affords(Span landmarks) const {
  return landmarks.size() <= max_size &&
         cost_of(landmarks) <= options.max_cost * (1 + cost_rounding);
}

}  // namespace metricdim
