#include "spread/abc/conditional_logit.hpp"

#include <tuple>

namespace metricdim::spread {
namespace {

// On net3 and netscience, half or twice the precision, the
// alternatives or the contaminated power moves no share by more than half a point.

/// A Gaussian prior on the weights, whose mean is cautious.
constexpr Statistics prior_weights{0.3, 0.15, 0, 0.2, 0.1, 0.05, 0.05, 1};
constexpr double prior_precision = 20;
/// A choice set has so many of the leading sources, and as many of the rest.
constexpr Index alternatives = 24;
/// The grid for the contamination. Real spreads differ from the table more than left-out examples
/// do, so there is always some.
constexpr double contaminations[] = {0.04, 0.08, 0.16, 0.3};
constexpr double contaminated_power = 0.15;
/// The grid for the power of the other scores. Without it, the vertices that hold 90% cover 5
/// points more in outbreaks on netscience with nothing known.
constexpr double regular_powers[] = {1, 1.2, 1.5};

using Hessian = std::array<Statistics, statistic_count>;

/// Of the penalised negative log-likelihood.
struct Derivatives {
  double loss = 0;
  Statistics descent{};
  /// The lower triangle.
  Hessian hessian{};
};

Derivatives derivatives_at(const Statistics& weights, const std::vector<ChoiceSet>& sets) {
  Derivatives local;
  for (int i = 0; i < statistic_count; ++i) {
    local.descent[i] = prior_precision * (prior_weights[i] - weights[i]);
    local.loss += local.descent[i] * local.descent[i] / (2 * prior_precision);
    local.hessian[i][i] = prior_precision;
  }
  std::vector<double> chances;
  for (const ChoiceSet& set : sets) {
    chances.clear();
    for (const Alternative& choice : set)
      chances.push_back(std::inner_product(weights.begin(), weights.end(),
                                           choice.statistics.begin(), choice.offset));
    chances = softmax(std::move(chances));
    local.loss -= std::log(std::max(chances[0], std::numeric_limits<double>::min()));
    Statistics mean{};
    for (std::size_t at = 0; at < set.size(); ++at) {
      for (int i = 0; i < statistic_count; ++i) mean[i] += chances[at] * set[at].statistics[i];
    }
    for (int i = 0; i < statistic_count; ++i) local.descent[i] += set[0].statistics[i] - mean[i];
    for (std::size_t at = 0; at < set.size(); ++at) {
      Statistics gap;
      for (int i = 0; i < statistic_count; ++i) gap[i] = set[at].statistics[i] - mean[i];
      for (int i = 0; i < statistic_count; ++i) {
        const double scaled = chances[at] * gap[i];
        for (int j = 0; j <= i; ++j) local.hessian[i][j] += scaled * gap[j];
      }
    }
  }
  return local;
}

/// By elimination, which needs no pivots as the Hessian is positive definite.
Statistics newton_step(Derivatives local) {
  Hessian& lower = local.hessian;
  Statistics& step = local.descent;
  for (int k = 0; k < statistic_count; ++k) {
    for (int i = k + 1; i < statistic_count; ++i) {
      const double factor = lower[i][k] / lower[k][k];
      for (int j = k + 1; j <= i; ++j) lower[i][j] -= factor * lower[j][k];
      step[i] -= factor * step[k];
    }
  }
  for (int k = statistic_count - 1; k >= 0; --k) {
    for (int i = k + 1; i < statistic_count; ++i) step[k] -= lower[i][k] * step[i];
    step[k] /= lower[k][k];
  }
  return step;
}

}  // namespace

ConditionalLogit::ConditionalLogit(const std::vector<ChoiceSet>& sets) : weights_(prior_weights) {
  if (sets.empty()) return;
  fit_weights(sets);
  fit_contamination(sets);
}

std::vector<double> ConditionalLogit::probabilities(
    const std::vector<double>& priors, const std::vector<Statistics>& statistics) const {
  std::vector<double> regular = priors;
  std::vector<double> contaminated = priors;
  for (std::size_t i = 0; i < priors.size(); ++i) {
    const double own = score(statistics[i]);
    regular[i] += regular_power_ * own;
    contaminated[i] += contaminated_power * own;
  }
  regular = softmax(std::move(regular));
  contaminated = softmax(std::move(contaminated));
  for (std::size_t i = 0; i < regular.size(); ++i)
    regular[i] += contamination_ * (contaminated[i] - regular[i]);
  return regular;
}

void ConditionalLogit::fit_contamination(const std::vector<ChoiceSet>& sets) {
  const auto chances_at = [&](double power) {
    std::vector<double> chances;
    std::vector<double> scores;
    for (const ChoiceSet& set : sets) {
      scores.clear();
      for (const Alternative& choice : set)
        scores.push_back(choice.offset + power * score(choice.statistics));
      chances.push_back(softmax(scores)[0]);
    }
    return chances;
  };
  const std::vector<double> contaminated = chances_at(contaminated_power);
  double best = -infinity;
  for (const double power : regular_powers) {
    const std::vector<double> regular = chances_at(power);
    for (const double share : contaminations) {
      double total = 0;
      for (std::size_t i = 0; i < regular.size(); ++i)
        total += std::log(regular[i] + share * (contaminated[i] - regular[i]));
      if (total > best)
        std::tie(best, regular_power_, contamination_) = std::tuple(total, power, share);
    }
  }
}

void ConditionalLogit::fit_weights(const std::vector<ChoiceSet>& sets) {
  Derivatives local = derivatives_at(weights_, sets);
  for (double stride = 1;;) {
    const Statistics step = newton_step(local);
    // The squared length of the step in standard errors. A shorter one than 1 is within the noise.
    const double decrement =
        std::inner_product(step.begin(), step.end(), local.descent.begin(), 0.0);
    if (!(stride * decrement >= 1)) return;
    Statistics trial = weights_;
    for (int i = 0; i < statistic_count; ++i) trial[i] += stride * step[i];
    const Derivatives next = derivatives_at(trial, sets);
    const bool is_better = next.loss < local.loss;
    stride = is_better ? 1 : stride / 2;
    if (is_better) std::tie(weights_, local) = std::pair(trial, next);
  }
}

ChoiceSet ConditionalLogit::choice_set(const std::vector<Statistics>& statistics,
                                       const std::vector<double>& offsets, Index truth,
                                       Random& random) const {
  std::vector<std::pair<double, Index>> others;
  for (Index source = 0; source < length(statistics); ++source) {
    if (source != truth && offsets[source] > -infinity)
      others.emplace_back(-score(statistics[source]) - offsets[source], source);
  }
  const Index leading = std::min(alternatives, length(others));
  std::partial_sort(others.begin(), others.begin() + leading, others.end());
  const Index rest = length(others) - leading;
  const Index sampled = std::min(alternatives, rest);
  ChoiceSet set{{statistics[truth], offsets[truth]}};
  for (Index i = 0; i < leading + sampled; ++i) {
    if (i >= leading) std::swap(others[i], others[i + random.below(length(others) - i)]);
    const Index source = others[i].second;
    set.push_back(
        {statistics[source], offsets[source] + (i < leading ? 0 : std::log(1.0 * rest / sampled))});
  }
  return set;
}

}  // namespace metricdim::spread
