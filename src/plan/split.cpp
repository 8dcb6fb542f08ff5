#include "plan/split.hpp"

namespace metricdim {

Shortfalls shortfalls_at(CollisionBound& bound, const Relaxation& relaxation, const Box& box) {
  // With the pairs of the low corner, a term that the point makes vanish still shows its weight.
  Counts landmarks = box.rounded();
  for (Index i = 0; i < length(landmarks); ++i) {
    if (box.low[i] == 0 && landmarks[i] == 1 && !bound.ended_by(i).empty()) landmarks[i] = 0;
  }
  Vector shares = bound.log_terms(box.low, landmarks);
  exponentiate(shares);
  const double sum = sum_of(shares) + tiny_divisor;
  Vector block_shares(landmarks.size(), 0);
  for (std::size_t t = 0; t < shares.size(); ++t) {
    block_shares[bound.terms()[t].first] += shares[t] / sum;
    block_shares[bound.terms()[t].second] += shares[t] / sum;
  }
  Shortfalls shortfalls;
  for (Index i = 0; i < length(landmarks); ++i) {
    shortfalls.chords.push_back(
        relaxation.underestimator().shortfall(i, box.point[i], block_shares[i]));
    double ended = 0;
    for (const Index t : bound.ended_by(i)) ended += box.low[i] == 0 ? shares[t] / sum : 0;
    shortfalls.ended.push_back(ended);
    const double fraction = box.point[i] - std::floor(box.point[i]);
    shortfalls.fractions.push_back(std::max(0.0, relaxation.curvature(i)) * fraction *
                                   (1 - fraction) / 2);
  }
  return shortfalls;
}

Split choose_split(const Box& box, const Shortfalls& shortfalls) {
  Split split;
  double largest = -1;
  for (Index i = 0; i < length(box.low); ++i) {
    if (box.low[i] == box.high[i]) continue;
    const auto consider = [&](double shortfall, double last) {
      if (shortfall <= largest) return;
      largest = shortfall;
      split = {i, std::clamp(static_cast<Count>(last), box.low[i], box.high[i] - 1)};
    };
    const double point = box.point[i];
    consider(shortfalls.fractions[i], point);
    consider(shortfalls.ended[i], 0);
    // A chord loses most on a wide range, so it is halved.
    consider(shortfalls.chords[i], static_cast<double>(box.low[i] + box.high[i]) / 2);
  }
  return split;
}

}  // namespace metricdim
