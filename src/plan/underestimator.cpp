#include "plan/underestimator.hpp"

namespace metricdim {
namespace {

/// A share of what a chord itself loses. A larger allowance ends the chord sooner, but raises the
/// limit by more. Half or twice slows three hard proofs of bench/plans.R by up to a fifth in all.
constexpr double chord_allowance = 0.04;
/// Landmarks. It keeps the allowance positive when the point is at an end of its range.
constexpr double least_chord_loss = 0.1;

/// The change in the log of the pairs when `taken` of `left` vertices become landmarks.
double log_change(double left, double taken, bool within) {
  return std::log1p(-taken / left) + (within ? std::log1p(-taken / (left - 1)) : 0);
}

}  // namespace

Underestimator::Underestimator(const CollisionBound& bound, double log_limit)
    : bound_(bound),
      log_limit_(log_limit),
      between_terms_(bound.block_count()),
      within_terms_(bound.block_count()),
      weakest_(bound.terms().size(), -infinity),
      between_slope_(bound.block_count(), 0),
      within_slope_(bound.block_count(), 0) {
  for (Index t = 0; t < length(weakest_); ++t) {
    const auto [first, second] = bound.terms()[t];
    (first == second ? within_terms_ : between_terms_)[first].push_back(t);
    if (first != second) between_terms_[second].push_back(t);
  }
  const double* log_ratio = bound.log_ratios().data();
  for (Index block = 0; block < bound.block_count(); ++block) {
    for (double& weakest : weakest_) weakest = std::max(weakest, *log_ratio++);
  }
}

void Underestimator::fit(const Box& box) {
  const bool shrinks = bound_.pairs() == Pairs::remaining;
  const auto left = [&](Index i) {
    return static_cast<double>(bound_.sizes()[i] - (shrinks ? box.low[i] : 0));
  };
  Vector between(bound_.block_count());
  for (Index i = 0; i < length(between); ++i) between[i] = CollisionBound::log_between(left(i));
  offsets_ = times(bound_.log_ratios(), weakest_.size(), {box.low.begin(), box.low.end()});
  for (Index t = 0; t < length(offsets_); ++t) {
    const auto [first, second] = bound_.terms()[t];
    offsets_[t] += first == second ? CollisionBound::log_within(left(first))
                                   : between[first] + between[second];
  }
  for (Index i = 0; i < length(between); ++i) {
    if (box.high[i] == 0) continue;
    for (const Index t : bound_.ended_by(i)) offsets_[t] = -infinity;
  }
  low_ = box.low;
  excess_.assign(between.size(), 0);
  for (Index i = 0; i < length(between) && shrinks; ++i) {
    between_slope_[i] = chord(box, i, false);
    within_slope_[i] = chord(box, i, true);
  }
  raised_limit_ = log_limit_ + std::log1p(sum_of(excess_));
}

double Underestimator::chord(const Box& box, Index block, bool within) {
  const auto left = static_cast<double>(bound_.sizes()[block] - box.low[block]);
  const auto width = static_cast<double>(box.high[block] - box.low[block]);
  const double vanishes_at = left - (within ? 1 : 0);
  const auto up_to = [&](double taken) {
    return taken > 0 ? log_change(left, taken, within) / taken : 0;
  };
  if (vanishes_at < 1) return 0;
  if (2 * width <= vanishes_at) return up_to(width);

  // The allowance is a part of what the chord itself loses, so it shrinks with the box.
  const double taken = box.point[block] - static_cast<double>(box.low[block]);
  const double allowance = chord_allowance * (std::min(taken, left - taken) + least_chord_loss) /
                           left / bound_.block_count();
  const Indices& terms = (within ? within_terms_ : between_terms_)[block];
  const double negligible = log_limit_ + std::log(allowance / std::max(length(terms), 1));
  const auto spare = static_cast<double>(box.size - total(box.low));
  const double* const log_ratios = bound_.log_ratios().data() + weakest_.size() * block;
  // A term is at most this far above negligible, less `help` for each landmark in this block.
  const auto height = [&](Index t) { return offsets_[t] + weakest_[t] * spare - negligible; };
  const auto help = [&](Index t) { return weakest_[t] - log_ratios[t]; };

  double reach = 2;
  for (const Index t : terms) {
    if (height(t) > reach * help(t)) reach = help(t) > 0 ? height(t) / help(t) : infinity;
  }
  reach = std::min(std::ceil(reach), vanishes_at);
  if (reach > width) return up_to(width);
  double slope = up_to(reach - 1);
  for (const Index t : terms) slope = std::min(slope, help(t) - height(t) / reach);
  // Twice, which more than covers the rounding of the heights.
  excess_[block] += 2 * allowance;
  return slope;
}

double Underestimator::shortfall(Index block, double count, double share) const {
  const auto left = static_cast<double>(bound_.sizes()[block] - low_[block]);
  if (bound_.pairs() == Pairs::all || left < 1) return 0;
  const double taken = std::max(0.0, count - static_cast<double>(low_[block]));
  const double slope = std::min(between_slope_[block], within_slope_[block] / 2);
  const double gap = log_change(left, std::min(taken, left - 0.5), false) - slope * taken;
  return share * std::min(1.0, std::abs(gap)) + excess_[block];
}

}  // namespace metricdim
