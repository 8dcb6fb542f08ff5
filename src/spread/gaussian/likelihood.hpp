#pragma once

#include <vector>

#include "spread/gaussian/covariance.hpp"
#include "spread/gaussian/observation.hpp"

namespace metricdim::spread {

/// Of a variance, or of a squared unit. Floats leave this much in doubt.
inline constexpr double variance_rounding = 1e-6;

struct Evidence {
  /// Up to a constant that all vertices share.
  double log_likelihood = 0;
  /// What the times are best multiplied by, if the speed is unknown.
  double pace = 1;
};

/// The Gaussian likelihood of a source (Pinto, Thiran and Vetterli, 2012), as the product of each
/// reading's density given the earlier ones. That is a Cholesky factorisation, so it is cubic in
/// the readings, and linear with `noise` alone. One object serves one thread.
class Likelihood {
 public:
  Likelihood(const Model& model, const Arrivals& arrivals)
      : model_(model), arrivals_(arrivals), covariance_(arrivals) {}

  /// From the `count` earliest readings and the nearest silent sensors.
  Evidence of(Index vertex, const Observation& observation, Index count);

 private:
  void choose_sensors(Index vertex, const Observation& observation, Index count);
  void add_noise(Index first, double own, double shared);
  /// Takes what sensor `at` predicts out of the later times, means and covariances.
  void condition_on(Index at, double certainty);
  /// Does that for all readings when only the noise is random, in linear time.
  void whiten_noise(const Observation& observation);
  [[nodiscard]] Evidence score_reached() const;
  double score_silent(double pace);
  /// The covariances of a sensor with itself and the later ones.
  double* row(Index at) { return &matrix_[(at - offset_) * (sensors_.size() - offset_ + 1)]; }

  const Model& model_;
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

}  // namespace metricdim::spread
