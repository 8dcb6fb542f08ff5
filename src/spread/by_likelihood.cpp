#include "spread/by_likelihood.hpp"

#include <atomic>
#include <cmath>

#include "spread/by_residuals.hpp"
#include "spread/model.hpp"

namespace metricdim::locating {
namespace {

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

std::vector<Match> rank_by_likelihood(Tables& source, const Indices& landmarks,
                                      const Matrix& observed) {
  const Options& options = source.options();
  Context& context = source.context();
  if (observed.rows == 0) return {};
  const std::unique_ptr<Model> model = Model::make(source, landmarks, &observed);
  const bool fits_speed = std::isnan(options.speed);
  const auto log_of = [&](Index row) { return Log{row_of(observed, row), options.until}; };
  for (Index row = 0; row < observed.rows; ++row) model->prepare(log_of(row));
  std::vector<std::vector<Match>> found(observed.rows);
  std::atomic<std::size_t> total{0};
  context.parallel_for(
      found.size(), 1e2 * observed.rows * source.rows(), [&](std::size_t task, int worker) {
        const auto row = static_cast<Index>(task);
        context.report("ranking vertices", 1.0 * row / observed.rows);
        const Log log = log_of(row);
        const Verdict verdict = model->rank(log, options.top, worker);
        const std::vector<Suspect>& suspects = verdict.suspects;
        const Index count = kept_count(suspects, options.top);
        check_match_count(total += count, context);
        found[row].reserve(count);
        for (Index i = 0; i < count; ++i) {
          const Suspect& suspect = suspects[i];
          found[row].push_back({row, suspect.vertex, model->error(log, suspect.vertex),
                                suspect.probability, fits_speed ? suspect.speed : std::nan(""),
                                verdict.fit, verdict.left_out});
          found[row].back().estimator = model->estimator();
        }
      });
  std::vector<Match> matches;
  matches.reserve(total);
  for (const std::vector<Match>& some : found)
    matches.insert(matches.end(), some.begin(), some.end());
  return matches;
}

}  // namespace metricdim::locating
