#include "spread/sampling.hpp"

#include <cmath>

namespace metricdim::spread {
namespace {

/// Draws behind the quantiles. They fix the variance to about 1%, which is then corrected.
constexpr Index delay_draws = 16384;

}  // namespace

std::vector<double> shares_of(std::vector<double> weights) {
  const double largest = weights.empty() ? 0 : *std::max_element(weights.begin(), weights.end());
  if (largest == 0) return {};
  double total = 0;
  for (double& weight : weights) total += weight /= largest;
  for (double& weight : weights) weight /= total;
  return weights;
}

std::vector<double> softmax(std::vector<double> logarithms) {
  const double top = *std::max_element(logarithms.begin(), logarithms.end());
  double total = 0;
  for (double& own : logarithms) total += own = own == top ? 1 : std::exp(own - top);
  for (double& own : logarithms) own /= total;
  return logarithms;
}

void sample_by_weight(Indices& ids, std::vector<double>& weights, Index count, Random& random) {
  if (length(ids) <= count) return;
  std::vector<double> priorities(weights.size());
  for (const Index id : ids) priorities[id] = weights[id] / draw_uniform(random);
  ids = sorted_by(std::move(ids), [&](Index id) { return -priorities[id]; });
  const double threshold = priorities[ids[count]];
  ids.resize(count);
  std::sort(ids.begin(), ids.end());
  for (const Index id : ids) weights[id] = std::max(weights[id], threshold);
}

double draw_delay(double variation, Random& random) {
  // A smaller variation changes no double, and its gamma shape would overflow.
  if (variation < std::numeric_limits<double>::epsilon()) return 1;
  const double shape = 1 / (variation * variation);
  return draw_gamma(shape, random) / shape;
}

std::vector<double> delay_quantiles(double variation, Index count) {
  Random random(0);
  const Index share = delay_draws / count;
  std::vector<double> draws(static_cast<std::size_t>(share) * count);
  for (double& draw : draws) draw = draw_delay(variation, random);
  std::sort(draws.begin(), draws.end());
  const double mean = std::accumulate(draws.begin(), draws.end(), 0.0) / count;
  std::vector<double> delays(count, 0);
  for (Index i = 0; i < length(draws); ++i) delays[i / share] += draws[i] / mean;
  // Averaging lost some variance. Put it back, as far as no delay turns negative.
  double squares = 0;
  for (const double delay : delays) squares += (delay - 1) * (delay - 1);
  if (!(delays[0] < 1)) return delays;
  const double stretch = std::min(variation / std::sqrt(squares / count), 1 / (1 - delays[0]));
  for (double& delay : delays) delay = std::max(0.0, 1 + stretch * (delay - 1));
  return delays;
}

}  // namespace metricdim::spread
