#include "spread/model.hpp"

#include "spread/worlds.hpp"

namespace metricdim::locating {
namespace {

/// From this on, arrivals are so skewed that examples find more sources than a Gaussian does. That
/// holds even for the fewest examples.
constexpr double skewed_variation = 0.75;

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

std::unique_ptr<Model> Model::make(Tables& source, const Indices& landmarks,
                                   const Matrix* observed) {
  const Options& options = source.options();
  const bool prefers_examples = options.variation >= skewed_variation &&
                                !std::isnan(options.speed) &&
                                affordable_worlds(source, length(landmarks)) > 0;
  return choose_estimator(source, prefers_examples) == Estimator::examples
             ? make_example_model(source, landmarks)
             : make_gaussian_model(source, landmarks, observed);
}

}  // namespace metricdim::locating
