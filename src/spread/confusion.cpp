#include "spread/confusion.hpp"

#include <cmath>
#include <cstring>

namespace metricdim::locating {
namespace {

/// Squared units, times the squared variation. A sensor at the source still waits for others, and
/// must not outweigh them by more than a double can take out again.
constexpr double least_path_squares = 0.25;

/// Rivals' worth of confusion for a source that no sensor sees: it looks like all others unseen.
constexpr double unseen_odds = 8;

/// A float's exponent and leading digits index the table of odds.
constexpr int dropped_bits = 17;

/// Units. More noise drowns every reading just the same.
constexpr double most_noise = 1e12;

/// Squared units. The least variance where only the readings are random.
constexpr double least_sighting_variance = 1e-8;

/// A known start outweighs any sensor by this factor.
constexpr double known_start_weight = 1e6;

/// Of a sensor's weight. When it leaves less than this behind, that is rounding.
constexpr double weight_rounding = 1e-12;

/// Units. Closer vertices cannot be told apart.
constexpr double least_distance = 1e-9;

}  // namespace

Confusion::Confusion(const Rivals& rivals, const Options& options, double unit, int threads)
    : rivals_(rivals),
      noise_variance_(std::pow(std::min(options.noise / unit, most_noise), 2)),
      variation_(options.variation),
      odds_(std::size_t{1} << (31 - dropped_bits)),
      gaps_(rivals.pairs()),
      sensors_seeing_(rivals.vertex_count()),
      chances_(rivals.vertex_count()),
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
  for (const Index source : rivals_.sources()) chances_[source] = chance(source);
}

// Sensors share most of their paths, so their precisions do not add up. Their squares roughly do.
double Confusion::weight_of(double variance) const {
  const double least =
      std::max(least_path_squares * variation_ * variation_, least_sighting_variance);
  const double precision = 1 / (variance + noise_variance_ + least);
  return precision * precision;
}

float Confusion::odds(double separation) const {
  const auto rounded =
      static_cast<float>(std::clamp<double>(separation, 0, std::numeric_limits<float>::max()));
  std::uint32_t bits = 0;
  std::memcpy(&bits, &rounded, sizeof bits);
  return odds_[(bits >> dropped_bits) % odds_.size()];
}

double Confusion::chance(Index source) const {
  double total = sensors_seeing_[source] == 0 ? 1 + unseen_odds : 1;
  for (std::size_t pair = rivals_.first(source); pair < rivals_.last(source); ++pair) {
    const Gaps& gaps = gaps_[pair];
    if (gaps.splits == 0) total += rivals_[pair].count * odds(gaps.squares * gaps.scale);
  }
  return 1 / total;
}

double Confusion::found() const { return std::accumulate(chances_.begin(), chances_.end(), 0.0); }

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
    chances_[source] = chance(source);
  });
}

double Confusion::gain(const Site& site, int worker) {
  double gained = 0;
  for_each_sighting(site, worker, [&](const Sighting& sighting, double weight, const float* means) {
    const Index source = sighting.vertex;
    const bool is_seen = sighting.mean < infinity;
    double total = is_seen || sensors_seeing_[source] > 0 ? 1 : 1 + unseen_odds;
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
      total += rivals_[pair].count * odds(squares * gaps.scale);
    }
    gained += 1 / total - chances_[source];
  });
  return gained;
}

}  // namespace metricdim::locating
