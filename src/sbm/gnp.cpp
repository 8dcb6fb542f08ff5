#include <algorithm>
#include <cmath>

#include "metricdim/sbm.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

/// Relative. Two logarithms and their quotient err by less.
constexpr double whole_bound_rounding = 1e-14;

}  // namespace

GnpBounds gnp_bounds(double n, double p, double constant) {
  if (!(n >= 0 && n < infinity) || n != std::floor(n))
    fail("`n` must be a whole number, not ", n, ".");
  if (!(p >= 0 && p <= 1)) fail("`p` must be between 0 and 1, not ", p, ".");
  if (!(constant > 1 && constant < 2)) {
    fail("`constant` must be between 1 and 2, both excluded, not ", constant, ".");
  }
  if (n < 2) return {};
  // Any n - 1 vertices resolve a graph, and the empty and the complete graph need as many.
  const auto multiple = [&](double factor) {
    const double value =
        std::min(n - 1, factor * std::log(n) / std::abs(std::log1p(-2 * p * (1 - p))));
    // 3 log(1024) / log(2) is 30, and must not be rounded up to 31.
    return std::abs(value - std::round(value)) < whole_bound_rounding * value ? std::round(value)
                                                                              : value;
  };
  return {std::floor(multiple(constant)), multiple(2), std::ceil(multiple(2)),
          std::ceil(multiple(3))};
}

}  // namespace metricdim
