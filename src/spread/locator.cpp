#include "spread/locator.hpp"

#include <cmath>

#include "spread/abc/reference_table.hpp"

namespace metricdim::spread {

// Each estimator is a file that defines one of these.
LocatorFactory make_gaussian_locator, make_abc_locator;

namespace {

/// From this on, arrivals are so skewed that examples find more sources than a Gaussian does. In
/// `bench/run spreads estimators` each leads by up to 3 points, at 0.5 and at 1.
constexpr double skewed_variation = 0.75;

}  // namespace

LocatorFactory& factory_of(Estimator estimator) {
  if (estimator == Estimator::examples) return make_abc_locator;
  return make_gaussian_locator;
}

Estimator choose_estimator(const Call& call, const Model& model, Index sensors) {
  const Estimator asked = call.input.options().estimator;
  if (asked != Estimator::automatic && asked != Estimator::residuals) return asked;
  const bool prefers_examples = model.variation >= skewed_variation && model.has_speed &&
                                allows_examples(call.input) &&
                                reference_table_fits(model, sensors, call.context);
  return needs_examples(call.input) || prefers_examples ? Estimator::examples : Estimator::gaussian;
}

std::vector<Suspect> suspects_from(const std::vector<double>& probabilities) {
  std::vector<Suspect> suspects;
  const auto rank_of = [&](Index vertex) { return -probabilities[vertex]; };
  for (const Index vertex : sorted_by(all_indices(length(probabilities)), rank_of))
    suspects.push_back({vertex, 0, std::log(probabilities[vertex]), probabilities[vertex]});
  return suspects;
}

std::vector<Suspect> thinned(const std::vector<Suspect>& suspects, Index count) {
  std::vector<Suspect> kept;
  double total = 0;
  for (Suspect suspect : suspects) {
    const double before = std::exchange(total, total + suspect.probability);
    if (length(suspects) > count && suspect.probability * count < 1) {
      suspect.probability = (std::round(total * count) - std::round(before * count)) / count;
    }
    if (suspect.probability > 0) kept.push_back(suspect);
  }
  total = 0;
  for (const Suspect& suspect : kept) total += suspect.probability;
  for (Suspect& suspect : kept) suspect.probability /= total;
  return kept;
}

}  // namespace metricdim::spread
