#pragma once

#include <cstddef>
#include <cstdint>

namespace metricdim {

using Word = std::uint64_t;
inline constexpr int word_bits = 64;

/// The kernels work on this many columns at once: one cache line, and one AVX-512 register.
inline constexpr int strip_words = 8;
inline constexpr int strip_bits = strip_words * word_bits;

/// How many rows ahead a loop asks for memory: enough to cover a miss of all caches.
inline constexpr int prefetched_rows = 24;

constexpr std::size_t ceil_div(std::size_t amount, std::size_t unit) {
  return (amount + unit - 1) / unit;
}

/// Words for `bits` bits, padded to whole strips.
constexpr std::size_t padded_words(std::size_t bits) {
  return ceil_div(bits, strip_bits) * strip_words;
}

constexpr Word bit(std::size_t position) { return Word{1} << (position % word_bits); }
constexpr Word low_bits(int count) { return count >= word_bits ? ~Word{0} : bit(count) - 1; }
constexpr int bit_width(Word value) { return value == 0 ? 0 : word_bits - __builtin_clzll(value); }
constexpr int lowest_bit(Word value) { return __builtin_ctzll(value); }

inline bool test_bit(const Word* words, std::size_t position) {
  return (words[position / word_bits] & bit(position)) != 0;
}
inline void set_bit(Word* words, std::size_t position) {
  words[position / word_bits] |= bit(position);
}
inline void clear_bit(Word* words, std::size_t position) {
  words[position / word_bits] &= ~bit(position);
}

template <class Visit>
void for_each_bit(Word word, std::size_t offset, Visit&& visit) {
  for (; word != 0; word &= word - 1) visit(static_cast<std::int32_t>(offset + lowest_bit(word)));
}

template <class Visit>
void for_each_bit(const Word* words, std::size_t count, Visit&& visit) {
  for (std::size_t i = 0; i < count; ++i) for_each_bit(words[i], i * word_bits, visit);
}

/// The finaliser of SplitMix64 (Steele, Lea and Flood, 2014): a bijection that scatters bits.
constexpr Word scramble(Word value) {
  value += 0x9e3779b97f4a7c15U;
  value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9U;
  value = (value ^ (value >> 27)) * 0x94d049bb133111ebU;
  return value ^ (value >> 31);
}

}  // namespace metricdim
