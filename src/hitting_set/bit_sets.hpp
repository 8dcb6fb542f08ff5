#pragma once

#include <vector>

#include "support/bits.hpp"
#include "support/indices.hpp"

namespace metricdim::hitting_set {

/// Sets of items as bits, padded for the kernels. They suit wide constraints: see `is_wide()`.
class BitSets {
 public:
  explicit BitSets(Index items) : words_(padded_words(items)) {}

  [[nodiscard]] Index size() const { return static_cast<Index>(bits_.size() / words_); }
  [[nodiscard]] std::size_t words() const { return words_; }
  const Word* operator[](Index set) const { return bits_.data() + words_ * set; }

  void add(Span members) {
    bits_.resize(bits_.size() + words_);
    for (const Index item : members) set_bit(&bits_[bits_.size() - words_], item);
  }
  void clear() { bits_.clear(); }

 private:
  std::size_t words_;
  std::vector<Word> bits_;
};

}  // namespace metricdim::hitting_set
