#pragma once

#include <vector>

#include "spread/model.hpp"

namespace metricdim::spread {

/// The earliest readings by which vertices are screened. On california, half or twice as many give
/// the same answers.
inline constexpr Index screening_readings = 10;

/// A log in the arrivals' unit, at a speed that is known or guessed. Where the start is unknown,
/// times count from the first alarm.
struct Observation {
  Observation(const Model& model, const Log& log, double unit, double at_speed)
      : reached(log.alarms()), silent(log.silent()), speed(at_speed) {
    const auto in_units = [&](double time) {
      return std::clamp(time * speed / unit, -longest_span, longest_span);
    };
    const double origin = log.origin(model.has_start);
    for (const Index sensor : reached) times.push_back(in_units(log.readings[sensor] - origin));
    if (log.until < infinity) until = in_units(log.until - origin);
    noise_variance = in_units(model.noise) * in_units(model.noise);
  }

  /// The sensors that were reached, earliest first, and when.
  Indices reached;
  std::vector<double> times;
  /// The sensors that had seen nothing by `until`.
  Indices silent;
  double until = infinity;
  double noise_variance = 0;
  double speed;
};

/// Weighted least squares for `pace * time = start + distance`, where the model may fix the pace at
/// 1 and the start at 0.
class Regression {
 public:
  struct Fit {
    double squares = 0;
    double pace = 1;
    double start = 0;
  };

  void add(double time, double distance, double weight) {
    weights_ += weight;
    times_ += weight * time;
    distances_ += weight * distance;
    time_squares_ += weight * time * time;
    distance_squares_ += weight * distance * distance;
    products_ += weight * time * distance;
  }
  [[nodiscard]] double weight() const { return weights_; }

  [[nodiscard]] Fit fit(const Model& model) const {
    const double share = model.has_start || weights_ == 0 ? 0 : 1 / weights_;
    const double scatter = time_squares_ - share * times_ * times_;
    const double shared = products_ - share * times_ * distances_;
    const double pace = model.has_speed ? 1 : scatter > 0 ? std::max(shared / scatter, 0.0) : 0;
    const double squares = distance_squares_ - share * distances_ * distances_ - 2 * pace * shared +
                           pace * pace * scatter;
    return {squares > sum_rounding * distance_squares_ ? squares : 0, pace,
            share * (pace * times_ - distances_)};
  }

 private:
  double weights_ = 0;
  double times_ = 0;
  double distances_ = 0;
  double time_squares_ = 0;
  double distance_squares_ = 0;
  double products_ = 0;
};

}  // namespace metricdim::spread
