#include "spread/assess.hpp"

#include <cmath>
#include <optional>

#include "spread/edge_times.hpp"
#include "spread/nearest.hpp"
#include "spread/posterior.hpp"
#include "support/fail.hpp"

namespace metricdim::locating {
namespace {

/// The probability that a trial's shortlist holds.
constexpr double shortlist_probability = 0.9;

/// Runs trials on one thread.
class Rehearsal {
 public:
  /// `cumulative_prior` is empty for uniform sources.
  Rehearsal(Source& source, const Indices& landmarks, const Arrivals& arrivals,
            const std::vector<double>& cumulative_prior)
      : options_(source.options()),
        landmarks_(landmarks),
        arrivals_(arrivals),
        cumulative_prior_(cumulative_prior),
        posterior_(arrivals, options_, source.context()),
        readings_(landmarks.size()),
        is_wanted_(source.rows(), 0) {
    if (source.is_matrix()) return;
    spread_.emplace(source.network(), Nearest::Direction::to_landmark);
    around_.emplace(source.network(), Nearest::Direction::either);
  }

  Trial run(Random random) {
    const Index source = draw_source(random);
    draw_readings(source, random);
    return judge(source, posterior_.rank(readings_, 1));
  }

 private:
  Index draw_source(Random& random) const {
    if (cumulative_prior_.empty()) return random.below(arrivals_.rows());
    const double drawn = draw_uniform(random) * cumulative_prior_.back();
    const auto at = std::lower_bound(cumulative_prior_.begin(), cumulative_prior_.end(), drawn);
    return static_cast<Index>(at - cumulative_prior_.begin());
  }

  /// Runs a search from its start until it has returned all of `vertices` that it can.
  template <class Next>
  void reach(const Indices& vertices, Next&& next) {
    Index left = 0;
    for (const Index vertex : vertices) left += std::exchange(is_wanted_[vertex], 1) == 0 ? 1 : 0;
    for (Index vertex = 0; left > 0 && (vertex = next()) != none;) left -= is_wanted_[vertex];
    for (const Index vertex : vertices) is_wanted_[vertex] = 0;
  }

  void draw_readings(Index source, Random& random) {
    const bool is_delayed = spread_ && options_.variation > 0;
    if (is_delayed) {
      spread_->start(source);
      const auto time_of = [&](double weight) {
        return weight * draw_delay(options_.variation, random);
      };
      reach(landmarks_, [&] { return spread_->next(time_of); });
    }
    const double speed = std::isnan(options_.speed) ? 1 : options_.speed;
    for (Index sensor = 0; sensor < arrivals_.sensors(); ++sensor) {
      double& reading = readings_[sensor];
      reading = arrivals_.distances(sensor)[source];
      if (is_delayed && reading < infinity) reading = spread_->distance(landmarks_[sensor]);
      if (reading < infinity) reading = reading / speed + options_.noise * draw_normal(random);
      if (reading > options_.until) reading = infinity;
      if (draw_uniform(random) < options_.lost) reading = std::nan("");
    }
  }

  Trial judge(Index source, const std::vector<Suspect>& suspects) {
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
    trial.miss = mean_distance(source, first);
    return trial;
  }

  double mean_distance(Index source, const Indices& vertices) {
    if (!around_) return std::nan("");
    around_->start(source);
    reach(vertices, [&] { return around_->next(); });
    double total = 0;
    for (const Index vertex : vertices) total += around_->distance(vertex);
    return total / length(vertices);
  }

  const Options& options_;
  const Indices& landmarks_;
  const Arrivals& arrivals_;
  const std::vector<double>& cumulative_prior_;
  Posterior posterior_;
  std::optional<Nearest> spread_;
  std::optional<Nearest> around_;
  std::vector<double> readings_;
  std::vector<char> is_wanted_;
};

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
  const locating::Arrivals arrivals(source, landmarks);
  const std::vector<double> prior = locating::cumulative(options.prior);
  std::vector<std::optional<locating::Rehearsal>> rehearsals(context.threads());
  // The first builds the network's arcs, which only this thread may do.
  rehearsals[0].emplace(source, landmarks, arrivals, prior);
  Assessment assessment;
  assessment.trials.resize(options.reps);
  const auto reps = static_cast<double>(options.reps);
  context.parallel_for(options.reps, 100 * reps * source.rows(), [&](std::size_t rep, int worker) {
    context.report("simulating spreads", static_cast<double>(rep) / reps);
    if (!rehearsals[worker]) rehearsals[worker].emplace(source, landmarks, arrivals, prior);
    assessment.trials[rep] = rehearsals[worker]->run(Random(options.seed, options.first_rep + rep));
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
