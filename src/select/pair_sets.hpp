#pragma once

#include <vector>

#include "table/bit_table.hpp"

namespace metricdim {

/// For some pairs of rows, the set of columns that separate each. A resolving set meets them all.
class PairSets {
 public:
  explicit PairSets(const BitTable& bits) : bits_(&bits), words_(bits.words()) {}

  [[nodiscard]] Index size() const { return size_; }
  [[nodiscard]] const BitTable& bits() const { return *bits_; }
  [[nodiscard]] std::size_t words() const { return words_; }
  const Word* operator[](Index pair) const { return sets_.data() + words_ * pair; }

  void add(Index first, Index second) {
    sets_.resize(words_ * (size_ + 1));
    bits_->separators(first, second, sets_.data() + words_ * size_++);
  }
  void add(const Word* set) {
    sets_.resize(words_ * (size_ + 1));
    std::copy_n(set, words_, sets_.data() + words_ * size_++);
  }
  void remove_last() { --size_; }
  void clear() { size_ = 0; }

 private:
  const BitTable* bits_;
  std::size_t words_;
  Index size_ = 0;
  std::vector<Word> sets_;
};

/// Up to `limit` of the smallest sets among the pairs within `classes`, smallest first, and none
/// containing another. It looks at every pair, but holds only a few times `limit`.
PairSets smallest_pair_sets(const BitTable& bits, const Classes& classes, Index limit,
                            Context& context);

/// `pairs`, and the smallest sets that tell the rows of the largest class from a row of zeros,
/// smallest first. On a sparse table these are half the size of a pair's, and bound far better.
PairSets with_zero_row(const PairSets& pairs, const Classes& classes, Context& context);

}  // namespace metricdim
