#pragma once

#include <vector>

#include "metricdim/options.hpp"
#include "metricdim/sbm.hpp"
#include "metricdim/types.hpp"

namespace metricdim {

/// One simulated spread.
struct Trial {
  Index source = 0;
  /// The vertex ranked first; of several, the lowest.
  Index located = 0;
  /// 1 if the source alone came first, 1 / t if it tied with t - 1 others, and otherwise 0.
  double found = 0;
  /// The mean distance from the source to those ranked first, ignoring direction. NaN in a matrix.
  double miss = 0;
  /// That given to the source.
  double probability = 0;
  /// The fewest vertices that hold 90% of the probability, and the chance that the source is one.
  Index shortlist = 0;
  double shortlisted = 0;
  /// The chance that the source is among the first five.
  double top_five = 0;
  /// Whether a landmark raised an alarm in time. If not, nothing is located, and `located` is -1.
  bool detected = true;
  /// That of its event.
  double weight = 1;
};

struct Assessment {
  /// The share of sources ranked first, with ties split, and a 95% interval for it.
  double found = 0;
  Interval conf_int;
  double mean_miss = 0;
  std::vector<Trial> trials;
  /// The shares of sources among the first five, and of spreads that raised an alarm in time.
  double top_five = 0;
  double detected = 0;
  Estimator estimator = Estimator::gaussian;
};

}  // namespace metricdim
