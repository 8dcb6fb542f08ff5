#pragma once

#include <cstdint>
#include <cstring>

#include "support/bits.hpp"
#include "support/indices.hpp"

// Vectors of 16 bytes: SSE2 on x86 and NEON on ARM. Arrays are not aligned for them, and compilers
// disagree on when a type keeps a lower alignment, so they are only ever copied in and out.
namespace metricdim::spread {

using Doubles = double __attribute__((vector_size(16)));
using Floats = float __attribute__((vector_size(16)));
using Codes = std::uint8_t __attribute__((vector_size(16)));

inline constexpr Index floats_width = 4;
inline constexpr std::size_t code_lanes = 16;

template <typename Vector, typename Value>
Vector load_lanes(const Value* from) {
  Vector lanes;
  std::memcpy(&lanes, from, sizeof(lanes));
  return lanes;
}

template <typename Vector, typename Value>
void store_lanes(Value* to, Vector lanes) {
  std::memcpy(to, &lanes, sizeof(lanes));
}

inline Doubles doubles_at(const double* at) { return load_lanes<Doubles>(at); }
inline Floats floats_at(const float* at) { return load_lanes<Floats>(at); }
inline Codes codes_at(const std::uint8_t* at) { return load_lanes<Codes>(at); }

inline float sum_of(Floats values) { return (values[0] + values[1]) + (values[2] + values[3]); }

}  // namespace metricdim::spread
