#include "spread/locate.hpp"

#include <cmath>

#include "spread/by_likelihood.hpp"
#include "spread/by_residuals.hpp"
#include "spread/edge_times.hpp"
#include "spread/forecast.hpp"
#include "support/fail.hpp"

namespace metricdim {
namespace {

/// A larger reading cannot be squared.
constexpr double largest_reading = 1e150;

void check_observed(const Options& options, const Indices& landmarks, const Matrix& observed) {
  if (observed.columns != length(landmarks) || observed.rows < 0 ||
      observed.values.size() != landmarks.size() * observed.rows) {
    fail("`observed` must have one reading for each of the ", landmarks.size(), " landmarks, not ",
         observed.columns, ".");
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

void check_ranking(const Tables& source) {
  const Options& options = source.options();
  if (options.top < 1) fail("`top` must be 1 or more, not ", options.top, ".");
  if (!(options.tolerance >= 0 && options.tolerance < infinity)) {
    fail("`tolerance` must be finite, and 0 or more, not ", options.tolerance, ".");
  }
  const bool is_random = locating::has_odds(source.input());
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

void check_question(Tables& source, const Indices& landmarks, const Matrix& observed) {
  source.input().check_columns(landmarks, "landmarks");
  locating::has_odds(source.input()) ? locating::prepare_spread(source)
                                     : locating::check_spread(source);
  check_ranking(source);
  check_observed(source.options(), landmarks, observed);
}

}  // namespace

std::vector<Match> locate_vertex(Call& call, const Indices& landmarks, const Matrix& observed) {
  Tables source(call, locating::has_odds(call.input) ? Lengths::cut_at_rows : Lengths::as_given);
  check_question(source, landmarks, observed);
  const auto least_each = static_cast<std::size_t>(std::min(source.options().top, source.rows()));
  locating::check_match_count(least_each * observed.rows, source.context());
  std::vector<Match> matches =
      locating::has_odds(source.input())
          ? locating::rank_by_likelihood(source, landmarks, observed)
          : locating::rank_by_residuals(source, landmarks, observed, source.options().top);
  if (source.is_matrix()) return matches;
  const std::vector<Place> places = source.input().places_of(all_indices(source.rows()));
  for (Match& match : matches) match.place = places[match.vertex];
  return matches;
}

Advice next_landmark(Call& call, const Indices& landmarks, const std::vector<double>& observed) {
  Tables source(call, locating::has_odds(call.input) ? Lengths::cut_at_rows : Lengths::as_given);
  const Matrix row{1, length(observed), observed};
  check_question(source, landmarks, row);
  const Options& options = source.options();
  if (source.is_matrix() && source.input().events() == nullptr &&
      source.table().shape().has_unknown) {
    fail("A reading cannot be forecast from a table with unknown entries.\n",
         "Read the landmarks of `resolving_set()` in their order.");
  }
  if (options.sources > 1)
    fail("The next landmark is chosen for one source.\nLeave out `sources`.");
  std::vector<char> is_read(source.columns(), 0);
  for (Index i = 0; i < length(landmarks); ++i)
    is_read[landmarks[i]] |= std::isnan(observed[i]) ? 0 : 1;
  Indices candidates =
      filtered(source.input().candidates(), [&](Index id) { return is_read[id] == 0; });
  if (candidates.empty() || source.rows() == 0) return {};
  const locating::Log log{observed, options.until};
  Advice advice;
  std::vector<NextLandmark>& found = advice.next;
  if (locating::has_odds(source.input())) {
    const std::unique_ptr<locating::Model> model = locating::Model::make(source, landmarks, &row);
    model->prepare(log);
    const locating::Verdict verdict = model->rank(log, 1, 0);
    const locating::Suspect& best = verdict.suspects[0];
    advice.best = {{0, best.vertex, model->error(log, best.vertex), best.probability, best.speed,
                    verdict.fit, verdict.left_out}};
    found = model->gains(log.without(verdict.left_out), verdict.suspects, candidates);
    for (NextLandmark& next : found) next.estimator = model->estimator();
  } else {
    // Otherwise all rows that fit tie with the first.
    const bool needs_all = options.tolerance > 0 || !options.prior.empty();
    advice.best =
        locating::rank_by_residuals(source, landmarks, row, needs_all ? source.rows() : 1);
    found = locating::forecast_gains(source, landmarks, log,
                                     locating::exact_suspects(advice.best, options.tolerance),
                                     candidates);
    advice.best.resize(1);
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const NextLandmark& a, const NextLandmark& b) { return a.gain > b.gain; });
  found.resize(std::min(length(found), options.top));
  return advice;
}

}  // namespace metricdim
