#pragma once

#include <algorithm>
#include <cstring>

#include "support/kernels.hpp"

// The loops that need no intrinsics. Each instruction set inlines them with its own vector type,
// and covers a strip in as many passes as that type needs. Vectors go by reference, because their
// calling convention depends on the instruction set.
#define METRICDIM_INLINE inline __attribute__((always_inline))

namespace metricdim::loops {

template <class Vector>
inline constexpr int vector_words = sizeof(Vector) / 8;

template <class Vector>
METRICDIM_INLINE void load(Vector& vector, const Word* words) {
  std::memcpy(&vector, words, sizeof(Vector));
}

template <class Vector>
METRICDIM_INLINE void store(Word* words, const Vector& vector) {
  std::memcpy(words, &vector, sizeof(Vector));
}

/// Adds `first` and `second` to `sum`, bit by bit.
template <class Vector>
METRICDIM_INLINE void full_add(Vector& carry, Vector& sum, const Vector& first,
                               const Vector& second) {
  const Vector odd = first ^ second;
  carry = (first & second) | (odd & sum);
  sum ^= odd;
}

/// Adds `carry` to `sum`, and leaves what overflows in `carry`.
template <class Vector>
METRICDIM_INLINE void half_add(Vector& carry, Vector& sum) {
  const Vector overflow = sum & carry;
  sum ^= carry;
  carry = overflow;
}

/// Row i against a pattern, or with `Paired` row 2i against row 2i + 1.
template <bool OnePlane, bool Paired>
struct Comparison {
  const StripView& strip;
  const Index* rows;
  const Word* pattern;

  /// The rows of a class are scattered, so the processor cannot guess them.
  METRICDIM_INLINE void prefetch_eight(std::size_t i) const {
    const std::size_t step = Paired ? 2 : 1;
    for (std::size_t at = step * i; at < step * (i + 8); ++at)
      __builtin_prefetch(strip.row(rows[at]));
  }

