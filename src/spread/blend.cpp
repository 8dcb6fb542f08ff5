#include "spread/blend.hpp"

#include <tuple>

namespace metricdim::locating {
namespace {

/// Without lessons. They are cautious, and a fit is drawn towards them with this strength.
constexpr Likeness usual_weights{0.3, 0.15, 0, 0.2, 0.1, 0.05, 0.05, 1};
constexpr double pull_to_usual = 20;
constexpr Index leading_choices = 24;
constexpr Index sampled_choices = 24;
/// Newton's steps end at this many, or when one gains less log-likelihood.
constexpr int max_newton_steps = 20;
constexpr double least_newton_gain = 0.2;

/// What is tried for the strays. Real spreads stray more than left-out examples do, so there are
/// always some, and the rest are taken with caution.
constexpr double stray_shares[] = {0.04, 0.08, 0.16, 0.3};
constexpr double usual_powers[] = {1, 1.2, 1.5};
constexpr double stray_power = 0.15;
constexpr double caution = 0.92;

using Curvature = std::array<Likeness, likeness_count>;

struct Slope {
  double loss = 0;
  Likeness descent{};
  /// The lower triangle.
  Curvature curvature{};
};

Slope slope_at(const Likeness& weights, const std::vector<Blend::Lesson>& lessons) {
  Slope slope;
  for (int i = 0; i < likeness_count; ++i) {
    slope.descent[i] = pull_to_usual * (usual_weights[i] - weights[i]);
    slope.loss += slope.descent[i] * slope.descent[i] / (2 * pull_to_usual);
    slope.curvature[i][i] = pull_to_usual;
  }
  // Choices that are less likely add nothing that a step would notice.
  constexpr double least_share = 1e-4;
  std::vector<double> odds;
  for (const Blend::Lesson& lesson : lessons) {
    odds.clear();
    for (const Blend::Choice& choice : lesson)
      odds.push_back(std::inner_product(weights.begin(), weights.end(), choice.likeness.begin(),
                                        choice.offset));
    const double top = *std::max_element(odds.begin(), odds.end());
    slope.loss += top - odds[0];
    double total = 0;
    for (double& own : odds) total += own = std::exp(own - top);
    slope.loss += std::log(total);
    Likeness mean{};
    for (std::size_t at = 0; at < lesson.size(); ++at) {
      for (int i = 0; i < likeness_count; ++i) mean[i] += odds[at] / total * lesson[at].likeness[i];
    }
    for (int i = 0; i < likeness_count; ++i) slope.descent[i] += lesson[0].likeness[i] - mean[i];
    for (std::size_t at = 0; at < lesson.size(); ++at) {
      if (odds[at] < least_share * total) continue;
      Likeness gap;
      for (int i = 0; i < likeness_count; ++i) gap[i] = lesson[at].likeness[i] - mean[i];
      for (int i = 0; i < likeness_count; ++i) {
        const double scaled = odds[at] / total * gap[i];
        for (int j = 0; j <= i; ++j) slope.curvature[i][j] += scaled * gap[j];
      }
    }
  }
  return slope;
}

/// By elimination, which needs no pivots as the curvature is positive definite.
Likeness newton_step(Slope slope) {
  Curvature& lower = slope.curvature;
  Likeness& step = slope.descent;
  for (int k = 0; k < likeness_count; ++k) {
    for (int i = k + 1; i < likeness_count; ++i) {
      const double factor = lower[i][k] / lower[k][k];
      for (int j = k + 1; j <= i; ++j) lower[i][j] -= factor * lower[j][k];
      step[i] -= factor * step[k];
    }
  }
  for (int k = likeness_count - 1; k >= 0; --k) {
    for (int i = k + 1; i < likeness_count; ++i) step[k] -= lower[i][k] * step[i];
    step[k] /= lower[k][k];
  }
  return step;
}

}  // namespace

std::vector<double> shares_from(std::vector<double> logarithms) {
  const double top = *std::max_element(logarithms.begin(), logarithms.end());
  double total = 0;
  for (double& own : logarithms) total += own = own == top ? 1 : std::exp(own - top);
  for (double& own : logarithms) own /= total;
  return logarithms;
}

Blend::Blend() : weights_(usual_weights) {}

Blend::Blend(const std::vector<Lesson>& lessons) : Blend() {
  if (lessons.empty()) return;
  fit_weights(lessons);
  fit_strays(lessons);
}

std::vector<double> Blend::odds(const std::vector<double>& priors,
                                const std::vector<Likeness>& likeness) const {
  std::vector<double> usual = priors;
  std::vector<double> stray = priors;
  for (std::size_t i = 0; i < priors.size(); ++i) {
    const double own = score(likeness[i]);
    usual[i] += caution * usual_power_ * own;
    stray[i] += stray_power * own;
  }
  usual = shares_from(std::move(usual));
  stray = shares_from(std::move(stray));
  for (std::size_t i = 0; i < usual.size(); ++i) usual[i] += stray_share_ * (stray[i] - usual[i]);
  return usual;
}

void Blend::fit_strays(const std::vector<Lesson>& lessons) {
  const auto chances_at = [&](double power) {
    std::vector<double> chances;
    std::vector<double> scores;
    for (const Lesson& lesson : lessons) {
      scores.clear();
      for (const Choice& choice : lesson)
        scores.push_back(choice.offset + power * score(choice.likeness));
      chances.push_back(shares_from(scores)[0]);
    }
    return chances;
  };
  const std::vector<double> stray = chances_at(stray_power);
  double best = -infinity;
  for (const double power : usual_powers) {
    const std::vector<double> usual = chances_at(power);
    for (const double share : stray_shares) {
      double total = 0;
      for (std::size_t i = 0; i < usual.size(); ++i)
        total += std::log(usual[i] + share * (stray[i] - usual[i]));
      if (total > best)
        std::tie(best, usual_power_, stray_share_) = std::tuple(total, power, share);
    }
  }
}

void Blend::fit_weights(const std::vector<Lesson>& lessons) {
  Slope slope = slope_at(weights_, lessons);
  double stride = 1;
  for (int turn = 0; turn < max_newton_steps; ++turn) {
    const Likeness step = newton_step(slope);
    if (std::inner_product(step.begin(), step.end(), slope.descent.begin(), 0.0) <
        2 * least_newton_gain)
      return;
    Likeness trial = weights_;
    for (int i = 0; i < likeness_count; ++i) trial[i] += stride * step[i];
    const Slope next = slope_at(trial, lessons);
    const bool is_better = next.loss < slope.loss;
    stride = is_better ? 1 : stride / 2;
    if (is_better) std::tie(weights_, slope) = std::pair(trial, next);
  }
}

Blend::Lesson Blend::lesson_from(const std::vector<Likeness>& likeness,
                                 const std::vector<double>& offsets, Index truth,
                                 Random& random) const {
  std::vector<std::pair<double, Index>> others;
  for (Index source = 0; source < length(likeness); ++source) {
    if (source != truth && offsets[source] > -infinity)
      others.emplace_back(-score(likeness[source]) - offsets[source], source);
  }
  const Index leading = std::min(leading_choices, length(others));
  std::partial_sort(others.begin(), others.begin() + leading, others.end());
  const Index rest = length(others) - leading;
  const Index sampled = std::min(sampled_choices, rest);
  Lesson lesson{{likeness[truth], offsets[truth]}};
  for (Index i = 0; i < leading + sampled; ++i) {
    if (i >= leading) std::swap(others[i], others[i + random.below(length(others) - i)]);
    const Index source = others[i].second;
    lesson.push_back(
        {likeness[source], offsets[source] + (i < leading ? 0 : std::log(1.0 * rest / sampled))});
  }
  return lesson;
}

}  // namespace metricdim::locating
