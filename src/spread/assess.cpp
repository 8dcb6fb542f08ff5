#include "spread/assess.hpp"

#include <cmath>
#include <optional>

#include "graph/search.hpp"
#include "spread/edge_times.hpp"
#include "spread/memory.hpp"
#include "spread/model.hpp"
#include "spread/simulation.hpp"
#include "support/fail.hpp"

namespace metricdim::locating {
namespace {

/// The probability that a trial's shortlist holds.
constexpr double shortlist_probability = 0.9;
constexpr Index leading_places = 5;
/// Logs that are held at a time.
constexpr Count logs_per_batch = 1024;
/// With the copies that R makes of it for its table, and for the shares.
constexpr double bytes_per_trial = 4 * sizeof(Trial);

/// `cumulative_prior` is empty for uniform sources.
Index draw_source(const std::vector<double>& cumulative_prior, Index rows, Random& random) {
  if (cumulative_prior.empty()) return random.below(rows);
  const double drawn = draw_uniform(random) * cumulative_prior.back();
  const auto at = std::lower_bound(cumulative_prior.begin(), cumulative_prior.end(), drawn);
  return static_cast<Index>(at - cumulative_prior.begin());
}

/// Without a `search`, nothing says how far off the answer is.
void judge(Trial& trial, const std::vector<Suspect>& suspects, std::optional<Search>& search) {
  const Index source = trial.source;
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
    trial.top_five = std::clamp((leading_places - ahead) / tied, 0.0, 1.0);
    trial.shortlisted = std::clamp((trial.shortlist - ahead) / tied, 0.0, 1.0);
  }
  trial.miss = search ? 0 : std::nan("");
  for (Index i = 0; i < length(first) && search; ++i)
    trial.miss += search->around(source).distance(first[i]);
  trial.miss /= length(first);
}

void check_study(Tables& source) {
  const Options& options = source.options();
  prepare_spread(source);
  if (source.rows() == 0) fail("There is no vertex for a spread to start from.");
  if (!(options.lost >= 0 && options.lost <= 1)) {
    fail("`lost` must be from 0 to 1, not ", options.lost, ".");
  }
  if (options.snapshot || options.sources > 1) {
    fail("An assessment is of arrival times from one source.\nLeave out `snapshot` and `sources`.");
  }
  if (options.reps < 1) fail("`reps` must be 1 or more, not ", options.reps, ".");
  check_memory(source.context(), static_cast<double>(options.reps) * bytes_per_trial,
               "Lower `reps`", "The trials of ", options.reps, " `reps`");
}

/// What the sensors record of a spread that starts at 0. Returns whether they notice it.
bool record(Log& log, const Tables& source, Random& random) {
  const Options& options = source.options();
  double first = infinity;
  for (double& reading : log.readings) {
    if (reading < infinity && options.noise > 0) reading += options.noise * draw_normal(random);
    if (reading > options.until) reading = infinity;
    if (draw_uniform(random) < options.lost) reading = std::nan("");
    if (reading < first) first = reading;
  }
  log.until = std::min(options.until, first + options.horizon);
  for (double& reading : log.readings) {
    if (reading > log.until) reading = infinity;
  }
  return first < infinity && first <= options.horizon;
}

Assessment summed_up(std::vector<Trial> trials) {
  Assessment sum;
  double total = 0;
  double squares = 0;
  const auto by_weight = [](const Trial& a, const Trial& b) { return a.weight < b.weight; };
  const double largest = std::max_element(trials.begin(), trials.end(), by_weight)->weight;
  for (const Trial& trial : trials) {
    const double weight = trial.weight / largest;
    total += weight;
    squares += weight * weight;
    sum.found += weight * trial.found;
    sum.top_five += weight * trial.top_five;
    sum.detected += trial.detected ? weight : 0;
    sum.mean_miss += trial.detected && weight > 0 ? weight * trial.miss : 0;
  }
  // Split ties vary less than whole successes, so the binomial interval errs on the safe side.
  const double count = std::round(total * total / squares);
  const double successes = std::min(sum.found * (count / total), count);
  sum.conf_int = {
      binomial_interval(static_cast<Count>(std::floor(successes)), static_cast<Count>(count)).lower,
      binomial_interval(static_cast<Count>(std::ceil(successes)), static_cast<Count>(count)).upper};
  sum.mean_miss /= sum.detected;
  for (double* share : {&sum.found, &sum.top_five, &sum.detected}) *share /= total;
  sum.trials = std::move(trials);
  return sum;
}

/// `spread(rep, random, worker, trial)` names the source of a trial, and gives its true arrivals.
template <class Spread>
Assessment run_trials(Tables& source, const Indices& landmarks, Count reps, Spread&& spread) {
  const Options& options = source.options();
  Context& context = source.context();
  const std::unique_ptr<Model> model = Model::make(source, landmarks);
  const Adjacency* const graph = source.is_matrix() ? nullptr : &source.network().undirected();
  std::vector<std::optional<Search>> searches(context.threads());
  std::vector<Trial> trials(reps);
  for (Count first = 0; first < reps; first += logs_per_batch) {
    std::vector<Log> logs(std::min(logs_per_batch, reps - first));
    const double work = 100.0 * length(logs) * source.rows();
    context.parallel_for(logs.size(), work, [&](std::size_t i, int worker) {
      Random random(options.seed, options.first_rep + first + i);
      Trial& trial = trials[first + i];
      logs[i] = spread(static_cast<Index>(first + i), random, worker, trial);
      trial.detected = record(logs[i], source, random);
    });
    for (std::size_t i = 0; i < logs.size(); ++i) {
      if (trials[first + i].detected) model->prepare(logs[i]);
    }
    context.parallel_for(logs.size(), work, [&](std::size_t i, int worker) {
      context.report("locating spreads",
                     static_cast<double>(first + i) / static_cast<double>(reps));
      Trial& trial = trials[first + i];
      trial.located = none;
      trial.miss = std::nan("");
      if (!trial.detected) return;
      if (graph != nullptr && !searches[worker]) searches[worker].emplace(*graph, context);
      judge(trial, model->rank(logs[i], 1, worker).suspects, searches[worker]);
    });
  }
  Assessment assessment = summed_up(std::move(trials));
  assessment.estimator = model->estimator();
  return assessment;
}

Assessment on_events(Tables& source, const Indices& landmarks, const EventTable& events,
                     const Indices& sites, Indices used, const Indices& hidden_runs) {
  const std::vector<double> prior = prior_of(source);
  const auto weight_of = [&](Index event) {
    return events.weight_of(event) * prior[events.source[event]];
  };
  used = filtered(used, [&](Index event) { return weight_of(event) > 0; });
  if (used.empty()) fail("`prior` must give a weight above 0 to the source of some event.");
  return run_trials(source, landmarks, length(used), [&](Index rep, Random&, int, Trial& trial) {
    const Index event = used[rep];
    trial.source = events.source[event];
    trial.weight = weight_of(event);
    Log log{{}, infinity, hidden_runs.empty() ? none : hidden_runs[event]};
    for (const Index site : sites) log.readings.push_back(events.time(event, site));
    return log;
  });
}

}  // namespace
}  // namespace metricdim::locating

