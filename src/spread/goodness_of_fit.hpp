#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <vector>

#include "support/indices.hpp"

namespace metricdim::spread {

/// A reading is an outlier if the p-value of its log is below the first level, and without that
/// reading above the second.
inline constexpr double outlier_level = 0.004;
inline constexpr double acceptance_level = 0.02;

/// Logs whose counts or lengths have the same class share one null distribution.
inline int half_octave_of(double value) {
  return static_cast<int>(std::lround(2 * std::log2(value)));
}

/// A Monte Carlo test of fit: the misfit of a log is ranked among those of the model's own spreads.
class NullDistribution {
 public:
  explicit NullDistribution(std::vector<double> misfits) : misfits_(std::move(misfits)) {
    std::sort(misfits_.rbegin(), misfits_.rend());
  }

  /// The share that are at least as bad. Past the worst few it follows a Pareto tail, by the
  /// estimator of Hill (1975), so it can be far below one in their number. NaN without any.
  [[nodiscard]] double p_value(double misfit) const {
    const Index count = length(misfits_);
    if (count == 0) return std::nan("");
    const auto worse = static_cast<Index>(
        std::upper_bound(misfits_.begin(), misfits_.end(), misfit, std::greater<>()) -
        misfits_.begin());
    const auto tail = static_cast<Index>(std::ceil(std::sqrt(count)));
    if (count <= 2 * tail || misfit <= misfits_[tail] || misfits_[tail] <= 0 ||
        misfits_[0] == misfits_[tail] || misfits_[0] == infinity) {
      // Where they show no tail, as when nearly all are exact, a heavy one stands in.
      constexpr double heavy_tail_power = 3;
      return (worse + 1.0) / (count + 1) *
             (worse > 0 ? 1 : std::pow(misfits_[0] / misfit, heavy_tail_power));
    }
    double index = 0;
    for (Index i = 0; i < tail; ++i) index += std::log(misfits_[i] / misfits_[tail]) / tail;
    return (tail + 1.0) / (count + 1) * std::pow(misfit / misfits_[tail], -1 / index);
  }

 private:
  /// The worst first.
  std::vector<double> misfits_;
};

}  // namespace metricdim::spread
