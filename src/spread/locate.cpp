#include "spread/locate.hpp"

#include <atomic>
#include <cmath>

#include "spread/by_residuals.hpp"
#include "spread/forecast.hpp"
#include "support/fail.hpp"
#include "support/work.hpp"

namespace metricdim::spread {
namespace {

/// A larger reading cannot be squared.
constexpr double largest_reading = 1e150;

void check_observed(const Options& options, const Indices& landmarks, const Indices& readings,
                    const Matrix& observed) {
  if (observed.columns != length(readings) || observed.rows < 0 ||
      observed.values.size() != readings.size() * observed.rows) {
    fail("`observed` must have ",
         readings.size() > landmarks.size() ? "two readings" : "one reading", " for each of the ",
         landmarks.size(), " landmarks, not ", observed.columns, ".");
  }
  const bool are_times =
      options.metric == Metric::difference || options.until < infinity || is_random_spread(options);
  for (const double reading : observed.values) {
    if (reading == -infinity && are_times) {
      fail("`observed` holds -Inf, which is no time.\nMark a lost reading as missing.");
    }
    if (options.snapshot && reading != 0 && reading != 1 && !std::isnan(reading)) {
      fail("A snapshot holds 1 where the spread had arrived and otherwise 0, not ", reading, ".");
    }
    if (!std::isfinite(reading) || options.snapshot) continue;
    if (std::abs(reading) > largest_reading) {
      fail("`observed` holds ", reading, ", too large to square.\nScale the readings down.");
    }
    if (reading > options.until) {
      fail("`observed` holds a reading that is ", reading - options.until, " later than `until`.\n",
           "Give `until` on the clock of the readings: it is when observation ended.");
    }
  }
}

void check_ranking(const Input& input) {
  const Options& options = input.options();
  if (options.top < 1) fail("`top` must be 1 or more, not ", options.top, ".");
  if (!(options.tolerance >= 0 && options.tolerance < infinity)) {
    fail("`tolerance` must be finite, and 0 or more, not ", options.tolerance, ".");
  }
  const bool is_random = has_probabilities(input);
  if (options.tolerance > 0 && (is_random || std::isnan(options.speed))) {
    fail("`tolerance` bounds every error, which `variation`, `noise` and an unknown `speed` rule ",
         "out.\nLeave out one or the other.");
  }
  if (options.tolerance > 0 && options.metric == Metric::adjacency) {
    fail("`tolerance` does not apply to the adjacency metric.\nLeave it out, or change `metric`.");
  }
  if (!is_random && options.estimator != Estimator::automatic &&
      options.estimator != Estimator::residuals) {
    fail("Exact readings are ranked by their residuals.\n",
         "Leave out `estimator`, or give `variation` or `noise` too.");
  }
}

Lengths lengths_for(const Input& input) {
  return has_probabilities(input) ? Lengths::cut_at_rows : Lengths::as_given;
}

/// The rows of `observed`, once the question has been checked.
std::vector<Log> checked_logs(const Input& input, const Model& model, const Indices& landmarks,
                              const Matrix& observed) {
  input.check_columns(landmarks, "landmarks");
  const Indices readings = input.readings_of(landmarks);
  if (has_probabilities(input)) model.check_has_times();
  check_ranking(input);
  check_observed(input.options(), landmarks, readings, observed);
  std::vector<Log> logs(observed.rows,
                        {std::vector<double>(readings.size()), input.options().until});
  for (Index row = 0; row < observed.rows; ++row) {
    for (Index i = 0; i < observed.columns; ++i)
      logs[row].readings[i] =
          model.is_snapshot && observed(row, i) == 0 ? infinity : observed(row, i);
  }
  return logs;
}

/// The first `top` suspects, and those that tie with the last unless they are all impossible.
std::vector<Match> matches_of(const Locator& locator, const Log& log, const Ranking& ranking,
                              Index top) {
  const std::vector<Suspect>& suspects = ranking.suspects;
  std::vector<Match> matches;
  for (Index i = 0; i < length(suspects); ++i) {
    const Suspect& own = suspects[i];
    if (i >= top && !(own.probability > 0 && own.score == suspects[i - 1].score)) break;
    matches.push_back({0, own.vertex, locator.error(log, own.vertex), own.probability, own.speed,
                       ranking.fit, ranking.left_out});
  }
  matches.shrink_to_fit();
  return matches;
}

std::vector<Match> rank_by_probability(Call& call, const Model& model, const Indices& landmarks,
                                       const std::vector<Log>& logs) {
  if (logs.empty()) return {};
  Context& context = call.context;
  const Index top = call.input.options().top;
  const Estimator estimator = choose_estimator(call, model, length(landmarks));
  const std::unique_ptr<Locator> locator = factory_of(estimator)(model, landmarks, logs, context);
  for (const Log& log : logs) locator->calibrate(log);
  std::vector<std::vector<Match>> found(logs.size());
  std::atomic<std::size_t> total{0};
  context.parallel_ranges(length(logs), work::setup * model.rows, [&](Index row, int) {
    context.report("ranking vertices", 1.0 * row / length(logs));
    found[row] = matches_of(*locator, logs[row], locator->rank(logs[row], top), top);
    check_match_count(total += found[row].size(), context);
  });
  std::vector<Match> matches;
  matches.reserve(total);
  for (Index row = 0; row < length(logs); ++row) {
    for (Match& match : found[row]) {
      match.observation = row;
      match.estimator = estimator;
      matches.push_back(match);
    }
  }
  return matches;
}

/// The matches of exact readings that have a probability. Without a prior, those that are the best
/// or within the tolerance, all as likely.
std::vector<Suspect> exact_suspects(const std::vector<Match>& matches, double tolerance) {
  std::vector<Suspect> suspects;
  const bool has_prior = !std::isnan(matches[0].probability);
  for (const Match& match : matches) {
    if (has_prior ? match.probability == 0 : match.error > std::max(matches[0].error, tolerance))
      break;
    const double speed = match.speed > 0 && match.speed < infinity ? match.speed : 1;
    suspects.push_back({match.vertex, 0, 0, match.probability, speed});
  }
  if (has_prior) return suspects;
  for (Suspect& suspect : suspects) suspect.probability = 1.0 / length(suspects);
  return suspects;
}

}  // namespace

std::vector<Match> locate_vertex(Call& call, const Indices& landmarks, const Matrix& observed) {
  const Input& input = call.input;
  Tables tables(call, lengths_for(input));
  const Model model(tables);
  const std::vector<Log> logs = checked_logs(input, model, landmarks, observed);
  const Index top = input.options().top;
  check_match_count(std::min(top, model.rows) * logs.size(), call.context);
  std::vector<Match> matches =
      has_probabilities(input)
          ? rank_by_probability(call, model, landmarks, logs)
          : rank_by_residuals(model, input.readings_of(landmarks), logs, top, call.context);
  if (input.is_matrix()) return matches;
  const std::vector<Place> places = input.places_of(all_indices(model.rows));
  for (Match& match : matches) match.place = places[match.vertex];
  return matches;
}

Advice next_landmark(Call& call, const Indices& landmarks, const std::vector<double>& observed) {
  const Input& input = call.input;
  Context& context = call.context;
  if (input.is_family() || input.is_two_way()) {
    fail("The next landmark is chosen for one reading on one network, and not for ",
         input.is_family() ? "a family" : "`mode` \"both\"",
         ".\nRead the landmarks of `resolving_set()` in their order.");
  }
  Tables tables(call, lengths_for(input));
  const Model model(tables);
  const Log log = checked_logs(input, model, landmarks, {1, length(observed), observed})[0];
  if (model.distances != nullptr && model.distances->shape().has_unknown) {
    fail("A reading cannot be forecast from a table with unknown entries.\n",
         "Read the landmarks of `resolving_set()` in their order.");
  }
  if (model.sources > 1) fail("The next landmark is chosen for one source.\nLeave out `sources`.");
  const std::vector<char> is_read = flags(pick(landmarks, log.present()), model.columns);
  const Indices candidates =
      filtered(input.candidates(), [&](Index id) { return is_read[id] == 0; });
  if (candidates.empty() || model.rows == 0) return {};
  Advice advice;
  if (has_probabilities(input)) {
    const Estimator estimator = choose_estimator(call, model, length(landmarks));
    const std::unique_ptr<Locator> locator =
        factory_of(estimator)(model, landmarks, {log}, context);
    locator->calibrate(log);
    const Ranking ranking = locator->rank(log, 1);
    advice.best = matches_of(*locator, log, ranking, 1);
    advice.next = locator->gains(log.without(ranking.left_out), ranking.suspects, candidates);
    for (NextLandmark& next : advice.next) next.estimator = estimator;
  } else {
    // Otherwise all rows that fit tie with the first.
    const bool needs_all = model.tolerance > 0 || model.has_prior;
    advice.best = rank_by_residuals(model, landmarks, {log}, needs_all ? model.rows : 1, context);
    advice.next = forecast_gains(model, landmarks, log,
                                 exact_suspects(advice.best, model.tolerance), candidates, context);
  }
  advice.best.resize(1);
  for (NextLandmark& next : advice.next) next.gain = next.gain > equal_share ? next.gain : 0;
  std::stable_sort(advice.next.begin(), advice.next.end(),
                   [](const NextLandmark& a, const NextLandmark& b) { return a.gain > b.gain; });
  advice.next.resize(std::min(length(advice.next), input.options().top));
  return advice;
}

}  // namespace metricdim::spread
