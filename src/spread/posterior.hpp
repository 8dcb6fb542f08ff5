#pragma once

#include <vector>

#include "spread/likelihood.hpp"
#include "spread/model.hpp"

namespace metricdim::locating {

/// The sensors whose readings are finite.
Indices in_order_of_arrival(const std::vector<double>& readings);

/// From readings to the probability of each vertex. The earliest readings rule out most vertices,
/// and only the others are scored on all. One object serves one thread.
class Posterior {
 public:
  /// `options` gives the noise, the speed, the prior, `until`, and whether the start is known.
  Posterior(const Arrivals& arrivals, const Options& options, Context& context);

  /// See `Model::rank`.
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
