#include "support/ticks.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <string>
#include <utility>

#include "metricdim/types.hpp"

namespace metricdim {
namespace {

/// Ticks. If all values together stray no further from their multiples, two sums have the same
/// ticks just when they differ by rounding only.
constexpr double max_total_stray = 0.125;
/// The multiples of a unit that was fitted. In larger ones a double cannot show a misfit.
constexpr double max_fitted_multiple = 0x1p48;
/// A stride is the first power of two above so many times the ticks below, since a goal compares
/// up to four sums. A tier's unit must be more than twice that, or it would not be brought down.
constexpr double stride_headroom = 4;
constexpr double least_tier_gap = 16;
/// Values are summed by their binary exponent, which shows the gaps without sorting.
constexpr int lowest_exponent = -1074;
constexpr int exponent_count = 2098;
/// Values with no unit are scaled only beyond this exponent, where their sums could leave the
/// range.
constexpr int max_plain_exponent = 200;

bool is_whole_number(double value) { return value < max_exact_whole && value == std::floor(value); }

double least_positive(const std::vector<double>& values) {
  double least = infinity;
  for (const double value : values) least = value > 0 ? std::min(least, value) : least;
  return least;
}

double stray_of(double multiple) { return std::abs(multiple - std::round(multiple)); }

bool fits(const std::vector<double>& values, double unit, double rounding) {
  double total = 0;
  return std::all_of(values.begin(), values.end(), [&](double value) {
    const double multiple = value / unit;
    const double stray = stray_of(multiple);
    return multiple <= max_fitted_multiple && stray <= rounding * multiple &&
           (total += stray) <= max_total_stray;
  });
}

double greatest_divisor(const std::vector<double>& values, double unit) {
  std::int64_t divisor = 0;
  for (std::size_t i = 0; i < values.size() && divisor != 1; ++i) {
    divisor = std::gcd(divisor, static_cast<std::int64_t>(std::llround(values[i] / unit)));
  }
  return static_cast<double>(divisor);
}

std::optional<double> decimal_unit(const std::vector<double>& values, double least,
                                   double rounding) {
  for (auto digit = static_cast<int>(std::ceil(std::log10(least)));; --digit) {
    // MinGW's pow() misses powers of ten by a few roundings, and the parser does not.
    const double unit = std::strtod(("1e" + std::to_string(digit)).c_str(), nullptr);
    if (!(least / unit <= max_fitted_multiple)) return {};
    if (unit < infinity && fits(values, unit, rounding)) {
      return unit * greatest_divisor(values, unit);
    }
  }
}

/// The least whole number that makes `ratio` whole, by continued fractions. Infinite if none does.
double denominator_of(double ratio, double rounding) {
  double before = 0;
  double denominator = 1;
  for (double rest = ratio - std::floor(ratio); denominator * ratio <= max_fitted_multiple;) {
    if (stray_of(denominator * ratio) <= rounding * denominator * ratio) return denominator;
    const double term = std::floor(1 / rest);
    rest = 1 / rest - term;
    before = std::exchange(denominator, term * denominator + before);
  }
  return infinity;
}

/// A whole fraction of the least value, as when whole feet are given in metres.
std::optional<double> fractional_unit(const std::vector<double>& values, double least,
                                      double rounding) {
  double parts = 1;
  for (std::size_t i = 0; i < values.size() && parts < infinity; ++i) {
    parts *= denominator_of(values[i] / least * parts, rounding);
  }
  if (parts == infinity || !fits(values, least / parts, rounding)) return {};
  return least / parts;
}

/// A power of two that brings values with no common unit into a safe range.
double plain_unit(const std::vector<double>& values) {
  const double highest = *std::max_element(values.begin(), values.end());
  const int middle = (std::ilogb(least_positive(values)) + std::ilogb(highest)) / 2;
  return std::abs(middle) > max_plain_exponent ? std::ldexp(1.0, middle) : 1;
}

struct Gap {
  double least_above;
  double total_below;
};

/// Descending: where the values above `ordinary` jump far beyond the total of all lower ones.
std::vector<Gap> gaps_of(const std::vector<double>& values, double ordinary) {
  std::vector<double> totals(exponent_count, 0);
  std::vector<double> leasts(exponent_count, infinity);
  for (const double value : values) {
    if (value == 0) continue;
    const int bin = std::ilogb(value) - lowest_exponent;
    totals[bin] += value;
    leasts[bin] = std::min(leasts[bin], value);
  }
  std::vector<Gap> gaps;
  double below = 0;
  for (int bin = 0; bin < exponent_count; below += totals[bin++]) {
    if (below > 0 && totals[bin] > 0 && leasts[bin] > std::max(ordinary, least_tier_gap * below)) {
      gaps.insert(gaps.begin(), {leasts[bin], below});
    }
  }
  return gaps;
}

std::vector<Tier> tiers_of(const std::vector<double>& values, const Ticks::UnitFinder& unit_of,
                           double ordinary) {
  std::vector<Tier> tiers;
  std::vector<double> members;
  const auto unit_from = [&](double least) {
    const double end = tiers.empty() ? infinity : tiers[0].least;
    members.clear();
    std::copy_if(values.begin(), values.end(), std::back_inserter(members),
                 [&](double value) { return value > 0 && value >= least && value < end; });
    return members.empty() ? 1 : unit_of(members);
  };
  for (const Gap& gap : gaps_of(values, ordinary)) {
    const double unit = unit_from(gap.least_above).value_or(0);
    if (unit > least_tier_gap * gap.total_below)
      tiers.insert(tiers.begin(), {gap.least_above, unit});
  }
  const std::optional<double> unit = unit_from(0);
  tiers.insert(tiers.begin(), {0, unit ? *unit : plain_unit(members), 1, unit.has_value()});
  return tiers;
}

}  // namespace

double binary_unit(const std::vector<double>& values) {
  double unit = 0;
  for (double value : values) {
    // Euclid's steps are exact, because a remainder of doubles is.
    while (unit > 0) value = std::exchange(unit, std::fmod(value, unit));
    unit = value;
  }
  return unit;
}

std::optional<double> common_unit(const std::vector<double>& values, double rounding) {
  if (std::all_of(values.begin(), values.end(), is_whole_number))
    return greatest_divisor(values, 1);
  const double least = least_positive(values);
  const std::optional<double> decimal = decimal_unit(values, least, rounding);
  const std::optional<double> fraction = fractional_unit(values, least, rounding);
  // Any numbers are decimals with enough digits, so the coarser unit is the true one.
  return decimal && !(fraction && *fraction > *decimal * (1 + 2 * rounding)) ? decimal : fraction;
}

Ticks::Ticks(const std::vector<double>& values, const UnitFinder& unit_of, double ordinary)
    : tiers(tiers_of(values, unit_of, ordinary)), counts(values.size(), 0) {
  double total = 0;
  for (std::size_t level = 0; level < tiers.size(); ++level) {
    Tier& tier = tiers[level];
    if (level > 0) tier.stride = std::ldexp(2.0, std::ilogb(stride_headroom * total));
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (values[i] < tier.least) continue;
      if (level + 1 < tiers.size() && values[i] >= tiers[level + 1].least) continue;
      const double multiple = values[i] / tier.unit;
      total += counts[i] = tier.stride * (tier.is_whole ? std::round(multiple) : multiple);
    }
  }
}

}  // namespace metricdim
