#pragma once

#include <algorithm>
#include <cmath>

#include "metricdim/types.hpp"

// The ways to measure how well one vertex explains one observation. Each takes the finite readings
// one by one, with the times that the vertex predicts for them.
namespace metricdim::locating {

/// What all vertices share when an observation is judged.
struct Yardstick {
  /// Whether the start is unknown.
  bool shifts = false;
  /// The readings that are not missing.
  Index readings = 0;
  double until = infinity;
};

struct Residuals {
  /// Readings where just one side is infinite.
  Index contradictions = 0;
  Index count = 0;
  /// When the spread would reach the first of the landmarks that saw nothing by `until`.
  double first_silent = infinity;

  [[nodiscard]] static double speed(const Yardstick&) { return std::nan(""); }
  /// Orders equal errors.
  [[nodiscard]] static double tiebreak() { return 0; }

 protected:
  /// By how much that landmark was overdue, if times are `start + pace * predicted`.
  [[nodiscard]] double overdue(const Yardstick& yardstick, double start, double pace = 1) const {
    if (first_silent == infinity || (yardstick.shifts && count == 0)) return 0;
    return std::max(0.0, yardstick.until - start - pace * first_silent);
  }
};

/// The root mean square residual.
class MeanSquare : public Residuals {
 public:
  void add(double reading, double predicted, bool shifts) {
    // Welford's update fits the unknown start time without cancellation.
    const double deviation = reading - predicted - mean_;
    ++count;
    if (shifts) mean_ += deviation / count;
    squares_ += deviation * (reading - predicted - mean_);
  }
  [[nodiscard]] double error(const Yardstick& yardstick) const {
    const double late = overdue(yardstick, mean_);
    return std::sqrt(std::max(0.0, squares_ + late * late) / std::max(yardstick.readings, 1));
  }
  [[nodiscard]] double tiebreak() const { return squares_; }

 private:
  double mean_ = 0;
  double squares_ = 0;
};

/// The largest residual. With an unknown start, the best one leaves half their range.
class Largest : public Residuals {
 public:
  void add(double reading, double predicted, bool /*shifts*/) {
    ++count;
    lowest_ = std::min(lowest_, reading - predicted);
    highest_ = std::max(highest_, reading - predicted);
  }
  [[nodiscard]] double error(const Yardstick& yardstick) const {
    // A silent landmark's reading would have been `until` or later.
    const double highest =
        first_silent == infinity ? highest_ : std::max(highest_, yardstick.until - first_silent);
    if (!yardstick.shifts) return std::max({0.0, highest, -lowest_});
    return count == 0 ? 0 : highest / 2 - lowest_ / 2;
  }

 private:
  double lowest_ = infinity;
  double highest_ = -infinity;
};

/// The root mean square residual at the speed that fits best, which is never negative.
class AnySpeed : public Residuals {
 public:
  void add(double reading, double predicted, bool shifts) {
    const double reading_deviation = reading - reading_mean_;
    const double predicted_deviation = predicted - predicted_mean_;
    ++count;
    if (shifts) {
      reading_mean_ += reading_deviation / count;
      predicted_mean_ += predicted_deviation / count;
    }
    reading_squares_ += reading_deviation * (reading - reading_mean_);
    predicted_squares_ += predicted_deviation * (predicted - predicted_mean_);
    products_ += reading_deviation * (predicted - predicted_mean_);
  }
  [[nodiscard]] double speed(const Yardstick&) const { return 1 / pace(); }
  [[nodiscard]] double error(const Yardstick& yardstick) const {
    double squares = reading_squares_ - pace() * products_;
    if (!(squares > cancellation * reading_squares_)) squares = 0;
    const bool has_pace = count > (yardstick.shifts ? 1 : 0);
    const double late =
        has_pace ? overdue(yardstick, reading_mean_ - pace() * predicted_mean_, pace()) : 0;
    return std::sqrt((squares + late * late) / std::max(yardstick.readings, 1));
  }

 private:
  /// The share of the squares that an exact fit may leave by rounding.
  static constexpr double cancellation = 1e-14;

  [[nodiscard]] double pace() const {
    const double pace = products_ / predicted_squares_;
    return pace > 0 && pace < infinity ? pace : 0;
  }

  double reading_mean_ = 0;
  double predicted_mean_ = 0;
  double reading_squares_ = 0;
  double predicted_squares_ = 0;
  double products_ = 0;
};

/// Adds a reading that is not missing. Either side may be infinite.
template <class Fit>
void compare(double reading, double predicted, const Yardstick& yardstick, Fit& fit) {
  if (!std::isinf(predicted) && !std::isinf(reading)) {
    fit.add(reading, predicted, yardstick.shifts);
  } else if (reading == infinity && yardstick.until < infinity) {
    fit.first_silent = std::min(fit.first_silent, predicted);
  } else if (predicted != reading) {
    ++fit.contradictions;
  }
}

}  // namespace metricdim::locating
