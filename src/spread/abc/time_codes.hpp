#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <utility>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "spread/lanes.hpp"
#include "support/indices.hpp"
#include "support/work.hpp"

namespace metricdim::spread {

// The distance between two spreads, for locating and for placing alike. Times become bytes on a
// logarithmic scale, so that a gap matters by its share, and the gaps at all sensors are summed.
// The figures are points of the share found on net3 and in outbreaks on netscience.

/// Gaps count by their share from about this share of the median time on. Half or twice it loses
/// about one point.
inline constexpr double time_scale_share = 0.125;
/// Silence counts as an alarm this many times later than the log ends. Half or twice it loses 3
/// to 4.
inline constexpr double silence_factor = 1.5;
/// Codes. No sensor adds more to a distance, so none decides it. At 20 and 60, shares move by less
/// than a point.
inline constexpr std::uint8_t most_per_sensor = 40;
/// The bandwidth of the widest kernel over distances: so many codes, and this share of the least
/// distance. Half or twice either changes less than one point.
inline constexpr double least_bandwidth = 12;
inline constexpr double bandwidth_per_distance = 0.3;
/// The chance left for what no example shows. As a floor under the kernels, half or twice it
/// changes nothing.
inline constexpr double surprise = 1e-3;

/// 16 codes for each doubling of 1 + `time`: the exponent and four more bits of a float.
inline std::uint8_t time_code(float time) {
  using Limits = std::numeric_limits<float>;
  constexpr int kept_bits = 4;
  const float shifted = 1 + time;
  std::int32_t bits = 0;
  std::memcpy(&bits, &shifted, sizeof(bits));
  const std::int32_t code =
      (bits >> (Limits::digits - 1 - kept_bits)) - ((Limits::max_exponent - 1) << kept_bits);
  return static_cast<std::uint8_t>(std::clamp(code, 0, UINT8_MAX));
}

inline std::uint8_t time_code(double time) {
  return time_code(
      static_cast<float>(std::clamp<double>(time, 0, std::numeric_limits<float>::max())));
}

/// `time - origin` as a float, which is infinite only if one of them is.
inline float time_since(double time, double origin) {
  const double limit = std::numeric_limits<float>::max();
  if (time == infinity || origin == infinity) return HUGE_VALF;
  return static_cast<float>(std::clamp(time - origin, -limit, limit));
}

struct TimeRange {
  /// The time whose code is 16.
  double scale = 1;
  /// A later alarm is a surprise.
  double longest = 1;
};

/// From a sample of those `times` that are finite and above 0.
inline TimeRange range_of(const float* times, std::size_t count) {
  std::vector<float> sample;
  // An odd step does not fall on the same sensors again and again.
  const std::size_t step = count / static_cast<std::size_t>(work::moment / work::jump) | 1;
  for (std::size_t at = 0; at < count; at += step) {
    if (times[at] > 0 && times[at] < HUGE_VALF) sample.push_back(times[at]);
  }
  if (sample.empty()) return {};
  const auto quantile = [&](double share) -> double {
    const auto at = sample.begin() + static_cast<Index>(share * length(sample));
    std::nth_element(sample.begin(), at, sample.end());
    return *at;
  };
  return {time_scale_share * quantile(0.5), quantile(1 - surprise)};
}

/// The kernel is exponential, and ends where it falls below the chance of a surprise.
inline Index kernel_reach(double bandwidth) {
  return 1 + static_cast<Index>(-std::log(surprise) * bandwidth);
}

/// Its values at the distances within reach.
inline std::vector<double> kernel_of(double bandwidth) {
  std::vector<double> kernel(kernel_reach(bandwidth));
  const double step = std::exp(-1 / bandwidth);
  double next = 1;
  for (double& value : kernel) value = std::exchange(next, next * step);
  return kernel;
}

inline Codes lesser(Codes a, Codes b) { return a < b ? a : b; }

/// How far each code lies outside its interval, up to `most_per_sensor`.
inline Codes gaps_to(Codes own, Codes lows, Codes highs) {
  return lesser((lows - lesser(lows, own)) | (own - lesser(own, highs)), Codes{} + most_per_sensor);
}

/// Adds pairs of gaps within bytes, then pairs of those within 16 bits, and the rest by a product.
inline Index sum_of_gaps(Codes gaps) {
#ifdef __SSE2__
  const __m128i sums = _mm_sad_epu8(load_lanes<__m128i>(&gaps), __m128i{});
  return static_cast<Index>(sums[0] + sums[1]);
#else
  Word halves[2];
  std::memcpy(halves, &gaps, sizeof(halves));
  const Word both = halves[0] + halves[1];
  constexpr Word low_bytes = 0x00ff00ff00ff00ffU;
  return static_cast<Index>(((both & low_bytes) + (both >> 8 & low_bytes)) * 0x0001000100010001U >>
                            48);
#endif
}

}  // namespace metricdim::spread
