#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "metricdim/types.hpp"

// The ways to measure how well one vertex explains one observation. Each takes the finite readings
// one by one, with the times that the vertex predicts for them.
namespace metricdim::spread {

/// The share of an error, or of a sum of squares, that a few additions can lose.
inline constexpr double error_rounding = 1e-13;

/// How the times of one observation are counted, for all vertices alike.
struct Clock {
  /// Whether the start is unknown.
  bool shifts = false;
  /// The readings that are not missing.
  Index readings = 0;
  double until = infinity;
  /// What has been taken off the readings and `until`.
  double origin = 0;
  /// The shares of a reading on its own clock, and of a predicted time, that may be rounding.
  double reading_rounding = 0;
  double path_rounding = 0;
  /// What times are multiplied by before they are squared.
  double scale = 1;

  [[nodiscard]] double rounding(double reading, double predicted) const {
    return reading_rounding * std::abs(reading + origin) + path_rounding * std::abs(predicted);
  }
};

struct Residuals {
  /// Readings where just one side is infinite.
  Index contradictions = 0;
  Index count = 0;
  /// Readings for which the row has no entry.
  Index unknown = 0;
  /// When the spread would reach the first of the landmarks that saw nothing by `until`.
  double first_silent = infinity;
  /// The starts that all readings allow, given their rounding. The first passes the second unless
  /// the fit is exact.
  double earliest_start = -infinity;
  double latest_start = infinity;

  [[nodiscard]] static double speed(const Clock&) { return std::nan(""); }
  /// Orders equal errors.
  [[nodiscard]] static double tiebreak() { return 0; }

  /// The largest residual that rounding does not explain, at the best start and the given speed.
  [[nodiscard]] double excess(const Clock& clock) const {
    const double earliest =
        first_silent == infinity
            ? earliest_start
            : std::max(earliest_start,
                       clock.until - first_silent - clock.rounding(clock.until, first_silent));
    if (!clock.shifts) return std::max({0.0, earliest, -latest_start});
    return count == 0 ? 0 : std::max(0.0, earliest / 2 - latest_start / 2);
  }

 protected:
  [[nodiscard]] Index compared(const Clock& clock) const {
    return std::max(clock.readings - unknown, 1);
  }
  /// By how much that landmark was overdue, if times are `start + pace * predicted`.
  [[nodiscard]] double overdue(const Clock& clock, double start, double pace = 1) const {
    if (first_silent == infinity || (clock.shifts && count == 0)) return 0;
    return std::max(0.0, clock.until - start - pace * first_silent);
  }
};

/// The root mean square residual.
class MeanSquare : public Residuals {
 public:
  void add(double reading, double predicted, const Clock& clock) {
    // Welford's update fits the unknown start time without cancellation.
    const double deviation = reading - predicted - mean_;
    ++count;
    if (clock.shifts) mean_ += deviation / count;
    squares_ += (clock.scale * deviation) * (clock.scale * (reading - predicted - mean_));
  }
  [[nodiscard]] double error(const Clock& clock) const {
    const double late = clock.scale * overdue(clock, mean_);
    return std::sqrt(std::max(0.0, squares_ + late * late) / compared(clock)) / clock.scale;
  }
  [[nodiscard]] double tiebreak() const { return squares_; }

 private:
  double mean_ = 0;
  double squares_ = 0;
};

/// The largest residual. With an unknown start, the best one leaves half their range.
class Largest : public Residuals {
 public:
  void add(double reading, double predicted, const Clock& /*clock*/) {
    ++count;
    lowest_ = std::min(lowest_, reading - predicted);
    highest_ = std::max(highest_, reading - predicted);
  }
  [[nodiscard]] double error(const Clock& clock) const {
    // A silent landmark's reading would have been `until` or later.
    const double highest =
        first_silent == infinity ? highest_ : std::max(highest_, clock.until - first_silent);
    if (!clock.shifts) return std::max({0.0, highest, -lowest_});
    return count == 0 ? 0 : highest / 2 - lowest_ / 2;
  }

 private:
  double lowest_ = infinity;
  double highest_ = -infinity;
};

/// The root mean square residual at the speed that fits best, which is never negative.
class AnySpeed : public Residuals {
 public:
  void add(double reading, double predicted, const Clock& clock) {
    reading *= clock.scale;
    predicted *= clock.scale;
    const double reading_deviation = reading - reading_mean_;
    const double predicted_deviation = predicted - predicted_mean_;
    ++count;
    if (clock.shifts) {
      reading_mean_ += reading_deviation / count;
      predicted_mean_ += predicted_deviation / count;
    }
    reading_squares_ += reading_deviation * (reading - reading_mean_);
    predicted_squares_ += predicted_deviation * (predicted - predicted_mean_);
    products_ += reading_deviation * (predicted - predicted_mean_);
  }
  [[nodiscard]] double speed(const Clock&) const { return 1 / pace(); }
  [[nodiscard]] double error(const Clock& clock) const {
    double squares = reading_squares_ - pace() * products_;
    if (!(squares > error_rounding * reading_squares_)) squares = 0;
    const double start = (reading_mean_ - pace() * predicted_mean_) / clock.scale;
    const bool has_pace = count > (clock.shifts ? 1 : 0);
    const double late = has_pace ? clock.scale * overdue(clock, start, pace()) : 0;
    return std::sqrt((squares + late * late) / compared(clock)) / clock.scale;
  }
  /// The starts depend on the speed, so the error stands in for the residuals.
  [[nodiscard]] double excess(const Clock& clock) const {
    const double size = std::sqrt(reading_squares_ / std::max(count, 1)) / clock.scale;
    return std::max(0.0, error(clock) - clock.rounding(size, size));
  }

 private:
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
void compare(double reading, double predicted, const Clock& clock, Fit& fit) {
  if (!std::isinf(predicted) && !std::isinf(reading)) {
    fit.add(reading, predicted, clock);
    const double rounding = clock.rounding(reading, predicted);
    fit.earliest_start = std::max(fit.earliest_start, reading - predicted - rounding);
    fit.latest_start = std::min(fit.latest_start, reading - predicted + rounding);
  } else if (reading == infinity && clock.until < infinity) {
    fit.first_silent = std::min(fit.first_silent, predicted);
  } else if (predicted != reading) {
    ++fit.contradictions;
  }
}

}  // namespace metricdim::spread