namespace metricdim {

Assessment assess_landmarks(Call& call, const Indices& landmarks) {
  Tables source(call, Lengths::cut_at_rows);
  source.input().check_columns(landmarks, "landmarks");
  locating::check_study(source);
  if (const EventTable* const events = source.input().events()) {
    const Indices testable = events->testable();
    if (testable.empty()) {
      fail("Each source has a single event, so none can be left out and located by the others.\n",
           "Simulate several for each source, or give other `events` to assess on.");
    }
    return locating::on_events(source, landmarks, *events, landmarks, testable, events->runs());
  }
  std::vector<double> prior = locating::shares_of(source.options().prior);
  std::partial_sum(prior.begin(), prior.end(), prior.begin());
  locating::Simulator simulator(source);
  const auto spread = [&](Index, Random& random, int worker, Trial& trial) {
    trial.source = locating::draw_source(prior, source.rows(), random);
    return locating::Log{simulator.draw(trial.source, landmarks, random, worker)};
  };
  return locating::run_trials(source, landmarks, source.options().reps, spread);
}

Assessment assess_landmarks(Call& call, const Indices& landmarks, const EventTable& events,
                            const Indices& sites) {
  Tables source(call, Lengths::cut_at_rows);
  source.input().check_columns(landmarks, "landmarks");
  locating::check_study(source);
  events.check();
  const auto is_missing = [&](Index site) { return site >= events.times.columns; };
  if (events.source_count() > source.rows() ||
      std::any_of(sites.begin(), sites.end(), is_missing)) {
    fail("`events` must have a column for each landmark, and only sources that can be located.");
  }
  return locating::on_events(source, landmarks, events, sites, all_indices(events.times.rows), {});
}

}  // namespace metricdim
