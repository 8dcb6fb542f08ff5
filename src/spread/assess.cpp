#include "spread/assess.hpp"

#include <cmath>
#include <optional>

#include "graph/search.hpp"
#include "spread/edge_times.hpp"
#include "spread/model.hpp"
#include "support/fail.hpp"

namespace metricdim::locating {
namespace {

/// The probability that a trial's shortlist holds.
constexpr double shortlist_probability = 0.9;

/// `cumulative_prior` is empty for uniform sources.
Index draw_source(const std::vector<double>& cumulative_prior, Index rows, Random& random) {
  if (cumulative_prior.empty()) return random.below(rows);
  const double drawn = draw_uniform(random) * cumulative_prior.back();
  const auto at = std::lower_bound(cumulative_prior.begin(), cumulative_prior.end(), drawn);
  return static_cast<Index>(at - cumulative_prior.begin());
}

/// Without a `search`, nothing says how far off the answer is.
Trial judge(Index source, const std::vector<Suspect>& suspects, std::optional<Search>& search) {
  Trial trial;
  trial.source = source;
  trial.located = suspects[0].vertex;
  double held = 0;
  Indices first;
  for (const Suspect& suspect : suspects) {
    if (suspect.probability == suspects[0].probability) first.push_back(suspect.vertex);
    if (suspect.vertex == source) trial.probability = suspect.probability;
    // Ten equal shares must reach 0.9 with nine, whatever the rounding.
    if (held < shortlist_probability - 1e-9) ++trial.shortlist;
    held += suspect.probability;
  }
  double ahead = 0;
  double tied = 0;
  for (const Suspect& suspect : suspects) {
    ahead += suspect.probability > trial.probability ? 1 : 0;
    tied += suspect.probability == trial.probability ? 1 : 0;
  }
  if (trial.probability > 0) {
    trial.found = ahead == 0 ? 1 / tied : 0;
    trial.shortlisted = std::clamp((trial.shortlist - ahead) / tied, 0.0, 1.0);
  }
  trial.miss = search ? 0 : std::nan("");
  for (Index i = 0; i < length(first) && search; ++i)
    trial.miss += search->around(source).distance(first[i]);
  trial.miss /= length(first);
  return trial;
}

void check_study(Source& source) {
  const Options& options = source.options();
  check_spread(source);
  if (source.rows() == 0) fail("There is no vertex for a spread to start from.");
  if (!(options.lost >= 0 && options.lost <= 1)) {
    fail("`lost` must be from 0 to 1, not ", options.lost, ".");
  }
  if (options.reps < 1) fail("`reps` must be 1 or more, not ", options.reps, ".");
  const double bytes = static_cast<double>(options.reps) * sizeof(Trial);
  if (bytes > source.context().memory_budget()) {
    fail("The trials of ", options.reps, " `reps` take ", format_bytes(bytes),
         ".\nLower `reps`, or raise the memory budget.");
  }
}

/// Scaled by the largest weight, so that the sum cannot overflow.
std::vector<double> cumulative(std::vector<double> weights) {
  const double largest = weights.empty() ? 1 : *std::max_element(weights.begin(), weights.end());
  double total = 0;
  for (double& weight : weights) weight = total += weight / largest;
  return weights;
}

}  // namespace
}  // namespace metricdim::locating

namespace metricdim {

Assessment assess_landmarks(Source& source, const Indices& landmarks) {
  source.check_columns(landmarks, "landmarks");
  locating::check_study(source);
  const Options& options = source.options();
  Context& context = source.context();
  const std::unique_ptr<locating::Model> model = locating::Model::make(source, landmarks);
  const std::vector<double> prior = locating::cumulative(options.prior);
  const Adjacency* const graph = source.is_matrix() ? nullptr : &source.network().undirected();
  std::vector<std::optional<Search>> searches(context.threads());
  Assessment assessment;
  assessment.trials.resize(options.reps);
  const auto reps = static_cast<double>(options.reps);
  context.parallel_for(options.reps, 100 * reps * source.rows(), [&](std::size_t rep, int worker) {
    context.report("simulating spreads", static_cast<double>(rep) / reps);
    if (graph != nullptr && !searches[worker]) searches[worker].emplace(*graph, context);
    Random random(options.seed, options.first_rep + rep);
    const Index start = locating::draw_source(prior, source.rows(), random);
    assessment.trials[rep] = locating::judge(
        start, model->rank(model->draw(start, random, worker), 1, worker), searches[worker]);
  });
  double found = 0;
  for (const Trial& trial : assessment.trials) {
    found += trial.found;
    assessment.mean_miss += trial.miss / reps;
  }
  assessment.found = found / reps;
  // Split ties vary less than whole successes, so the binomial interval errs on the safe side.
  assessment.conf_int = {
      binomial_interval(static_cast<Count>(std::floor(found)), options.reps).lower,
      binomial_interval(static_cast<Count>(std::ceil(found)), options.reps).upper};
  return assessment;
}

}  // namespace metricdim
