#include "spread/locate.hpp"

#include <cmath>

#include "spread/by_likelihood.hpp"
#include "spread/by_residuals.hpp"
#include "spread/edge_times.hpp"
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
  const bool are_times = options.metric == Metric::difference || options.until < infinity ||
                         locating::is_random_spread(options);
  for (const double reading : observed.values) {
    if (reading == -infinity && are_times) {
      fail("`observed` holds -Inf, which is no time.\nMark a lost reading as missing.");
    }
    if (!std::isfinite(reading)) continue;
    if (std::abs(reading) > largest_reading) {
      fail("`observed` holds ", reading, ", too large to square.\nScale the readings down.");
    }
    if (reading > options.until) {
      fail("`observed` holds a reading that is ", reading - options.until, " later than `until`.\n",
           "Give `until` on the clock of the readings: it is when observation ended.");
    }
  }
}

void check_ranking(const Options& options) {
  if (options.top < 1) fail("`top` must be 1 or more, not ", options.top, ".");
  if (!(options.tolerance >= 0 && options.tolerance < infinity)) {
    fail("`tolerance` must be finite, and 0 or more, not ", options.tolerance, ".");
  }
  const bool is_random = locating::is_random_spread(options);
  if (options.tolerance > 0 && (is_random || std::isnan(options.speed))) {
    fail("`tolerance` bounds every error, which `variation`, `noise` and an unknown `speed` rule ",
         "out.\nLeave out one or the other.");
  }
  if (options.tolerance > 0 && options.metric == Metric::adjacency) {
    fail("`tolerance` does not apply to the adjacency metric.\nLeave it out, or change `metric`.");
  }
  if (!options.prior.empty() && !is_random) {
    fail("`prior` needs a likelihood to be weighed against.\nGive `variation` or `noise` too.");
  }
}

}  // namespace

std::vector<Match> locate_vertex(Source& source, const Indices& landmarks, const Matrix& observed) {
  source.check_columns(landmarks, "landmarks");
  locating::check_spread(source);
  check_ranking(source.options());
  check_observed(source.options(), landmarks, observed);
  return locating::is_random_spread(source.options())
             ? locating::rank_by_likelihood(source, landmarks, observed)
             : locating::rank_by_residuals(source, landmarks, observed);
}

}  // namespace metricdim
