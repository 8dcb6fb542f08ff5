#include "sbm/relaxation.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Core>
#include <cmath>

namespace metricdim {
namespace {

using Vector = Eigen::VectorXd;
using Dense = Eigen::MatrixXd;

Vector to_vector(const Counts& counts) {
  Vector vector(counts.size());
  std::copy(counts.begin(), counts.end(), vector.data());
  return vector;
}

/// Moves a point into the box and onto its size, by the room that each count has.
void project(Vector& point, const Vector& low, const Vector& high, double size) {
  double above = 0;
  double below = 0;
  for (Index i = 0; i < point.size(); ++i) {
    point[i] = std::clamp(point[i], low[i], high[i]);
    above += high[i] - point[i];
    below += point[i] - low[i];
  }
  const double missing = size - point.sum();
  for (Index i = 0; i < point.size(); ++i) {
    if (missing > 0 && above > 0) point[i] += missing * (high[i] - point[i]) / above;
    if (missing < 0 && below > 0) point[i] += missing * (point[i] - low[i]) / below;
  }
}

/// Minimises g'd + d'Hd / 2 over the steps d that sum to 0 and stay within `low` and `high`, by an
/// active set. H must be positive definite.
Vector quadratic_step(const Dense& hessian, Vector gradient, const Vector& low, const Vector& high,
                      double& work) {
  const auto count = static_cast<Index>(gradient.size());
  Vector step = Vector::Zero(count);
  std::vector<char> is_free(count);
  for (Index i = 0; i < count; ++i) is_free[i] = static_cast<char>(low[i] < 0 && high[i] > 0);
  for (Index round = 0; round < 2 * count + 8; ++round) {
    const Indices free = filtered(all_indices(count), [&](Index i) { return is_free[i] != 0; });
    const Index size = length(free);
    Index blocked = none;
    if (size > 1) {
      Dense system(size, size);
      Dense sides(size, 2);
      for (Index a = 0; a < size; ++a) {
        for (Index b = 0; b < size; ++b) system(b, a) = hessian(free[b], free[a]);
        sides(a, 0) = gradient[free[a]] - gradient[free[0]];
        sides(a, 1) = 1;
      }
      const Eigen::LLT<Dense> factors(system);
      if (factors.info() != Eigen::Success) break;
      factors.solveInPlace(sides);
      const double multiplier = sides.col(0).sum() / sides.col(1).sum();
      const auto direction = [&](Index a) { return multiplier * sides(a, 1) - sides(a, 0); };
      double reach = 1;
      for (Index a = 0; a < size; ++a) {
        const double room = (direction(a) > 0 ? high : low)[free[a]] - step[free[a]];
        if (direction(a) == 0 || room / direction(a) >= reach) continue;
        reach = std::max(0.0, room / direction(a));
        blocked = a;
      }
      for (Index a = 0; a < size; ++a) {
        step[free[a]] += reach * direction(a);
        gradient += reach * direction(a) * hessian.col(free[a]);
      }
      work += size * (size * size / 6.0 + 4.0 * count) + 1000;
      if (blocked != none) {
        step[free[blocked]] = (direction(blocked) > 0 ? high : low)[free[blocked]];
        is_free[free[blocked]] = 0;
        continue;
      }
    }
    // Release the pair between which moving a landmark helps most.
    Index up = none;
    Index down = none;
    for (Index i = 0; i < count; ++i) {
      if (step[i] < high[i] && (up == none || gradient[i] < gradient[up])) up = i;
      if (step[i] > low[i] && (down == none || gradient[i] > gradient[down])) down = i;
    }
    if (up == none || down == none || (is_free[up] != 0 && is_free[down] != 0) ||
        gradient[down] - gradient[up] <= 1e-13 * std::abs(gradient[up])) {
      break;
    }
    const auto excess = [&](Index i) { return std::abs(gradient[i] - gradient[free[0]]); };
    if (size == 0) is_free[up] = is_free[down] = 1;
    if (size > 0) is_free[excess(up) > excess(down) ? up : down] = 1;
  }
  return step;
}

}  // namespace

bool Box::tighten() {
  Count least = total(low);
  Count most = total(high);
  if (least > size || most < size) return false;
  for (std::size_t i = 0; i < low.size(); ++i) {
    const Count raised = std::max(low[i], size - (most - high[i]));
    const Count lowered = std::min(high[i], size - (least - low[i]));
    least += raised - low[i];
    most += lowered - high[i];
    low[i] = raised;
    high[i] = lowered;
  }
  return true;
}

class Relaxation::Newton {
 public:
  explicit Newton(Planning& planning)
      : planning_(planning),
        terms_(planning.bound.terms()),
        blocks_(planning.bound.block_count()),
        log_ratios_(planning.bound.log_ratios().data(), length(terms_), blocks_),
        hessian_(Dense::Zero(blocks_, blocks_)),
        weights_(terms_.size()) {}

