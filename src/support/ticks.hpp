#pragma once

#include <functional>
#include <optional>
#include <vector>

// Lengths and costs as whole numbers of *ticks*, whose sums carry no rounding and no unit.
namespace metricdim {

inline constexpr double max_exact_whole = 0x1p53;

/// The largest unit of which all `values` are multiples as doubles: 2^-55 for 0.1. One must be
/// positive.
double binary_unit(const std::vector<double>& values);

/// The largest unit of which all `values` are multiples but for a relative `rounding`, if they
/// have one. Whole numbers below 2^53 are taken as they stand. One must be positive.
std::optional<double> common_unit(const std::vector<double>& values, double rounding);

/// The values from `least` up to the next tier's. Each is so many times `unit`, and each of those
/// counts as `stride` ticks.
struct Tier {
  double least = 0;
  double unit = 1;
  double stride = 1;
  /// Whether the multiples are whole. Only those of the lowest tier may fail to be.
  bool is_whole = true;
};

/// Values in ticks. A tier whose unit dwarfs all lower values together orders sums just as it
/// would if it were only a few times their total, so it is brought down to that.
struct Ticks {
  using UnitFinder = std::function<std::optional<double>(const std::vector<double>&)>;

  /// No tier but the lowest holds a value up to `ordinary`.
  Ticks(const std::vector<double>& values, const UnitFinder& unit_of, double ordinary = 0);

  /// Ascending, and never empty. Each stride is over four times the ticks of all values below.
  std::vector<Tier> tiers;
  /// One for each value.
  std::vector<double> counts;
};

}  // namespace metricdim
