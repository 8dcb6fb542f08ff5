#pragma once

#include <cmath>
#include <vector>

#include "metricdim/options.hpp"
#include "problem/tables/tables.hpp"
#include "support/random.hpp"

// The model of a spread: what its options may be, and its random times.
namespace metricdim::locating {

/// In typical edges. A longer edge or path counts as this long, so that its variance fits a float.
inline constexpr double longest_span = 1e15;

/// Past this nearly every edge takes no time at all, and the readings say nothing.
inline constexpr double max_variation = 10;

/// Whether sources get probabilities.
inline bool has_odds(const Input& source) {
  const Options& options = source.options();
  return is_random_spread(options) || options.snapshot || options.sources > 1 ||
         source.events() != nullptr;
}

/// Whether no Gaussian describes the arrivals, so that only examples of spreads can.
inline bool needs_examples(const Tables& source) {
  const Options& options = source.options();
  return options.transmission != 1 || std::isnan(options.variation) || options.snapshot ||
         source.input().events() != nullptr;
}

inline bool knows_start(const Tables& source) {
  return source.options().metric != Metric::difference && !source.options().snapshot &&
         source.input().events() == nullptr;
}

/// The one that the options name or need. Where both serve, it is as `prefers_examples` says.
Estimator choose_estimator(const Tables& source, bool prefers_examples);

/// Throws unless the options of a spread make sense for the source.
void check_spread(const Tables& source);
/// The same for a model of the spread, which also needs each row to be a vertex or to be known.
void prepare_spread(Tables& source);

/// Each weight over their sum, which may be past the largest double. Empty if none is above 0.
std::vector<double> shares_of(std::vector<double> weights);

/// A weight for each row, of which the largest is 1. Without a `prior`, all are.
std::vector<double> prior_of(const Tables& source);

/// Keeps up to `count` of `ids`, ascending, by priority sampling (Duffield, Lund and Thorup 2007).
/// Their `weights`, indexed by id, are raised so that they stand for the others without bias.
void sample_by_weight(Indices& ids, std::vector<double>& weights, Index count, Random& random);

/// Between 0 and 1, both excluded.
double draw_uniform(Random& random);
double draw_normal(Random& random);
/// An edge's time as a multiple of its mean: gamma, with standard deviation `variation`.
double draw_delay(double variation, Random& random);

/// `count` delays that stand for equal shares of that distribution, with a mean of exactly 1.
std::vector<double> typical_delays(double variation, Index count);

}  // namespace metricdim::locating
