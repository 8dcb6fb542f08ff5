#include "spread/model.hpp"

#include "spread/worlds.hpp"

namespace metricdim::locating {
namespace {

/// Examples for each source. With fewer, a Gaussian does better even on skewed times.
constexpr Index least_preferred_worlds = 128;

}  // namespace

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

std::unique_ptr<Model> Model::make(Source& source, const Indices& landmarks,
                                   const Matrix* observed) {
  const Options& options = source.options();
  const bool prefers_examples =
      options.variation >= skewed_variation && !std::isnan(options.speed) &&
      affordable_worlds(source, length(landmarks)) >= least_preferred_worlds;
  return choose_estimator(source, prefers_examples) == Estimator::examples
             ? make_example_model(source, landmarks)
             : make_gaussian_model(source, landmarks, observed);
}

}  // namespace metricdim::locating
