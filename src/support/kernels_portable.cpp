#include <array>

#include "support/kernel_loops.hpp"

namespace metricdim {
namespace {

/// SSE2 on x86 and NEON on ARM.
using Vector128 = Word __attribute__((vector_size(16)));

METRICDIM_DEFINE_LOOPS(portable, , Vector128)

/// Bit i of the index, as byte i of the entry.
constexpr std::array<Word, 256> spread_bits = [] {
  std::array<Word, 256> table{};
  for (Word byte = 0; byte < 256; ++byte) {
    for (Word i = 0; i < 8; ++i) table[byte] |= ((byte >> i) & 1) << (8 * i);
  }
  return table;
}();

/// Planes `first` to `first + 7` of eight counts, a byte each.
Word count_bytes(const Counter& counter, int column, int first) {
  Word bytes = 0;
  for (int p = first; p < std::min(counter.planes, first + 8); ++p) {
    const Word byte = (counter.bits[p][column / word_bits] >> (column % word_bits)) & 255;
    bytes |= spread_bits[byte] << (p - first);
  }
  return bytes;
}

void portable_add_costs(const Counter& counter, const Score* costs, Score* scores) {
  for (int column = 0; column < strip_bits; column += 8, scores += 8) {
    if (counter.planes <= 8) {
      Word bytes = count_bytes(counter, column, 0);
      for (int i = 0; i < 8; ++i, bytes >>= 8) scores[i] += costs[bytes & 255];
      continue;
    }
    Word counts[8] = {};
    for (int first = 0; first < counter.planes; first += 8) {
      Word bytes = count_bytes(counter, column, first);
      for (int i = 0; i < 8; ++i, bytes >>= 8) counts[i] |= (bytes & 255) << first;
    }
    for (int i = 0; i < 8; ++i) scores[i] += costs[counts[i]];
  }
}

void portable_add_weight(const Word* set, std::size_t words, std::int32_t weight,
                         std::int32_t* totals) {
  for_each_bit(set, words, [&](Index member) { totals[member] += weight; });
}

}  // namespace

const Kernels& portable_kernels() {
  static const Kernels kernels{portable_count_equal,  portable_count_equal_pairs,
                               portable_add_costs,    portable_add_weight,
                               portable_count_common, portable_transpose};
  return kernels;
}

}  // namespace metricdim