  Verdict solve(Box& box) {
    low_ = to_vector(box.low);
    high_ = to_vector(box.high);
    Vector point = Eigen::Map<const Vector>(box.point.data(), blocks_);
    project(point, low_, high_, static_cast<double>(box.size));
    set_chords(box);
    const Verdict verdict = minimise(box, point);
    std::copy_n(point.data(), blocks_, box.point.begin());
    return verdict;
  }

  [[nodiscard]] double curvature(Index block) const { return hessian_(block, block); }

 private:
  Verdict minimise(Box& box, Vector& point) {
    Vector logs = offsets_ + slopes_times(point - low_);
    double value = log_sum(logs);
    if (value == -infinity) return Verdict::open;
    Vector gradient = mean_slope();
    for (int iteration = 0;; ++iteration) {
      double pivot = 0;
      const double drop = tangent_drop(box, point, gradient, pivot);
      const double noise = 2e-15 * (80 + std::abs(value) + gradient.cwiseAbs().dot(point));
      const double slack = planning_.log_limit + noise - (value - drop);
      if (slack < 0) return Verdict::refuted;
      // Once the box is known to stay open, a rough minimum is enough to branch on.
      const bool settled = drop < noise || drop < 0.3 * (planning_.log_limit - value);
      Vector step;
      if (!settled && iteration < 40 && !planning_.must_stop()) step = newton_step(point, gradient);
      const double length =
          step.size() == 0 ? 0 : line_search(step, gradient.dot(step), logs, value);
      if (length == 0) {
        narrow(box, gradient, pivot, slack);
        const bool blurred = slack < 4 * noise && std::abs(pivot) < 1e-9 && pivot != 0;
        return blurred ? Verdict::beyond_precision : Verdict::open;
      }
      step *= length;
      for (Index i = 0; i < blocks_; ++i) {
        point[i] += step[i];
        if (point[i] < low_[i] + 1e-11) point[i] = low_[i];
        if (point[i] > high_[i] - 1e-11) point[i] = high_[i];
      }
      logs = offsets_ + slopes_times(point - low_);
      value = log_sum(logs);
      const Vector previous = gradient;
      gradient = mean_slope();
      update_hessian(step, gradient - previous);
    }
  }

  /// Sets each term's log at the low corner, and the slopes of the chords.
  void set_chords(const Box& box) {
    const CollisionBound& bound = planning_.bound;
    Vector between(blocks_);
    Vector within(blocks_);
    between_slope_ = within_slope_ = Vector::Zero(blocks_);
    for (Index i = 0; i < blocks_; ++i) {
      const bool shrinks = bound.pairs() == Pairs::remaining;
      const auto most = static_cast<double>(bound.sizes()[i] - (shrinks ? box.low[i] : 0));
      const auto least = static_cast<double>(bound.sizes()[i] - (shrinks ? box.high[i] : 0));
      between[i] = least < 1 ? -infinity : CollisionBound::log_between(most);
      within[i] = least < 2 ? -infinity : CollisionBound::log_within(most);
      const double width = most - least;
      if (width == 0) continue;
      if (least >= 1) between_slope_[i] = -std::log1p(width / least) / width;
      if (least >= 2)
        within_slope_[i] = between_slope_[i] - std::log1p(width / (least - 1)) / width;
    }
    offsets_ = log_ratios_ * low_;
    for (Index t = 0; t < length(terms_); ++t) {
      const auto [first, second] = terms_[t];
      offsets_[t] += first == second ? within[first] : between[first] + between[second];
    }
    for (Index i = 0; i < blocks_; ++i) {
      if (box.high[i] == 0) continue;
      for (const Index t : bound.ended_by(i)) offsets_[t] = -infinity;
    }
  }

  /// Calls `visit(term, block, slope)` for the chords' part of each term's slope.
  template <class Visit>
  void for_each_chord(Visit&& visit) const {
    for (Index t = 0; t < length(terms_); ++t) {
      const auto [first, second] = terms_[t];
      visit(t, first, (first == second ? within_slope_ : between_slope_)[first]);
      if (first != second) visit(t, second, between_slope_[second]);
    }
  }

  Vector slopes_times(const Vector& step) {
    Vector change = log_ratios_ * step;
    for_each_chord([&](Index t, Index block, double slope) { change[t] += slope * step[block]; });
    planning_.other_work += 1.5 * static_cast<double>(log_ratios_.size());
    return change;
  }

