#include "spread/gaussian/likelihood.hpp"

#include <cmath>

#include "spread/lanes.hpp"
#include "spread/log_product.hpp"

namespace metricdim::spread {
namespace {

/// Squared units. The least variance of a reading, which lets exact ones differ by rounding.
constexpr double least_variance = 1e-14;

/// Of a variance. A simulated model is wrong by about this much, however well the other readings
/// predict a time. On california, half of it covers a point fewer sources, and twice finds no more.
constexpr double model_error = 0.04;

/// Degrees of freedom of Student's t. Where paths compete, a spread that takes an unusual one
/// lies farther out than a Gaussian allows. On california, 5 and 20 find as many, within a point.
constexpr double tail_freedom = 10;

void subtract_multiple(double* target, const double* values, double factor, Index count) {
  Index i = 0;
  for (; i + 1 < count; i += 2) {
    store_lanes(target + i, doubles_at(target + i) - factor * doubles_at(values + i));
  }
  if (i < count) target[i] -= factor * values[i];
}

/// A standard normal variable that is known to exceed a bound.
struct Tail {
  double log_probability;
  double mean;
  /// The share of its variance that this knowledge removes.
  double certainty;
};

Tail tail_above(double bound) {
  const double log_density = -(bound * bound + std::log(2 * std::acos(-1.0))) / 2;
  const double probability = std::erfc(bound / std::sqrt(2.0)) / 2;
  // Where the tail underflows, its asymptotic expansion is exact enough.
  if (probability < std::numeric_limits<double>::min()) {
    const double mean = bound + 1 / bound;
    return {log_density - std::log(mean), mean, 1 - 1 / (bound * bound)};
  }
  const double mean = std::exp(log_density) / probability;
  return {std::log(probability), mean, std::clamp(mean * (mean - bound), 0.0, 1.0)};
}

}  // namespace

void Likelihood::choose_sensors(Index vertex, const Observation& observation, Index count) {
  sensors_.clear();
  times_.clear();
  means_.clear();
  const auto add = [&](Index sensor, double time, double mean) {
    sensors_.push_back(sensor);
    times_.push_back(time);
    means_.push_back(mean);
  };
  for (Index i = 0; i < std::min(count, length(observation.reached)); ++i) {
    const double mean = arrivals_.mean(vertex, observation.reached[i]);
    if (mean < infinity) add(observation.reached[i], observation.times[i], mean);
  }
  reached_ = length(sensors_);
  // Silence says nothing until the readings have fixed the start and the speed.
  const Index unknowns = (model_.has_start ? 0 : 1) + (model_.has_speed ? 0 : 1);
  if (observation.until == infinity || reached_ < unknowns) return;
  silent_.clear();
  for (const Index sensor : observation.silent) {
    const double mean = arrivals_.mean(vertex, sensor);
    if (mean < infinity) silent_.emplace_back(mean, sensor);
  }
  // Those beyond the nearest add little, since the spread comes to them later.
  const auto last = silent_.begin() + std::min({count, fewest_readings, length(silent_)});
  std::partial_sort(silent_.begin(), last, silent_.end());
  std::for_each(silent_.begin(), last,
                [&](const auto& silent) { add(silent.second, observation.until, silent.first); });
}

Evidence Likelihood::of(Index vertex, const Observation& observation, Index count) {
  choose_sensors(vertex, observation, count);
  const Index size = length(sensors_);
  const Index first = model_.has_start ? 0 : 1;
  if (size <= first) return {};
  for (Index i = size - 1; i >= 0 && !model_.has_start; --i) {
    times_[i] -= times_[0];
    means_[i] -= means_[0];
  }
  variances_.resize(size);
  if (model_.variation > 0) {
    offset_ = 0;
    covariance_.fill(vertex, sensors_, !model_.has_start, matrix_);
    add_noise(first, observation.noise_variance, first * observation.noise_variance);
    for (Index i = first; i < reached_; ++i) condition_on(i, 1);
  } else {
    whiten_noise(observation);
  }
  Evidence evidence = score_reached();
  evidence.log_likelihood += score_silent(evidence.pace);
  return evidence;
}

void Likelihood::add_noise(Index first, double own, double shared) {
  const double inflation = arrivals_.is_simulated() ? model_error : variance_rounding;
  for (Index i = first; i < length(sensors_); ++i) {
    double* const entries = row(i);
    entries[0] += entries[0] * inflation + own + least_variance;
    for (Index j = 0; j < length(sensors_) - i; ++j) entries[j] += shared;
  }
}

void Likelihood::condition_on(Index at, double certainty) {
  const double* const shared = row(at);
  const Index size = length(sensors_);
  variances_[at] = std::max(shared[0], least_variance);
  const double precision = 1 / variances_[at];
  for (Index i = at + 1; i < size; ++i) {
    // Rounding must not make a correlation pass 1, or the errors would grow from row to row.
    if (shared[i - at] * shared[i - at] * precision > 2 * row(i)[0]) continue;
    const double slope = shared[i - at] * precision;
    times_[i] -= slope * times_[at];
    means_[i] -= slope * means_[at];
    subtract_multiple(row(i), shared + (i - at), slope * certainty, size - i);
  }
}

void Likelihood::whiten_noise(const Observation& observation) {
  const double variance = observation.noise_variance + least_variance;
  // All that the earlier readings tell is the start, by their mean.
  double mean_time = 0;
  double mean_mean = 0;
  for (Index i = 0; i < length(sensors_); ++i) {
    times_[i] -= mean_time;
    means_[i] -= mean_mean;
    variances_[i] = variance;
    if (model_.has_start || i == 0 || i >= reached_) continue;
    variances_[i] += variance / i;
    mean_time += times_[i] / (i + 1);
    mean_mean += means_[i] / (i + 1);
  }
  offset_ = reached_;
  const std::size_t silent = sensors_.size() - reached_;
  matrix_.assign(silent * silent, 0);
  add_noise(reached_, variance, model_.has_start ? 0 : variance / reached_);
}

Evidence Likelihood::score_reached() const {
  const Index first = model_.has_start ? 0 : 1;
  const Index count = reached_ - first;
  Evidence evidence;
  if (!model_.has_speed && count > 0) {
    // The pace is sought within the range that times have.
    double squares = 1 / (longest_span * longest_span);
    double products = 0;
    for (Index i = first; i < reached_; ++i) {
      squares += times_[i] * times_[i] / variances_[i];
      products += times_[i] * means_[i] / variances_[i];
    }
    // The likeliest pace solves a quadratic, and Laplace's method integrates over its logarithm.
    const double root = std::sqrt(products * products + 4 * squares * count);
    const double pace =
        products > 0 ? (products + root) / (2 * squares) : 2 * count / (root - products);
    evidence.pace = std::clamp(pace, 1 / longest_span, longest_span);
    evidence.log_likelihood = count * std::log(evidence.pace) -
                              std::log(squares * evidence.pace * evidence.pace + count) / 2;
  }
  LogProduct variances;
  LogProduct tails;
  double squares = 0;
  for (Index i = first; i < reached_; ++i) {
    const double residual = evidence.pace * times_[i] - means_[i];
    const double square = residual * residual / variances_[i];
    variances.multiply(variances_[i]);
    tails.multiply(1 + square / tail_freedom);
    squares += square;
  }
  const double misfit = arrivals_.is_simulated() ? (tail_freedom + 1) * tails.logarithm() : squares;
  evidence.log_likelihood -= (misfit + variances.logarithm()) / 2;
  return evidence;
}

// Mendell and Elston (1974): each silence updates the moments of the rest, which stay Gaussian.
double Likelihood::score_silent(double pace) {
  double log_likelihood = 0;
  for (Index i = reached_; i < length(sensors_); ++i) {
    const double deviation = std::sqrt(std::max(row(i)[0], least_variance));
    const Tail tail = tail_above((pace * times_[i] - means_[i]) / deviation);
    const double square = -2 * tail.log_probability;
    log_likelihood -=
        (arrivals_.is_simulated() ? tail_freedom * std::log1p(square / tail_freedom) : square) / 2;
    times_[i] = 0;
    means_[i] = -deviation * tail.mean;
    condition_on(i, tail.certainty);
  }
  return log_likelihood;
}

}  // namespace metricdim::spread
