#pragma once

#include <vector>

#include "spread/likelihood.hpp"

namespace metricdim::locating {

/// The sensors whose readings are finite.
Indices in_order_of_arrival(const std::vector<double>& readings);

struct Suspect {
  Index vertex = 0;
  /// Readings that it could never give: from a sensor that does not see it, or the reverse.
  Index contradictions = 0;
  /// The logarithm of its prior times its likelihood.
  double score = 0;
  double probability = 0;
  /// That which fits it best, if the speed is unknown.
  double speed = 1;
};

/// From readings to the probability of each vertex. The earliest readings rule out most vertices,
/// and only the others are scored on all. One object serves one thread.
class Posterior {
 public:
  /// `options` gives the noise, the speed, the prior, `until`, and whether the start is known.
  Posterior(const Arrivals& arrivals, const Options& options, Context& context);

  /// Likeliest first: at least `top` vertices, and all whose probability is not negligible. Those
  /// that tie have the same `score`. `readings` has one for each sensor.
  const std::vector<Suspect>& rank(const std::vector<double>& readings, Index top);

 private:
  void read(const std::vector<double>& readings, double speed);
  void list_suspects(Index top);
  [[nodiscard]] Suspect best() const;
  void screen(Index count, Index top);
  /// Keeps the best `top`, and those whose score is within `margin` of the best.
  void keep(Index top, double margin);
  void score(Index count);
  [[nodiscard]] double likely_speed() const;
  void normalise();

  const Arrivals& arrivals_;
  const Options& options_;
  Context& context_;
  Likelihood likelihood_;
  std::vector<double> log_prior_;
  Observation observation_;
  double speed_ = 1;
  std::vector<Suspect> suspects_;
  std::vector<double> allowances_;
};

}  // namespace metricdim::locating