  /// Also leaves each term's share of the sum in `weights_`.
  double log_sum(const Vector& logs) {
    std::copy_n(logs.data(), logs.size(), weights_.begin());
    const double largest = exponentiate(weights_);
    if (largest == -infinity) return largest;
    const double sum = std::accumulate(weights_.begin(), weights_.end(), 0.0);
    for (double& weight : weights_) weight /= sum;
    planning_.other_work += 25.0 * length(terms_);
    return largest + std::log(sum);
  }

  [[nodiscard]] Vector mean_slope() const {
    Vector gradient(blocks_);
    const Eigen::Map<const Vector> weights(weights_.data(), length(weights_));
    for (Index i = 0; i < blocks_; ++i) gradient[i] = log_ratios_.col(i).dot(weights);
    for_each_chord(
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
    double drop = pivot * (point.sum() - static_cast<double>(box.size));
    for (Index i = 0; i < blocks_; ++i) {
      drop += (gradient[i] - pivot) * (point[i] - (gradient[i] > pivot ? low_ : high_)[i]);
    }
    return drop;
  }

  /// Cuts off the counts at which the tangent plane alone passes the limit.
  void narrow(Box& box, const Vector& gradient, double pivot, double slack) const {
    for (Index i = 0; i < blocks_; ++i) {
      const double reach = slack / std::abs(gradient[i] - pivot) * (1 + 1e-9);
      if (!(reach < high_[i] - low_[i])) continue;
      if (gradient[i] > pivot) box.high[i] = box.low[i] + static_cast<Count>(reach);
      if (gradient[i] < pivot) box.low[i] = box.high[i] - static_cast<Count>(reach);
    }
  }

  /// The covariance of the slopes. With many blocks it is the main cost, so between fresh ones
  /// the steps update it (BFGS).
  void refresh_hessian(const Vector& gradient) {
    if (blocks_ > 20 && ++hessian_age_ < blocks_ / 8) return;
    hessian_age_ = 0;
    Dense centred = log_ratios_;
    for_each_chord([&](Index t, Index block, double slope) { centred(t, block) += slope; });
    Vector roots(length(terms_));
    for (Index t = 0; t < length(terms_); ++t)
      roots[t] = weights_[t] < 1e-30 ? 0 : std::sqrt(weights_[t]);
    for (Index i = 0; i < blocks_; ++i) {
      centred.col(i) = (centred.col(i).array() - gradient[i]) * roots.array();
    }
    hessian_.noalias() = centred.transpose() * centred;
    planning_.other_work += 0.5 * static_cast<double>(centred.size()) * blocks_;
  }

  void update_hessian(const Vector& step, const Vector& change) {
    const Vector predicted = hessian_ * step;
    const double expected = predicted.dot(step);
    const double observed = change.dot(step);
    if (!(expected > 0 && observed > 1e-3 * expected && observed > 1e-12)) return;
    for (Index i = 0; i < blocks_; ++i) {
      hessian_.col(i) += change * (change[i] / observed) - predicted * (predicted[i] / expected);
    }
  }

  Vector newton_step(const Vector& point, const Vector& gradient) {
    refresh_hessian(gradient);
    // A constant changes nothing for steps that sum to 0. With the ridge it makes H definite.
    const double scale = std::max(hessian_.diagonal().maxCoeff(), gradient.squaredNorm() / blocks_);
    Dense definite = hessian_.array() + scale;
    definite.diagonal().array() += 1e-9 * scale + 1e-300;
    return quadratic_step(definite, gradient, low_ - point, high_ - point, planning_.other_work);
  }

  /// The share of the step to take, or 0 when it does not descend.
  double line_search(const Vector& step, double slope, const Vector& logs, double value) {
    if (!step.allFinite() || step.squaredNorm() == 0) return 0;
    const Vector change = slopes_times(step);
    // Near the minimum the value stops falling long before the tangent plane is flat.
    const double rounding = 1e-14 * (80 + std::abs(value));
    double length = 1;
    for (int halvings = 0; halvings < 30; ++halvings, length /= 2) {
      if (log_sum(logs + length * change) <= value + 0.1 * length * slope + rounding) return length;
    }
    return 0;
  }

  Planning& planning_;
  const std::vector<CollisionBound::Term>& terms_;
  const Index blocks_;
  const Eigen::Map<const Dense> log_ratios_;
  Vector low_;
  Vector high_;
  Vector offsets_;
  Vector between_slope_;
  Vector within_slope_;
  Dense hessian_;
  Index hessian_age_ = max_blocks;
  std::vector<double> weights_;
};

Relaxation::Relaxation(Planning& planning) : newton_(std::make_unique<Newton>(planning)) {}
Relaxation::~Relaxation() = default;
Relaxation::Verdict Relaxation::solve(Box& box) { return newton_->solve(box); }
double Relaxation::curvature(Index block) const { return newton_->curvature(block); }

}  // namespace metricdim
