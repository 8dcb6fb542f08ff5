#include "spread/confusion.hpp"

#include <cmath>
#include <cstring>

#include "spread/spending.hpp"

namespace metricdim::locating {
namespace {

/// Squared units, times the squared variation. A sensor at the source still waits for others, and
/// must not outweigh them by more than a double can take out again.
constexpr double least_path_squares = 0.25;

/// Rivals' worth of confusion for a source that is far from all sensors: it looks like all such.
constexpr double unseen_odds = 8;

/// Odds from which the readings of two sources count as the same.
constexpr float tied_odds = 0.8F;

/// A float's exponent and leading digits index the table of odds.
constexpr int dropped_bits = 17;

/// Units. More noise drowns every reading just the same.
constexpr double most_noise = 1e12;

/// Squared units. With less variance, the rounding of floats would seem to tell sources apart.
constexpr double least_sighting_variance = 1e-3;

/// A known start outweighs any sensor by this factor.
constexpr double known_start_weight = 1e6;

/// Of a sensor's weight. When it leaves less than this behind, that is rounding.
constexpr double weight_rounding = 1e-12;

/// Units. Closer vertices cannot be told apart.
constexpr double least_distance = 1e-9;

}  // namespace

Confusion::Confusion(const Rivals& rivals, const Options& options, double unit, bool has_rim,
                     int threads)
    : rivals_(rivals),
      noise_variance_(
          std::pow(std::min(options.noise * (std::isnan(options.speed) ? 1 : options.speed) / unit,
                            most_noise),
                   2)),
      variation_(options.variation),
      has_rim_(has_rim),
      odds_(std::size_t{1} << (31 - dropped_bits)),
      gaps_(rivals.pairs()),
      sensors_seeing_(rivals.vertex_count()),
      worths_(rivals.vertex_count()),
      means_(threads) {
  for (std::uint32_t i = 0; i < odds_.size(); ++i) {
    const std::uint32_t bits = i << dropped_bits;
    float separation = 0;
    std::memcpy(&separation, &bits, sizeof separation);
    // Two Gaussians a score apart are confused with the probability of half of it.
    const double score = std::sqrt(std::sqrt(2.0 * separation));
    const double mistaken = std::erfc(score / std::sqrt(8.0)) / 2;
    odds_[i] = std::isfinite(separation) ? static_cast<float>(mistaken / (1 - mistaken)) : 0;
  }
}

void Confusion::reset(double start_variance) {
  const double weight =
      start_variance == 0 ? known_start_weight * weight_of(0) : weight_of(start_variance);
  for (std::size_t pair = 0; pair < gaps_.size(); ++pair) {
    const double distance = std::max<double>(rivals_[pair].distance, least_distance);
    gaps_[pair] = {weight, 0, 0, 0, static_cast<float>(distance * distance)};
  }
  std::fill(sensors_seeing_.begin(), sensors_seeing_.end(), 0);
  for (const Index source : rivals_.sources()) worths_[source] = worth(source);
}

// Sensors share most of their paths, so their precisions do not add up. Their squares roughly do.
double Confusion::weight_of(double variance) const {
  const double least =
      std::max(least_path_squares * variation_ * variation_, least_sighting_variance);
  const double precision = 1 / (variance + noise_variance_ + least);
  return precision * precision;
}

inline float Confusion::odds(std::size_t pair, double squares) const {
  const double separation = squares * gaps_[pair].scale;
  const auto rounded =
      static_cast<float>(std::clamp<double>(separation, 0, std::numeric_limits<float>::max()));
  std::uint32_t bits = 0;
  std::memcpy(&bits, &rounded, sizeof bits);
  const float each = odds_[(bits >> dropped_bits) % odds_.size()];
  return each * (each > tied_odds ? rivals_[pair].tied_count : rivals_[pair].count);
}

inline double Confusion::worth(Index source, bool is_seen, double odds) const {
  if (!is_seen) return has_rim_ ? 0 : rivals_.weight(source) / (1 + unseen_odds + odds);
  return rivals_.weight(source) * (1 / (1 + odds) + (has_rim_ ? alarm_worth : 0));
}

double Confusion::worth(Index source) const {
  double total = 0;
  for (std::size_t pair = rivals_.first(source); pair < rivals_.last(source); ++pair) {
    const Gaps& gaps = gaps_[pair];
    if (gaps.splits == 0) total += odds(pair, gaps.squares);
  }
  return worth(source, sensors_seeing_[source] > 0, total);
}

double Confusion::found() const { return std::accumulate(worths_.begin(), worths_.end(), 0.0); }

template <class Visit>
void Confusion::for_each_sighting(const Site& site, int worker, Visit&& visit) {
  constexpr float unknown = std::numeric_limits<float>::quiet_NaN();
  std::vector<float>& means = means_[worker];
  means.resize(rivals_.vertex_count(), unknown);
  for (const Sighting& sighting : site.sightings) {
    if (sighting.mean < infinity) means[sighting.vertex] = sighting.mean;
  }
  for (const Sighting& sighting : site.sightings) {
    if (rivals_.is_source(sighting.vertex))
      visit(sighting, weight_of(sighting.variance), means.data());
  }
  for (const Sighting& sighting : site.sightings) means[sighting.vertex] = unknown;
}

void Confusion::change(const Site& site, int sign) {
  for_each_sighting(site, 0, [&](const Sighting& sighting, double weight, const float* means) {
    const Index source = sighting.vertex;
    const bool is_seen = sighting.mean < infinity;
    if (is_seen) sensors_seeing_[source] += sign;
    for (std::size_t pair = rivals_.first(source); pair < rivals_.last(source); ++pair) {
      Gaps& gaps = gaps_[pair];
      const float other = means[rivals_[pair].vertex];
      if (!is_seen || std::isnan(other)) {
        if (site.is_complete && is_seen == std::isnan(other)) gaps.splits += sign;
        continue;
      }
      // West's weighted form of Welford's update, which a negative weight undoes.
      const double total = gaps.weight + sign * weight;
      if (total <= weight_rounding * weight) {
        gaps.weight = gaps.mean = gaps.squares = 0;
        continue;
      }
      const double deviation = sighting.mean - other - gaps.mean;
      gaps.squares += sign * weight * gaps.weight / total * deviation * deviation;
      gaps.mean += sign * weight / total * deviation;
      gaps.weight = total;
    }
    worths_[source] = worth(source);
  });
}

double Confusion::gain(const Site& site, int worker) {
  double gained = 0;
  for_each_sighting(site, worker, [&](const Sighting& sighting, double weight, const float* means) {
    const Index source = sighting.vertex;
    const bool is_seen = sighting.mean < infinity;
    double total = 0;
    for (std::size_t pair = rivals_.first(source); pair < rivals_.last(source); ++pair) {
      const Gaps& gaps = gaps_[pair];
      if (gaps.splits > 0) continue;
      const float other = means[rivals_[pair].vertex];
      double squares = gaps.squares;
      if (is_seen && !std::isnan(other)) {
        const double deviation = sighting.mean - other - gaps.mean;
        squares += weight * gaps.weight / (weight + gaps.weight) * deviation * deviation;
      } else if (site.is_complete && is_seen == std::isnan(other)) {
        continue;
      }
      total += odds(pair, squares);
    }
    gained += worth(source, is_seen || sensors_seeing_[source] > 0, total) - worths_[source];
  });
  return gained;
}

}  // namespace metricdim::locating
