#include "support/kernel_loops.hpp"

#ifdef METRICDIM_X86_KERNELS
#include <immintrin.h>

#define METRICDIM_AVX2 __attribute__((target("avx2,popcnt")))
#define METRICDIM_AVX512 __attribute__((target("avx512f,avx512bw,popcnt")))

namespace metricdim {
namespace {

using Vector256 = Word __attribute__((vector_size(32)));
using Vector512 = Word __attribute__((vector_size(64)));

METRICDIM_DEFINE_LOOPS(avx2, METRICDIM_AVX2, Vector256)
METRICDIM_DEFINE_LOOPS(avx512, METRICDIM_AVX512, Vector512)

/// Gathers are no faster than scalar loads, so AVX2 only turns the planes into bytes.
METRICDIM_AVX2 void avx2_add_costs(const Counter& counter, const Score* costs, Score* scores) {
  if (counter.planes > 8) return portable_kernels().add_costs(counter, costs, scores);
  constexpr long long each_byte = 0x0101010101010101;
  const __m256i byte_of_lane = _mm256_setr_epi64x(0, each_byte, 2 * each_byte, 3 * each_byte);
  const __m256i bit_of_lane = _mm256_set1_epi64x(static_cast<long long>(0x8040201008040201U));
  alignas(32) std::uint8_t counts[strip_bits];
  for (int column = 0; column < strip_bits; column += 32) {
    __m256i sum = _mm256_setzero_si256();
    for (int p = counter.planes - 1; p >= 0; --p) {
      const Word bits = counter.bits[p][column / word_bits] >> (column % word_bits);
      const __m256i bytes =
          _mm256_shuffle_epi8(_mm256_set1_epi32(static_cast<int>(bits)), byte_of_lane);
      const __m256i is_set = _mm256_cmpeq_epi8(_mm256_and_si256(bytes, bit_of_lane), bit_of_lane);
      sum = _mm256_sub_epi8(_mm256_add_epi8(sum, sum), is_set);
    }
    std::memcpy(counts + column, &sum, sizeof sum);
  }
  for (int column = 0; column < strip_bits; ++column) scores[column] += costs[counts[column]];
}

METRICDIM_AVX2 void avx2_add_weight(const Word* set, std::size_t words, std::int32_t weight,
                                    std::int32_t* totals) {
  const __m256i bit_of_lane = _mm256_setr_epi32(1, 2, 4, 8, 16, 32, 64, 128);
  const __m256i weights = _mm256_set1_epi32(weight);
  for (std::size_t word = 0; word < words; ++word, totals += word_bits) {
    if (set[word] == 0) continue;
    for (int column = 0; column < word_bits; column += 8) {
      const __m256i bits = _mm256_set1_epi32(static_cast<int>(set[word] >> column));
      const __m256i is_set = _mm256_cmpeq_epi32(_mm256_and_si256(bits, bit_of_lane), bit_of_lane);
      auto* place = reinterpret_cast<__m256i*>(totals + column);
      _mm256_storeu_si256(
          place, _mm256_add_epi32(_mm256_loadu_si256(place), _mm256_and_si256(is_set, weights)));
    }
  }
}

/// Counts below 32 look their cost up in registers.
METRICDIM_AVX512 void avx512_add_costs(const Counter& counter, const Score* costs, Score* scores) {
  if (counter.planes > 8) return portable_kernels().add_costs(counter, costs, scores);
  alignas(64) std::uint8_t counts[strip_bits];
  std::uint8_t* next = counts;
  for (int word = 0; word < strip_words; ++word, next += word_bits) {
    __m512i sum = _mm512_setzero_si512();
    for (int p = counter.planes - 1; p >= 0; --p) {
      sum = _mm512_add_epi8(sum, sum);
      sum = _mm512_mask_add_epi8(sum, counter.bits[p][word], sum, _mm512_set1_epi8(1));
    }
    _mm512_store_si512(next, sum);
  }
  if (counter.planes > 5) {
    for (int column = 0; column < strip_bits; ++column) scores[column] += costs[counts[column]];
    return;
  }
  const __m512i table[] = {_mm512_loadu_si512(costs), _mm512_loadu_si512(costs + 8),
                           _mm512_loadu_si512(costs + 16), _mm512_loadu_si512(costs + 24)};
  const bool passes_fifteen = counter.planes == 5;
  for (int column = 0; column < strip_bits; column += 8) {
    const __m128i bytes = _mm_loadl_epi64(reinterpret_cast<const __m128i*>(counts + column));
    const __m512i index = _mm512_maskz_cvtepu8_epi64(0xff, bytes);
    __m512i cost = _mm512_permutex2var_epi64(table[0], index, table[1]);
    if (passes_fifteen) {
      cost = _mm512_mask_blend_epi64(_mm512_test_epi64_mask(index, _mm512_set1_epi64(16)), cost,
                                     _mm512_permutex2var_epi64(table[2], index, table[3]));
    }
    _mm512_storeu_si512(scores + column,
                        _mm512_add_epi64(_mm512_loadu_si512(scores + column), cost));
  }
}

METRICDIM_AVX512 void avx512_add_weight(const Word* set, std::size_t words, std::int32_t weight,
                                        std::int32_t* totals) {
  const __m512i weights = _mm512_set1_epi32(weight);
  for (std::size_t word = 0; word < words; ++word, totals += word_bits) {
    const Word bits = set[word];
    if (bits == 0) continue;
    for (int column = 0; column < word_bits; column += 16) {
      const __m512i old = _mm512_loadu_si512(totals + column);
      const auto mask = static_cast<__mmask16>(bits >> column);
      _mm512_storeu_si512(totals + column, _mm512_mask_add_epi32(old, mask, old, weights));
    }
  }
}

}  // namespace

const Kernels& avx2_kernels() {
  static const Kernels kernels{avx2_count_equal, avx2_count_equal_pairs, avx2_add_costs,
                               avx2_add_weight,  avx2_count_common,      avx2_transpose};
  return kernels;
}

const Kernels& avx512_kernels() {
  static const Kernels kernels{avx512_count_equal, avx512_count_equal_pairs, avx512_add_costs,
                               avx512_add_weight,  avx512_count_common,      avx512_transpose};
  return kernels;
}

}  // namespace metricdim
#endif
