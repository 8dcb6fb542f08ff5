#include "spread/edge_times.hpp"

#include <cmath>

#include "support/fail.hpp"

namespace metricdim::locating {
namespace {

/// Draws behind the typical delays. They fix the variance to about 1%, which is then corrected.
constexpr Index delay_draws = 16384;

/// A smaller variation changes no double, and its gamma shape would overflow.
constexpr double negligible_variation = 1e-15;

/// More cannot be told from a misfit.
constexpr Index max_sources = 8;

void check_prior(const std::vector<double>& prior, Index rows) {
  if (prior.empty()) return;
  if (length(prior) != rows) {
    fail("`prior` must have a weight for each of the ", rows, " possible sources, not ",
         prior.size(), ".");
  }
  for (const double weight : prior) {
    if (weight >= 0 && weight < infinity) continue;
    fail("`prior` must hold finite weights, 0 or more, but one is ", weight, ".");
  }
  if (*std::max_element(prior.begin(), prior.end()) == 0) {
    fail("`prior` must give some vertex a weight above 0.");
  }
}

/// Whether examples can stand in for the Gaussian.
bool allows_examples(const Tables& source) {
  return !source.is_matrix() && source.options().cutoff == infinity &&
         source.options().sources == 1;
}

void check_estimator(const Tables& source) {
  const Estimator estimator = source.options().estimator;
  if (estimator == Estimator::gaussian && needs_examples(source)) {
    fail("No Gaussian describes scenarios, a snapshot, `transmission` or an unknown `variation`.\n",
         "Leave out `estimator`.");
  }
  if (estimator == Estimator::examples && !needs_examples(source) && !allows_examples(source)) {
    fail("Examples are spreads from one source along edges, so they do not go with a matrix, ",
         "`cutoff` or `sources`.\nLeave out `estimator`.");
  }
  if (estimator == Estimator::residuals && has_odds(source.input()))
    fail("Residuals give no odds, so they serve only exact readings.\nLeave out `estimator`.");
}

/// Marsaglia and Tsang (2000), for a shape of 1 or more.
double draw_gamma(double shape, Random& random) {
  const double mode = shape - 1.0 / 3;
  const double step = 1 / std::sqrt(9 * mode);
  while (true) {
    const double normal = draw_normal(random);
    const double root = 1 + step * normal;
    if (root <= 0) continue;
    const double cube = root * root * root;
    const double square = normal * normal;
    const double uniform = draw_uniform(random);
    if (uniform < 1 - 0.0331 * square * square ||
        std::log(uniform) < square / 2 + mode * (1 - cube + std::log(cube))) {
      return mode * cube;
    }
  }
}

}  // namespace

void check_spread(const Tables& source) {
  const Options& options = source.options();
  if (options.variation < 0 || options.variation > max_variation) {
    fail("`variation` must be from 0 to ", max_variation, ", not ", options.variation, ".");
  }
  if (!(options.noise >= 0 && options.noise < infinity)) {
    fail("`noise` must be finite, and 0 or more, not ", options.noise, ".");
  }
  if (options.speed <= 0 || options.speed == infinity) {
    fail("`speed` must be finite and above 0, not ", options.speed, ".");
  }
  if (!(options.until > -infinity)) fail("`until` must be a time, not ", options.until, ".");
  check_prior(options.prior, source.rows());
  if (options.transmission <= 0 || options.transmission > 1) {
    fail("`transmission` must be above 0 and at most 1, not ", options.transmission, ".");
  }
  if (!(options.horizon > 0)) fail("`horizon` must be above 0, not ", options.horizon, ".");
  if (options.sources < 1 || options.sources > max_sources) {
    fail("`sources` must be from 1 to ", max_sources, ", not ", options.sources, ".");
  }
  if (source.input().events() != nullptr && is_random_spread(options)) {
    fail(
        "Scenarios bring their own randomness, so `variation`, `noise` and `transmission` do not "
        "apply.\nLeave them out.");
  }
  if (source.input().events() != nullptr && options.speed != 1 && !std::isnan(options.speed)) {
    fail("Scenarios bring their own times, so `speed` can only be unknown.\nLeave it out.");
  }
  if (source.is_matrix() && source.input().matrix().holds_labels &&
      (has_odds(source.input()) || options.speed != 1 || options.until < infinity)) {
    fail(
        "A table of text holds no times, so it takes no `noise`, `speed` or `until`.\nLeave them "
        "out.");
  }
  if (options.variation != 0 && source.is_matrix()) {
    fail("`variation` applies to the edges of a graph, and a matrix has none.\nUse `noise`.");
  }
  if (needs_examples(source) && source.is_matrix() && source.input().events() == nullptr) {
    fail("`transmission` and snapshots need the edges of a graph, and a matrix has none.\n",
         "If its rows are simulated spreads, use `spread_scenarios()`.");
  }
  if (needs_examples(source) && options.cutoff < infinity) {
    fail(
        "`cutoff` does not go with `transmission`, an unknown `variation` or a snapshot.\nLeave it "
        "out.");
  }
  if (options.sources > 1 && (needs_examples(source) || std::isnan(options.speed))) {
    fail("Several `sources` can be located only from times, with a known `variation` and `speed`, ",
         "on a network whose edges all pass the spread on.\nLeave out `sources`, and look at "
         "`fit`.");
  }
  const bool is_timed = has_odds(source.input()) || options.speed != 1 || options.until < infinity;
  if (is_timed && options.metric == Metric::adjacency) {
    fail("`variation`, `noise`, `speed` and `until` describe times, which the adjacency metric ",
         "lacks.\nUse `metric` \"distance\" or \"difference\".");
  }
  check_estimator(source);
}

Estimator choose_estimator(const Tables& source, bool prefers_examples) {
  const Estimator asked = source.options().estimator;
  if (asked == Estimator::gaussian || asked == Estimator::examples) return asked;
  return needs_examples(source) || (prefers_examples && allows_examples(source))
             ? Estimator::examples
             : Estimator::gaussian;
}

void prepare_spread(Tables& source) {
  check_spread(source);
  if (source.is_matrix() && source.input().events() == nullptr &&
      (source.table().shape().has_unknown || source.input().matrix().holds_labels)) {
    fail("A table with unknown entries or text gives no odds.\n",
         "Use `locate_vertex()` without `noise`, and with a `tolerance` if it is numeric.");
  }
}

std::vector<double> shares_of(std::vector<double> weights) {
  const double largest = weights.empty() ? 0 : *std::max_element(weights.begin(), weights.end());
  if (largest == 0) return {};
  double total = 0;
  for (double& weight : weights) total += weight /= largest;
  for (double& weight : weights) weight /= total;
  return weights;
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

std::vector<double> prior_of(const Tables& source) {
  std::vector<double> weights = source.options().prior;
  if (weights.empty()) weights.assign(source.rows(), 1);
  const double largest = weights.empty() ? 1 : *std::max_element(weights.begin(), weights.end());
  for (double& weight : weights) weight /= largest;
  return weights;
}

double draw_uniform(Random& random) {
  return (static_cast<double>(random.next() >> 12) + 0.5) * 0x1p-52;
}

double draw_normal(Random& random) {
  while (true) {
    const double x = 2 * draw_uniform(random) - 1;
    const double y = 2 * draw_uniform(random) - 1;
    const double square = x * x + y * y;
    if (square < 1) return x * std::sqrt(-2 * std::log(square) / square);
  }
}

double draw_delay(double variation, Random& random) {
  if (variation < negligible_variation) return 1;
  const double shape = 1 / (variation * variation);
  if (shape >= 1) return draw_gamma(shape, random) / shape;
  const double larger = draw_gamma(shape + 1, random);
  return larger * std::pow(draw_uniform(random), 1 / shape) / shape;
}

std::vector<double> typical_delays(double variation, Index count) {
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

}  // namespace metricdim::locating
