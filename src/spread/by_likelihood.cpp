#include "spread/by_likelihood.hpp"

#include <atomic>

#include "spread/by_residuals.hpp"
#include "spread/model.hpp"
#include "spread/residuals.hpp"

namespace metricdim::locating {
namespace {

/// The error that a ranking by residuals would give the vertex.
template <class Fit>
double error_of(Index vertex, const std::vector<double>& readings, const Model& model,
                const Options& options, Yardstick yardstick) {
  const double speed = std::isnan(options.speed) ? 1 : options.speed;
  Fit fit;
  for (Index sensor = 0; sensor < length(readings); ++sensor) {
    if (std::isnan(readings[sensor])) continue;
    ++yardstick.readings;
    compare(readings[sensor] - yardstick.origin, model.due(vertex, sensor) / speed, yardstick, fit);
  }
  const double error = fit.error(yardstick);
  return fit.contradictions > 0 || std::isnan(error) ? infinity : error;
}

/// The first `top`, and those that tie with the last unless they are all impossible.
Index kept_count(const std::vector<Suspect>& suspects, Index top) {
  Index count = std::min(top, length(suspects));
  while (count < length(suspects) && suspects[count].probability > 0 &&
         suspects[count].score == suspects[count - 1].score) {
    ++count;
  }
  return count;
}

}  // namespace

std::vector<Match> rank_by_likelihood(Source& source, const Indices& landmarks,
                                      const Matrix& observed) {
  const Options& options = source.options();
  Context& context = source.context();
  const auto least_each = static_cast<std::size_t>(std::min(options.top, source.rows()));
  check_match_count(least_each * observed.rows, context);
  if (observed.rows == 0) return {};
  const std::unique_ptr<Model> model = Model::make(source, landmarks, &observed);
  const bool fits_speed = std::isnan(options.speed);
  const auto error = fits_speed ? error_of<AnySpeed> : error_of<MeanSquare>;
  std::vector<std::vector<Match>> found(observed.rows);
  std::atomic<std::size_t> total{0};
  context.parallel_for(
      found.size(), 1e2 * observed.rows * source.rows(), [&](std::size_t task, int worker) {
        const auto row = static_cast<Index>(task);
        context.report("ranking vertices", 1.0 * row / observed.rows);
        const std::vector<double> readings = row_of(observed, row);
        const Yardstick yardstick = yardstick_of(source, readings);
        const std::vector<Suspect>& suspects = model->rank(readings, options.top, worker);
        const Index count = kept_count(suspects, options.top);
        check_match_count(total += count, context);
        for (Index i = 0; i < count; ++i) {
          const Suspect& suspect = suspects[i];
          found[row].push_back({row, suspect.vertex,
                                error(suspect.vertex, readings, *model, options, yardstick),
                                suspect.probability, fits_speed ? suspect.speed : std::nan("")});
        }
      });
  std::vector<Match> matches;
  for (const std::vector<Match>& some : found)
    matches.insert(matches.end(), some.begin(), some.end());
  return matches;
}

}  // namespace metricdim::locating
