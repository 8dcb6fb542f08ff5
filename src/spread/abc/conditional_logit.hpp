#pragma once

#include "spread/abc/summary_statistics.hpp"

namespace metricdim::spread {

/// A source that a spread may be from, and the logarithm of its prior and of how many it stands
/// for.
struct Alternative {
  Statistics statistics;
  double offset = 0;
};
/// The true source comes first.
using ChoiceSet = std::vector<Alternative>;

/// Turns summary statistics into probabilities: a conditional logit (McFadden, 1974), fitted by
/// Newton's method to examples that were left out, so that it is as sure as they allow. A step is
/// linear in the alternatives.
class ConditionalLogit {
 public:
  explicit ConditionalLogit(const std::vector<ChoiceSet>& sets = {});

  [[nodiscard]] double score(const Statistics& statistics) const {
    return std::inner_product(statistics.begin(), statistics.end(), weights_.begin(), 0.0);
  }
  /// The probability of each source, from the logarithms of their priors.
  [[nodiscard]] std::vector<double> probabilities(const std::vector<double>& priors,
                                                  const std::vector<Statistics>& statistics) const;
  /// The true source, the leading ones and a sample of the others. The arguments cover all sources.
  [[nodiscard]] ChoiceSet choice_set(const std::vector<Statistics>& statistics,
                                     const std::vector<double>& offsets, Index truth,
                                     Random& random) const;

 private:
  void fit_weights(const std::vector<ChoiceSet>& sets);
  void fit_contamination(const std::vector<ChoiceSet>& sets);

  Statistics weights_;
  /// A contamination model: this share of spreads is unlike its source's examples. Their scores
  /// count by a lower power, and those of the rest may then count by a higher one.
  double contamination_ = 0.2;
  double regular_power_ = 1;
};

}  // namespace metricdim::spread
