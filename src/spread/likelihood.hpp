#pragma once

#include <vector>

#include "spread/covariance.hpp"

namespace metricdim::locating {

/// One set of readings. Times are in the arrivals' unit at the speed that is known or guessed, and
/// where the start is unknown they count from the first.
struct Observation {
  /// The sensors that were reached, earliest first, and when.
  Indices reached;
  std::vector<double> times;
  /// The sensors that had seen nothing by `until`.
  Indices silent;
  double until = infinity;
  double noise_variance = 0;
  bool has_start = true;
  bool has_speed = true;
};

struct Evidence {
  /// Up to a constant that all vertices share.
  double log_likelihood = 0;
  /// What the times are best multiplied by, if the speed is unknown.
  double pace = 1;
};

struct Glance {
  double log_likelihood = 0;
  /// The sum of the squared scores.
  double misfit = 0;
  /// What the log-likelihood would gain if the variances shrank to fit. They do shrink for a vertex
  /// whose paths to all sensors begin alike.
  double allowance = 0;
};

/// How well a vertex explains an observation, by the sensors that see it.
class Likelihood {
 public:
  explicit Likelihood(const Arrivals& arrivals) : arrivals_(arrivals), covariance_(arrivals) {}

  /// From the `count` earliest readings and the nearest silent sensors.
  Evidence of(Index vertex, const Observation& observation, Index count);
  /// A quick stand-in that takes the readings for independent, and ignores silence.
  [[nodiscard]] Glance glance(Index vertex, const Observation& observation, Index count) const;

 private:
  void choose_sensors(Index vertex, const Observation& observation, Index count);
  void add_noise(Index first, double own, double shared);
  /// Takes what sensor `at` predicts out of the later times, means and covariances.
  void condition_on(Index at, double certainty);
  /// Does that for all readings when only the noise is random, in linear time.
  void whiten_noise(const Observation& observation);
  [[nodiscard]] Evidence score_reached(const Observation& observation) const;
  double score_silent(double pace);
  /// The covariances of a sensor with itself and the later ones.
  double* row(Index at) { return &matrix_[(at - offset_) * (sensors_.size() - offset_ + 1)]; }

  const Arrivals& arrivals_;
  Covariance covariance_;
  /// The first `reached_` sensors were reached, and the others are silent.
  Indices sensors_;
  Index reached_ = 0;
  /// Each less what the earlier sensors predict of it, and the variance that is left.
  std::vector<double> times_;
  std::vector<double> means_;
  std::vector<double> variances_;
  /// Of the sensors from `offset_` on.
  std::vector<double> matrix_;
  Index offset_ = 0;
  std::vector<std::pair<double, Index>> silent_;
};

}  // namespace metricdim::locating
