#include "problem/goal.hpp"

#include <cmath>
#include <tuple>

#include "problem/rules/pair_rules.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

/// `std::partial_sort`, whose heap is slow where that is most of the values.
template <class Order>
void sort_first(std::vector<double>& values, Index count, Order order) {
  const auto end = values.begin() + count;
  std::nth_element(values.begin(), end - 1, values.end(), order);
  std::sort(values.begin(), end - 1, order);
}

}  // namespace

double radius_of(const Input& input) {
  const Options& options = input.options();
  return options.radius.value_or(input.is_matrix() ? 0 : 2 * options.tolerance);
}

Goal goal_of(Tables& tables) {
  const Options& options = tables.options();
  if (!(options.tolerance >= 0 && 4 * options.tolerance < infinity)) {
    fail("`tolerance` must be finite and 0 or more, not ", options.tolerance, ".");
  }
  if (options.tolerance > 0 && options.metric == Metric::adjacency) {
    fail("`tolerance` does not apply to the adjacency metric, whose readings are exact.\n",
         "Leave it out, or change `metric`.");
  }
  const double radius = radius_of(tables.input());
  if (!(radius >= 0)) fail("`radius` must be 0 or more, not ", radius, ".");
  if (radius > 0 && tables.is_matrix()) {
    fail("`radius` needs a graph: a matrix does not say how near its rows are.\nLeave it out.");
  }
  if (options.failures < 0) fail("`failures` must be 0 or more, not ", options.failures, ".");
  const bool shifts = options.metric == Metric::difference;
  // What is compared with path lengths is the window, or without a shift its half.
  const double span = shifts ? 4 : 2;
  const LengthScale& length_scale = tables.length_scale();
  return {length_scale.limit(span * options.tolerance) / span,
          length_scale.limit(radius),
          std::min(options.failures, tables.columns()),
          options.detect,
          shifts,
          0,
          PairRules::apply_to(tables.input()),
          tables.has_sharp_table()};
}

bool may_confuse(const Goal& goal, const double* first, const double* second, Index count) {
  if (goal.rounding == 0 && !goal.has_unknown)
    return may_confuse(goal, first, second, second, count);
  Index spare = goal.failures;
  double top = -infinity;
  double bottom = infinity;
  for (Index i = 0; i < count && spare >= 0; ++i) {
    if (std::isunordered(first[i], second[i])) continue;
    if (!goal.shifts || first[i] == infinity || second[i] == infinity) {
      spare -= goal.separates(first[i], second[i]) ? 1 : 0;
      continue;
    }
    const double doubt = goal.doubt(first[i], second[i]);
    top = std::max(top, first[i] - second[i] - doubt);
    bottom = std::min(bottom, first[i] - second[i] + doubt);
    if (top - bottom <= goal.width()) continue;
    --spare;
    top = -infinity;
    bottom = infinity;
  }
  return spare >= 0;
}

std::optional<Window> confusion(const Goal& goal, const double* first, const double* second,
                                Index count) {
  if (!may_confuse(goal, first, second, count)) return {};
  // The least and the most that each difference can be.
  std::vector<double> leasts;
  std::vector<double> mosts;
  leasts.reserve(count);
  mosts.reserve(goal.shifts ? count : 0);
  Index spare = goal.failures;
  for (Index i = 0; i < count; ++i) {
    if (std::isunordered(first[i], second[i])) continue;
    if (first[i] == infinity || second[i] == infinity) {
      spare -= first[i] != second[i] ? 1 : 0;
      continue;
    }
    const double difference = first[i] - second[i];
    const double doubt = goal.doubt(first[i], second[i]);
    leasts.push_back((goal.shifts ? difference : std::abs(difference)) - doubt);
    if (goal.shifts) mosts.push_back(difference + doubt);
  }
  if (spare < 0) return {};
  if (length(leasts) <= spare) return Window{0, 0, !goal.shifts};
  if (!goal.shifts) {
    std::nth_element(leasts.begin(), leasts.begin() + spare, leasts.end(), std::greater<>());
    return Window{-leasts[spare], leasts[spare], true};
  }
  // Only the ends can be lost, so only they need be in order.
  sort_first(leasts, spare + 1, std::greater<>());
  sort_first(mosts, spare + 1, std::less<>());
  Window best{-infinity, infinity, true};
  for (Index lost_below = 0; lost_below <= spare; ++lost_below) {
    const Window window{mosts[lost_below], leasts[spare - lost_below], true};
    if (window.high - window.low < best.high - best.low) best = window;
  }
  if (best.high - best.low > goal.width()) return {};
  return best;
}

std::optional<Window> confusion(const Goal& goal,
                                const std::vector<std::shared_ptr<const Line>>& columns,
                                Index first, Index second) {
  std::vector<double> lefts(columns.size());
  std::vector<double> rights(columns.size());
  for (std::size_t i = 0; i < columns.size(); ++i)
    std::tie(lefts[i], rights[i]) = columns[i]->at(first, second);
  return confusion(goal, lefts.data(), rights.data(), length(lefts));
}

std::optional<Window> confusion(const Goal& goal, const Line& first, const Line& second,
                                const std::vector<char>& is_landmark) {
  std::vector<double> lefts;
  std::vector<double> rights;
  for_each_entry(first, second, [&](Index id, double left, double right) {
    if (is_landmark[id] == 0) return;
    lefts.push_back(left);
    rights.push_back(right);
  });
  return confusion(goal, lefts.data(), rights.data(), length(lefts));
}

}  // namespace metricdim
