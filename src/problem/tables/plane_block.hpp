#pragma once

#include <cstdint>
#include <vector>

#include "support/bits.hpp"
#include "support/buffer.hpp"
#include "support/indices.hpp"

namespace metricdim {

/// Stands for an entry. Within a column, equal codes mean equal entries.
using Code = std::uint32_t;

/// Whole entries below this size fit an id, and can serve as their own codes.
inline constexpr double max_whole_entry = 1e9;

/// One entry of a sparse column. The rows that are not listed have code 0.
struct Entry {
  Index row;
  Code code;
};

/// Up to 64 columns: for each row a word in each plane, plane p holding bit p of the codes.
class PlaneBlock {
 public:
  /// All codes become 0. The memory is kept for reuse.
  void reset(Index row_count);
  /// Makes room for codes up to `highest`.
  void allow(Code highest);

  [[nodiscard]] Code highest() const { return highest_; }
  [[nodiscard]] int planes() const { return planes_; }
  [[nodiscard]] Word* plane(int p) { return storage_[p].data(); }
  [[nodiscard]] const Word* plane(int p) const { return storage_[p].data(); }

  /// Gives `row` an allowed code in the `columns` whose bit is set, where it had 0.
  void set(Index row, Word columns, Code code) {
    for (; code != 0; code &= code - 1) storage_[lowest_bit(code)][row] |= columns;
  }
  void set_column(int column, const std::vector<Entry>& entries);
  void set_column(int column, const std::vector<Code>& codes);
  /// Puts the planes of another block on the same rows above its own.
  void pair_with(const PlaneBlock& other);
  /// Becomes the given rows of `source`.
  void copy_rows(const PlaneBlock& source, Span rows);

 private:
  Index row_count_ = 0;
  Code highest_ = 0;
  int planes_ = 0;
  std::vector<Buffer<Word>> storage_;
  std::vector<Code> dense_;
};

/// Gives codes from 0 to the values. Neighbours in sorted order share one when they are within
/// `tolerance`, and so do all that are NaN.
void encode(const double* values, Index count, double tolerance, std::vector<Code>& codes);

}  // namespace metricdim
