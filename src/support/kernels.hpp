#pragma once

#include <cstdint>

#include "metricdim/types.hpp"
#include "support/bits.hpp"

// MinGW does not align the stack for 32-byte spills, so Windows takes the portable kernels.
#if defined(__x86_64__) && !defined(_WIN32)
#define METRICDIM_X86_KERNELS
#endif

namespace metricdim {

/// Fixed point, so that the order of additions cannot change which column wins.
using Score = std::int64_t;

/// Up to 512 columns of a table. A row is `planes` runs of `words` words, run p holding bit p of
/// each entry. A kernel always loads a whole strip, so the memory is padded by one.
struct StripView {
  const Word* data = nullptr;
  int words = 0;
  int planes = 0;

  [[nodiscard]] const Word* row(Index id) const {
    return data + static_cast<std::size_t>(id) * planes * words;
  }
};

/// A count for each of 512 columns, bit-sliced: `bits[p]` holds bit p of every count.
struct Counter {
  alignas(64) Word bits[32][strip_words];
  /// All higher planes are zero, and are not written.
  int planes;

  [[nodiscard]] Index at(int column) const {
    Index count = 0;
    for (int p = 0; p < planes; ++p) count |= static_cast<Index>(test_bit(bits[p], column)) << p;
    return count;
  }
};

/// `add_costs` may read this many entries of its table, whatever the counts.
inline constexpr int short_table = 32;

/// The inner loops, once for each instruction set. Bit sets are padded to whole strips.
struct Kernels {
  /// For each column, how many of the rows agree with `pattern`, which is laid out as a row.
  void (*count_equal)(const StripView& strip, const Index* rows, Index count, const Word* pattern,
                      Counter& counter);
  /// For each column, how many of the `count` consecutive pairs in `rows` agree.
  void (*count_equal_pairs)(const StripView& strip, const Index* rows, Index count,
                            Counter& counter);
  /// Adds `costs[count]` to the score of each column.
  void (*add_costs)(const Counter& counter, const Score* costs, Score* scores);
  /// Adds `weight` to the total of each member of a bit set.
  void (*add_weight)(const Word* set, std::size_t words, std::int32_t weight, std::int32_t* totals);
  /// The size of the intersection of two bit sets.
  Index (*count_common)(const Word* first, const Word* second, std::size_t words);
  /// Turns 64 rows of 512 bits into a word for each column. `rows` is overwritten.
  void (*transpose)(Word (*rows)[strip_words], Word* columns);
};

/// Throws when the processor lacks the instruction set.
const Kernels& kernels_for(Kernel kernel);

const Kernels& portable_kernels();
#ifdef METRICDIM_X86_KERNELS
const Kernels& avx2_kernels();
const Kernels& avx512_kernels();
#endif

}  // namespace metricdim
