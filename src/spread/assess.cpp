#include "spread/assess.hpp"

#include <cmath>

#include "graph/search.hpp"
#include "spread/locator.hpp"
#include "spread/simulator.hpp"
#include "support/fail.hpp"
#include "support/work.hpp"

namespace metricdim::spread {
namespace {

/// The probability that a trial's shortlist holds.
constexpr double shortlist_probability = 0.9;

void judge(Trial& trial, const std::vector<Suspect>& suspects, const Adjacency* graph,
           Context& context) {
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
  // Without a graph, nothing says how far off the answer is.
  if (graph == nullptr) return;
  Search search(*graph, context);
  trial.miss = 0;
  for (const Index vertex : first) trial.miss += search.around(source).distance(vertex);
  trial.miss /= length(first);
}

void check_study(const Call& call, const Model& model, const Indices& landmarks) {
  const Options& options = call.input.options();
  call.input.check_columns(landmarks, "landmarks");
  model.check_has_times();
  if (model.rows == 0) fail("There is no vertex for a spread to start from.");
  if (!(options.lost >= 0 && options.lost <= 1)) {
    fail("`lost` must be from 0 to 1, not ", options.lost, ".");
  }
  if (options.snapshot || options.sources > 1) {
    fail("An assessment is of arrival times from one source.\nLeave out `snapshot` and `sources`.");
  }
  if (options.reps < 1) fail("`reps` must be 1 or more, not ", options.reps, ".");
  // R copies the trials for its table, and again for the shares.
  call.context.check_room_for(4.0 * sizeof(Trial) * static_cast<double>(options.reps),
                              "A study of " + std::to_string(options.reps) + " trials",
                              "Lower `reps`");
}

/// What the sensors record of a spread that starts at 0. Returns whether they notice it.
bool record(Log& log, const Options& options, Random& random) {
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
Assessment run_trials(Call& call, const Model& model, const Indices& landmarks, Count reps,
                      Spread&& spread) {
  const Options& options = call.input.options();
  Context& context = call.context;
  const Estimator estimator = choose_estimator(call, model, length(landmarks));
  const std::unique_ptr<Locator> locator =
      factory_of(estimator)(model, landmarks, std::vector<Log>(), context);
  const Adjacency* const graph = model.network == nullptr ? nullptr : &model.network->undirected();
  const double log_bytes = sizeof(Log) + sizeof(double) * 1.0 * length(landmarks);
  const auto batch =
      static_cast<Count>(std::min(1 + context.cache_room() / log_bytes, static_cast<double>(reps)));
  const double work_each = work::setup * model.rows;
  std::vector<Trial> trials(reps);
  for (Count first = 0; first < reps; first += batch) {
    std::vector<Log> logs(std::min(batch, reps - first));
    context.parallel_ranges(length(logs), work_each, [&](Index i, int worker) {
      context.report("simulating spreads",
                     static_cast<double>(first + i) / static_cast<double>(reps));
      Random random(options.seed, options.first_rep + first + i);
      Trial& trial = trials[first + i];
      logs[i] = spread(static_cast<Index>(first + i), random, worker, trial);
      trial.detected = record(logs[i], options, random);
    });
    for (Index i = 0; i < length(logs); ++i) {
      if (trials[first + i].detected) locator->calibrate(logs[i]);
    }
    context.parallel_ranges(length(logs), work_each, [&](Index i, int) {
      context.report("locating spreads",
                     static_cast<double>(first + i) / static_cast<double>(reps));
      Trial& trial = trials[first + i];
      trial.located = none;
      trial.miss = std::nan("");
      if (trial.detected) judge(trial, locator->rank(logs[i], 1).suspects, graph, context);
    });
  }
  Assessment assessment = summed_up(std::move(trials));
  assessment.estimator = estimator;
  return assessment;
}

Assessment on_events(Call& call, const Model& model, const Indices& landmarks,
                     const EventTable& events, const Indices& sites, Indices used,
                     const Indices& hidden_runs) {
  const auto weight_of = [&](Index event) {
    return events.weight_of(event) * model.prior[events.source[event]];
  };
  used = filtered(used, [&](Index event) { return weight_of(event) > 0; });
  if (used.empty()) fail("`prior` must give a weight above 0 to the source of some event.");
  return run_trials(call, model, landmarks, length(used),
                    [&](Index rep, Random&, int, Trial& trial) {
                      const Index event = used[rep];
                      trial.source = events.source[event];
                      trial.weight = weight_of(event);
                      Log log{{}, infinity, hidden_runs.empty() ? none : hidden_runs[event]};
                      for (const Index site : sites)
                        log.readings.push_back(events.time(event, site));
                      return log;
                    });
}

}  // namespace

Assessment assess_landmarks(Call& call, const Indices& landmarks) {
  Tables tables(call, Lengths::cut_at_rows);
  const Model model(tables);
  check_study(call, model, landmarks);
  if (const EventTable* const events = model.scenarios) {
    const Indices testable = events->testable();
    if (testable.empty()) {
      fail("Each source has a single event, so none can be left out and located by the others.\n",
           "Simulate several for each source, or give other `events` to assess on.");
    }
    return on_events(call, model, landmarks, *events, landmarks, testable, events->runs());
  }
  std::vector<double> cumulative = model.prior;
  std::partial_sum(cumulative.begin(), cumulative.end(), cumulative.begin());
  const Simulator simulator(model, call.context);
  const auto spread = [&](Index, Random& random, int worker, Trial& trial) {
    const double drawn = draw_uniform(random) * cumulative.back();
    const auto at = std::lower_bound(cumulative.begin(), cumulative.end(), drawn);
    trial.source = static_cast<Index>(at - cumulative.begin());
    return Log{simulator.draw(trial.source, landmarks, random, worker)};
  };
  return run_trials(call, model, landmarks, call.input.options().reps, spread);
}

Assessment assess_landmarks(Call& call, const Indices& landmarks, const EventTable& events,
                            const Indices& sites) {
  Tables tables(call, Lengths::cut_at_rows);
  const Model model(tables);
  check_study(call, model, landmarks);
  events.check();
  const auto is_missing = [&](Index site) { return site >= events.times.columns; };
  if (events.source_count() > model.rows || std::any_of(sites.begin(), sites.end(), is_missing)) {
    fail("`events` must have a column for each landmark, and only sources that can be located.");
  }
  return on_events(call, model, landmarks, events, sites, all_indices(events.times.rows), {});
}

}  // namespace metricdim::spread
