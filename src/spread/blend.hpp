#pragma once

#include "spread/examples.hpp"

namespace metricdim::locating {

/// From logarithms, of which all may be minus infinity.
std::vector<double> shares_from(std::vector<double> logarithms);

/// How much each kind of likeness counts. It is fitted to examples that were left out, by a
/// conditional logit, so the odds that follow are as sure as those examples allow.
class Blend {
 public:
  /// A source, and the logarithm of its prior and of how many it stands for.
  struct Choice {
    Likeness likeness;
    double offset = 0;
  };
  /// The true source comes first.
  using Lesson = std::vector<Choice>;

  Blend();
  explicit Blend(const std::vector<Lesson>& lessons);

  [[nodiscard]] double score(const Likeness& likeness) const {
    return std::inner_product(likeness.begin(), likeness.end(), weights_.begin(), 0.0);
  }
  /// The probability of each source, from the logarithms of their priors.
  [[nodiscard]] std::vector<double> odds(const std::vector<double>& priors,
                                         const std::vector<Likeness>& likeness) const;
  /// The leading sources and a sample of the others, of all with their `offsets`.
  [[nodiscard]] Lesson lesson_from(const std::vector<Likeness>& likeness,
                                   const std::vector<double>& offsets, Index truth,
                                   Random& random) const;

 private:
  void fit_weights(const std::vector<Lesson>& lessons);
  void fit_strays(const std::vector<Lesson>& lessons);

  Likeness weights_;
  /// Some spreads are unlike their source's examples, however like another's they are. Their
  /// scores count by a lower power, and those of the rest may then count by a higher one.
  double stray_share_ = 0.2;
  double usual_power_ = 1;
};

}  // namespace metricdim::locating
