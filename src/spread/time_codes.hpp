#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "spread/lanes.hpp"

// Times as bytes on a logarithmic scale, so that a gap matters by its share.
namespace metricdim::locating {

/// 16 steps for each doubling of 1 + `time`, from the bits of a float. Infinity has the last.
inline std::uint8_t time_code(double time) {
  constexpr double highest = 6e4;
  const auto shifted = static_cast<float>(1 + std::clamp(time, 0.0, highest));
  std::uint32_t bits = 0;
  std::memcpy(&bits, &shifted, sizeof(bits));
  constexpr std::uint32_t bits_of_one = 0x3f800000;
  constexpr int dropped_bits = 19;
  return static_cast<std::uint8_t>((bits - bits_of_one) >> dropped_bits);
}

/// Gaps count by their share from about this share of the median time on.
inline constexpr double time_scale_share = 0.125;
/// Silence counts as an alarm this many times later than the log ends.
inline constexpr double silence_factor = 1.5;
/// Codes. No sensor adds more to a distance, so none decides it.
inline constexpr std::uint8_t most_per_sensor = 40;

inline Codes lesser(Codes a, Codes b) { return a < b ? a : b; }

/// How far each code lies outside its interval, up to `most_per_sensor`.
inline Codes gaps_to(Codes own, Codes lows, Codes highs) {
  return lesser((lows - lesser(lows, own)) | (own - lesser(own, highs)), Codes{} + most_per_sensor);
}

/// Two halves of such gaps fit a byte, two of those 16 bits, and a product adds up those.
inline Index sum_of_gaps(Codes gaps) {
  Word halves[2];
  std::memcpy(halves, &gaps, sizeof(halves));
  const Word both = halves[0] + halves[1];
  constexpr Word low_bytes = 0x00ff00ff00ff00ffU;
  return static_cast<Index>(((both & low_bytes) + (both >> 8 & low_bytes)) * 0x0001000100010001U >>
                            48);
}

}  // namespace metricdim::locating
