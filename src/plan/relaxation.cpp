#include "plan/relaxation.hpp"

#include <cmath>

#include "plan/quadratic_step.hpp"
#include "support/work.hpp"

namespace metricdim {
namespace {

/// The logs that a term adds up reach this size: there are at most e^73 pairs of vertices.
constexpr double max_log_pairs = 80;
/// Relative to those logs: about ten roundings. A refutation must clear the limit by this much.
constexpr double log_rounding = 2e-15;
/// A share of the room below the limit. Once a box is known to stay open, a minimum this rough is
/// enough to branch on. Exact ones make the hard proofs of bench/plans.R 1.4 times as slow.
constexpr double rough_minimum = 0.3;
/// Newton's method takes under ten steps unless it zigzags, and stopping early is always sound.
constexpr int max_newton_steps = 40;
/// In units of the rounding. With less slack and next to no slope, doubles cannot tell neighbouring
/// plans apart, and splitting would not end.
constexpr double blurred_slack = 4;
/// A Hessian lasts one step for this many blocks, which keeps its cost level with theirs. A fresh
/// one at every step makes proofs on 100 blocks up to three times as slow.
constexpr Index blocks_per_hessian_step = 8;
/// The share of the predicted fall that a step must achieve (Armijo's rule).
constexpr double sufficient_decrease = 0.1;

/// `base` plus `factor` times `change`.
Vector moved(Vector base, double factor, const Vector& change) {
  add_multiple(base, factor, change.data());
  return base;
}

/// Moves a point into the box and onto its size, by the room that each count has.
void project(Vector& point, const Vector& low, const Vector& high, double size) {
  double above = 0;
  double below = 0;
  for (Index i = 0; i < length(point); ++i) {
    point[i] = std::clamp(point[i], low[i], high[i]);
    above += high[i] - point[i];
    below += point[i] - low[i];
  }
  const double missing = size - sum_of(point);
  for (Index i = 0; i < length(point); ++i) {
    if (missing > 0 && above > 0) point[i] += missing * (high[i] - point[i]) / above;
    if (missing < 0 && below > 0) point[i] += missing * (point[i] - low[i]) / below;
  }
}

}  // namespace

class Relaxation::Newton {
 public:
  explicit Newton(Planning& planning)
      : planning_(planning),
        terms_(planning.bound.terms()),
        blocks_(planning.bound.block_count()),
        log_ratios_(planning.bound.log_ratios()),
        underestimator_(planning.bound, planning.log_limit),
        hessian_(static_cast<std::size_t>(blocks_) * blocks_, 0),
        weights_(terms_.size()) {}

  Verdict solve(Box& box) {
    low_.assign(box.low.begin(), box.low.end());
    high_.assign(box.high.begin(), box.high.end());
    project(box.point, low_, high_, static_cast<double>(box.size));
    underestimator_.fit(box);
    planning_.other_work += static_cast<double>(log_ratios_.size());
    return minimise(box, box.point);
  }

  [[nodiscard]] double curvature(Index block) const { return hessian_[(low_.size() + 1) * block]; }

  [[nodiscard]] const Underestimator& underestimator() const { return underestimator_; }
  [[nodiscard]] double slack() const { return slack_; }

 private:
  Verdict minimise(Box& box, Vector& point) {
    Vector logs = logs_at(point);
    double value = log_sum(logs);
    slack_ = infinity;
    if (value == -infinity) return Verdict::open;
    Vector gradient = mean_slope();
    for (int iteration = 0;; ++iteration) {
      double pivot = 0;
      const double drop = tangent_drop(box, point, gradient, pivot);
      const double noise =
          log_rounding * (max_log_pairs + std::abs(value) + std::abs(dot(gradient, point)));
      const double slack = underestimator_.log_limit() + noise - (value - drop);
      if (slack < 0) return Verdict::refuted;
      const bool settled =
          drop < noise || drop < rough_minimum * (underestimator_.log_limit() - value);
      Vector step;
      if (!settled && iteration < max_newton_steps && !planning_.must_stop())
        step = newton_step(point, gradient);
      const double length = step.empty() ? 0 : line_search(step, dot(gradient, step), logs, value);
      if (length == 0) {
        slack_ = slack;
        narrow(box, gradient, pivot, slack);
        const bool blurred =
            slack < blurred_slack * noise && std::abs(pivot) < above_rounding && pivot != 0;
        return blurred ? Verdict::beyond_precision : Verdict::open;
      }

      for (Index i = 0; i < blocks_; ++i) {
        point[i] += step[i] *= length;
        // A count next to a limit is put on it, so that the next step treats it as fixed.
        if (point[i] < low_[i] + above_rounding) point[i] = low_[i];
        if (point[i] > high_[i] - above_rounding) point[i] = high_[i];
      }
      logs = logs_at(point);
      value = log_sum(logs);
      const Vector previous = gradient;
      gradient = mean_slope();
      update_hessian(step, moved(gradient, -1, previous));
    }
  }

  Vector slopes_times(const Vector& step) {
    Vector change = times(log_ratios_, terms_.size(), step);
    underestimator_.for_each_chord(
        [&](Index t, Index block, double slope) { change[t] += slope * step[block]; });
    planning_.other_work += work::step / 4 * static_cast<double>(log_ratios_.size());
    return change;
  }

  Vector logs_at(const Vector& point) {
    return moved(underestimator_.offsets(), 1, slopes_times(moved(point, -1, low_)));
  }

  /// Also leaves each term's share of the sum in `weights_`.
  double log_sum(const Vector& logs) {
    weights_ = logs;
    const double largest = exponentiate(weights_);
    if (largest == -infinity) return largest;
    const double sum = sum_of(weights_);
    for (double& weight : weights_) weight /= sum;
    planning_.other_work += exponential_work * length(terms_);
    return largest + std::log(sum);
  }

