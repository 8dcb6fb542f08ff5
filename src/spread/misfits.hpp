#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "support/indices.hpp"

namespace metricdim::locating {

/// A reading is left out if a log fits worse than the first, and without it better than the second.
inline constexpr double spoilt_fit = 0.004;
inline constexpr double mended_fit = 0.02;

/// How badly a model's own spreads are explained, to judge an observation's misfit by.
class Misfits {
 public:
  Misfits() = default;
  explicit Misfits(std::vector<double> own) : own_(std::move(own)) {
    std::sort(own_.rbegin(), own_.rend());
  }

  /// The share that are at least as bad. Past the worst few it falls as the power of the misfit
  /// that they show, so it can be far below one in their number. NaN without any.
  [[nodiscard]] double share_worse(double misfit) const {
    constexpr Index spreads_per_tail = 40;
    constexpr Index shortest_tail = 6;
    constexpr double least_tail_index = 0.05;
    const Index count = length(own_);
    if (count == 0) return std::nan("");
    const auto worse = static_cast<Index>(
        std::upper_bound(own_.begin(), own_.end(), misfit, std::greater<>()) - own_.begin());
    const Index tail = std::max(count / spreads_per_tail, shortest_tail);
    if (worse > tail || count <= 2 * tail || own_[tail] <= 0 || own_[0] == infinity ||
        misfit <= own_[tail]) {
      // Where they show no tail, as when nearly all are exact, a cautious one stands in.
      constexpr double cautious_power = 3;
      return (worse + 1.0) / (count + 1) *
             (worse > 0 ? 1 : std::pow(own_[0] / misfit, cautious_power));
    }
    double index = 0;
    for (Index i = 0; i < tail; ++i) index += std::log(own_[i] / own_[tail]) / tail;
    return (tail + 1.0) / (count + 1) *
           std::pow(misfit / own_[tail], -1 / std::max(index, least_tail_index));
  }

 private:
  /// The worst first.
  std::vector<double> own_;
};

}  // namespace metricdim::locating
