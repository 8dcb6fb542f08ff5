#pragma once

#include <array>

#include "spread/abc/reference_table.hpp"

namespace metricdim::spread {

/// After the first alarm, so many count as early. On net3, 1 and 6 find half a point fewer.
inline constexpr Index early_alarms = 3;

/// How the examples of one source resemble a log, all as logarithms.
enum Statistic {
  /// Kernel density estimates over the distances to its examples.
  wide_kernel,
  middle_kernel,
  narrow_kernel,
  /// Naive Bayes: the product of the shares of its examples that agree with each such sensor.
  first_alarm,
  early_alarm,
  late_alarm,
  silence,
  /// The share that raise any alarm.
  any_alarm,
  statistic_count
};
using Statistics = std::array<double, statistic_count>;

struct Summary {
  /// For each source.
  std::vector<Statistics> statistics;
  /// For each example. `none` for those that are hidden, or raise no alarm.
  Indices distances;
  Index least_distance = 0;
  /// Of the widest kernel.
  double bandwidth = 1;
};

/// Compares a log with the whole table, 16 sensors at a time. The log must hold an alarm.
Summary summarise(const Model& model, const ReferenceTable& table, const Log& log,
                  Context& context);

}  // namespace metricdim::spread
