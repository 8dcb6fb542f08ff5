#pragma once

#include "spread/arrivals.hpp"
#include "spread/model.hpp"

// Fits by the distances alone, which are cheap enough to repeat on a thousand spreads.
namespace metricdim::locating {

/// The mean squared gap between a log and its best vertex, each in the standard deviations that
/// its length suggests. It is comparable only with that of other logs of its kind.
double least_misfit(const Arrivals& arrivals, const Options& options, const Log& log);

/// Sources that may have started together. Each sensor reads the nearest.
struct Gang {
  Indices members;
  double squares = 0;
};

class GangFit {
 public:
  GangFit(const Arrivals& arrivals, const Options& options, const Log& log);

  /// Local optima from many starts, the best first.
  [[nodiscard]] std::vector<Gang> search() const;
  /// For each vertex, the weighted squares if it took the place of one member.
  [[nodiscard]] std::vector<double> squares_instead(const Indices& members, Index place) const;
  /// What a sum of squares is worth as a log-likelihood: the mean square of the best gang.
  [[nodiscard]] double mean_square(const Gang& best) const;

 private:
  const Arrivals& arrivals_;
  const Options& options_;
  Indices sensors_;
  std::vector<double> times_;
  std::vector<double> weights_;
  Indices silent_;
  double until_ = infinity;
  double silent_weight_ = 1;
};

}  // namespace metricdim::locating
