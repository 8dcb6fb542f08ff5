#include "goal/goal.hpp"

#include <cmath>

#include "support/fail.hpp"

namespace metricdim {

Goal goal_of(const Source& source) {
  const Options& options = source.options();
  if (!(options.tolerance >= 0 && 4 * options.tolerance < infinity)) {
    fail("`tolerance` must be finite and 0 or more, not ", options.tolerance, ".");
  }
  if (options.tolerance > 0 && options.metric == Metric::adjacency) {
    fail("`tolerance` does not apply to the adjacency metric, whose readings are exact.\n",
         "Leave it out, or change `metric`.");
  }
  const double radius = options.radius.value_or(source.is_matrix() ? 0 : 2 * options.tolerance);
  if (!(radius >= 0)) fail("`radius` must be 0 or more, not ", radius, ".");
  if (radius > 0 && source.is_matrix()) {
    fail("`radius` needs a graph: a matrix does not say how near its rows are.\nLeave it out.");
  }
  if (options.failures < 0) fail("`failures` must be 0 or more, not ", options.failures, ".");
  return {options.tolerance, radius, std::min(options.failures, source.columns()), options.detect,
          options.metric == Metric::difference};
}

std::optional<Window> confusion(const Goal& goal, const double* first, const double* second,
                                Index count) {
  if (!may_confuse(goal, first, second, second, count)) return {};
  std::vector<double> differences;
  differences.reserve(count);
  Index spare = goal.failures;
  for (Index i = 0; i < count; ++i) {
    if (first[i] < infinity && second[i] < infinity) {
      differences.push_back(goal.shifts ? first[i] - second[i] : std::abs(first[i] - second[i]));
    } else if (first[i] != second[i]) {
      --spare;
    }
  }
  if (spare < 0) return {};
  const Index kept = length(differences) - spare;
  if (kept <= 0) return Window{0, 0, !goal.shifts};
  if (!goal.shifts) {
    std::nth_element(differences.begin(), differences.begin() + kept - 1, differences.end());
    return Window{-differences[kept - 1], differences[kept - 1], true};
  }
  // Only the ends can be lost, so only they need be in order.
  const Index ends = std::min(spare + 1, length(differences));
  std::partial_sort(differences.begin(), differences.begin() + ends, differences.end());
  const Index rest = length(differences) - ends;
  std::partial_sort(differences.rbegin(), differences.rbegin() + std::min(ends, rest),
                    differences.rbegin() + rest, std::greater<>());
  Window best{-infinity, infinity, true};
  for (Index lost_below = 0; lost_below <= spare; ++lost_below) {
    const Window window{differences[lost_below], differences[lost_below + kept - 1], true};
    if (window.high - window.low < best.high - best.low) best = window;
  }
  if (best.high - best.low > goal.width()) return {};
  return best;
}

}  // namespace metricdim