  [[nodiscard]] Vector mean_slope() const {
    Vector gradient(blocks_);
    for (Index i = 0; i < blocks_; ++i) {
      gradient[i] = dot(&log_ratios_[terms_.size() * i], weights_.data(), terms_.size());
    }
    underestimator_.for_each_chord(
        [&](Index t, Index block, double slope) { gradient[block] += slope * weights_[t]; });
    return gradient;
  }

  /// How far the tangent plane falls within the box. `pivot` is the slope of the last block filled.
  double tangent_drop(const Box& box, const Vector& point, const Vector& gradient,
                      double& pivot) const {
    Indices order = all_indices(blocks_);
    std::sort(order.begin(), order.end(),
              [&](Index a, Index b) { return gradient[a] < gradient[b]; });
    Count left = box.size - total(box.low);
    for (const Index i : order) {
      pivot = gradient[i];
      left -= box.high[i] - box.low[i];
      if (left <= 0) break;
    }
    // By weak duality this holds for any pivot, and the one above makes it exact.
    double drop = pivot * (sum_of(point) - static_cast<double>(box.size));
    for (Index i = 0; i < blocks_; ++i) {
      drop += (gradient[i] - pivot) * (point[i] - (gradient[i] > pivot ? low_ : high_)[i]);
    }
    return drop;
  }

  /// Cuts off the counts at which the tangent plane alone passes the limit.
  void narrow(Box& box, const Vector& gradient, double pivot, double slack) const {
    for (Index i = 0; i < blocks_; ++i) {
      const double reach = slack / std::abs(gradient[i] - pivot) * (1 + above_rounding);
      if (!(reach < high_[i] - low_[i])) continue;
      if (gradient[i] > pivot) box.high[i] = box.low[i] + static_cast<Count>(reach);
      if (gradient[i] < pivot) box.low[i] = box.high[i] - static_cast<Count>(reach);
    }
  }

  /// The covariance of the slopes. With many blocks it is the main cost, so between fresh ones
  /// the steps update it (BFGS).
  void refresh_hessian(const Vector& gradient) {
    if (++hessian_age_ < blocks_ / blocks_per_hessian_step) return;
    hessian_age_ = 0;
    const std::size_t rows = terms_.size();
    Vector centred = log_ratios_;
    underestimator_.for_each_chord(
        [&](Index t, Index block, double slope) { centred[t + rows * block] += slope; });
    Vector roots = weights_;
    for (double& root : roots) root = std::sqrt(root);
    for (Index i = 0; i < blocks_; ++i) {
      double* const column = &centred[rows * i];
      for (std::size_t t = 0; t < rows; ++t) column[t] = (column[t] - gradient[i]) * roots[t];
    }
    hessian_ = gram(centred, blocks_);
    planning_.other_work += 0.5 * static_cast<double>(centred.size()) * blocks_;
  }

  void update_hessian(const Vector& step, const Vector& change) {
    const Vector predicted = times(hessian_, blocks_, step);
    const double expected = dot(predicted, step);
    const double observed = dot(change, step);
    // The update divides by both curvatures.
    if (!(expected > 0 && observed > above_rounding * expected)) return;
    double* entry = hessian_.data();
    for (Index j = 0; j < blocks_; ++j) {
      for (Index i = 0; i < blocks_; ++i) {
        *entry++ += change[i] * change[j] / observed - predicted[i] * predicted[j] / expected;
      }
    }
  }

  Vector newton_step(const Vector& point, const Vector& gradient) {
    refresh_hessian(gradient);
    double scale = dot(gradient, gradient) / blocks_;
    for (Index i = 0; i < blocks_; ++i) scale = std::max(scale, curvature(i));
    // A constant changes nothing for steps that sum to 0. With the ridge it makes H definite.
    Vector definite = hessian_;
    for (double& entry : definite) entry += scale;
    for (std::size_t at = 0; at < definite.size(); at += blocks_ + 1)
      definite[at] += above_rounding * scale + tiny_divisor;
    const QuadraticStep solved =
        quadratic_step(definite, gradient, moved(low_, -1, point), moved(high_, -1, point));
    planning_.other_work += solved.work;
    return solved.step;
  }

  /// The share of the step to take, or 0 when it does not descend.
  double line_search(const Vector& step, double slope, const Vector& logs, double value) {
    if (!std::isnormal(dot(step, step))) return 0;
    const Vector change = slopes_times(step);
    // Near the minimum the value stops falling long before the tangent plane is flat.
    const double rounding = log_rounding * (max_log_pairs + std::abs(value));
    for (int halvings = 0; std::ldexp(1, -halvings) > above_rounding; ++halvings) {
      const double length = std::ldexp(1, -halvings);
      if (log_sum(moved(logs, length, change)) <=
          value + sufficient_decrease * length * slope + rounding)
        return length;
    }
    return 0;
  }

  Planning& planning_;
  const std::vector<CollisionBound::Term>& terms_;
  const Index blocks_;
  const Vector& log_ratios_;
  Underestimator underestimator_;
  Vector low_;
  Vector high_;
  Vector hessian_;
  double slack_ = infinity;
  Index hessian_age_ = max_blocks;
  std::vector<double> weights_;
};

Relaxation::Relaxation(Planning& planning) : newton_(std::make_unique<Newton>(planning)) {}
Relaxation::~Relaxation() = default;
Relaxation::Verdict Relaxation::solve(Box& box) { return newton_->solve(box); }
const Underestimator& Relaxation::underestimator() const { return newton_->underestimator(); }

double Relaxation::slack() const { return newton_->slack(); }

double Relaxation::curvature(Index block) const { return newton_->curvature(block); }

}  // namespace metricdim
