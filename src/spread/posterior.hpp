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
  /// `options` gives the noise, the speed, the prior, and whether the start is known.
  Posterior(const Arrivals& arrivals, const Options& options, Context& context);

  /// See `Verdict::suspects`. `hints` may add to the logarithm of each vertex's prior.
  std::vector<Suspect> rank(const Log& log, Index top, const std::vector<double>& hints = {});

 private:
  void read(const Log& log, double speed);
  /// Adds vertices that were screened out, with no probability, until there are `top`.
  void extend(Index top);
  void list_suspects();
  [[nodiscard]] Suspect best() const;
  void screen(Index count);
  /// Keeps the best few, and those whose score is within `margin` of the best.
  void keep(double margin);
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