  template <class Vector>
  METRICDIM_INLINE void equal(Vector& same, std::size_t i, int word) const {
    const Word* first = strip.row(rows[Paired ? 2 * i : i]) + word;
    const Word* second = (Paired ? strip.row(rows[2 * i + 1]) : pattern) + word;
    Vector differ = {};
    for (int p = 0; p < (OnePlane ? 1 : strip.planes); ++p) {
      Vector left;
      Vector right;
      load(left, first);
      load(right, second);
      differ |= left ^ right;
      first += strip.words;
      second += strip.words;
    }
    same = ~differ;
  }
};

template <class Vector>
METRICDIM_INLINE void add_eights(Vector& eights, Counter& counter, int word) {
  for (int p = 3; p < counter.planes; ++p) {
    Vector plane;
    load(plane, counter.bits[p] + word);
    half_add(eights, plane);
    store(counter.bits[p] + word, plane);
  }
}

template <class Vector, class Compare>
METRICDIM_INLINE void add_four(const Compare& compare, std::size_t i, int word, Vector& ones,
                               Vector& twos, Vector& carry) {
  Vector first;
  Vector second;
  Vector low;
  Vector high;
  compare.equal(first, i, word);
  compare.equal(second, i + 1, word);
  full_add(low, ones, first, second);
  compare.equal(first, i + 2, word);
  compare.equal(second, i + 3, word);
  full_add(high, ones, first, second);
  full_add(carry, twos, low, high);
}

/// Carry-save addition, eight rows at a time, with the three low planes in registers.
template <class Vector, class Compare>
METRICDIM_INLINE void count(const Compare& compare, std::size_t total, Counter& counter) {
  counter.planes = bit_width(total);
  for (int word = 0; word < strip_words; word += vector_words<Vector>) {
    Vector ones = {};
    Vector twos = {};
    Vector fours = {};
    Vector eights = {};
    for (int p = 3; p < counter.planes; ++p) store(counter.bits[p] + word, eights);
    std::size_t i = 0;
    for (; i + 8 <= total; i += 8) {
      if (word == 0 && i + 32 <= total) compare.prefetch_eight(i + 24);
      Vector low;
      Vector high;
      add_four(compare, i, word, ones, twos, low);
      add_four(compare, i + 4, word, ones, twos, high);
      full_add(eights, fours, low, high);
      add_eights(eights, counter, word);
    }
    eights = Vector{};
    for (; i < total; ++i) {
      Vector carry;
      compare.equal(carry, i, word);
      half_add(carry, ones);
      half_add(carry, twos);
      half_add(carry, fours);
      eights |= carry;  // Fewer than eight rows overflow at most once.
    }
    add_eights(eights, counter, word);
    store(counter.bits[0] + word, ones);
    store(counter.bits[1] + word, twos);
    store(counter.bits[2] + word, fours);
  }
  for (; counter.planes > 3; --counter.planes) {
    Word any = 0;
    for (const Word word : counter.bits[counter.planes - 1]) any |= word;
    if (any != 0) break;
  }
}

template <class Vector, bool Paired>
METRICDIM_INLINE void count_equal(const StripView& view, const Index* rows, Index total,
                                  const Word* pattern, Counter& counter) {
  const StripView strip = view;  // A copy cannot alias the counter, so it stays in registers.
  if (strip.planes == 1) {
    count<Vector>(Comparison<true, Paired>{strip, rows, pattern}, total, counter);
  } else {
    count<Vector>(Comparison<false, Paired>{strip, rows, pattern}, total, counter);
  }
}

METRICDIM_INLINE Index count_common(const Word* first, const Word* second, std::size_t words) {
  Index total = 0;
  for (std::size_t i = 0; i < words; ++i) total += __builtin_popcountll(first[i] & second[i]);
  return total;
}

/// Swaps ever smaller off-diagonal blocks of eight 64 x 64 matrices side by side.
template <class Vector>
METRICDIM_INLINE void transpose(Word (*rows)[strip_words], Word* columns) {
  Word mask = low_bits(32);
  for (int step = 32; step > 0; step /= 2, mask ^= mask << step) {
    for (int row = 0; row < word_bits; row = (row + step + 1) & ~step) {
      for (int word = 0; word < strip_words; word += vector_words<Vector>) {
        Vector upper;
        Vector lower;
        load(upper, rows[row] + word);
        load(lower, rows[row + step] + word);
        const Vector moved = ((upper >> step) ^ lower) & mask;
        upper ^= moved << step;
        lower ^= moved;
        store(rows[row] + word, upper);
        store(rows[row + step] + word, lower);
      }
    }
  }
  for (int word = 0; word < strip_words; ++word) {
    for (int row = 0; row < word_bits; ++row) *columns++ = rows[row][word];
  }
}

}  // namespace metricdim::loops

/// Defines the kernels that differ only in their vector type and target attribute.
// NOLINTBEGIN(bugprone-macro-parentheses): an attribute cannot stand in parentheses.
#define METRICDIM_DEFINE_LOOPS(PREFIX, TARGET, VECTOR)                                           \
  TARGET void PREFIX##_count_equal(const StripView& strip, const Index* rows, Index count,       \
                                   const Word* pattern, Counter& counter) {                      \
    loops::count_equal<VECTOR, false>(strip, rows, count, pattern, counter);                     \
  }                                                                                              \
  TARGET void PREFIX##_count_equal_pairs(const StripView& strip, const Index* rows, Index count, \
                                         Counter& counter) {                                     \
    loops::count_equal<VECTOR, true>(strip, rows, count, nullptr, counter);                      \
  }                                                                                              \
  TARGET Index PREFIX##_count_common(const Word* first, const Word* second, std::size_t words) { \
    return loops::count_common(first, second, words);                                            \
  }                                                                                              \
  TARGET void PREFIX##_transpose(Word(*rows)[strip_words], Word* columns) {                      \
    loops::transpose<VECTOR>(rows, columns);                                                     \
  }
// NOLINTEND(bugprone-macro-parentheses)
