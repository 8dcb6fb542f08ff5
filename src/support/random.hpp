#pragma once

#include <utility>

#include "support/bits.hpp"
#include "support/indices.hpp"

namespace metricdim {

/// SplitMix64. The standard distributions differ between libraries, and a seed must not.
class Random {
 public:
  explicit Random(Word seed, Word stream = 0) : state_(scramble(scramble(seed) ^ stream)) {}

  Word next() { return scramble(state_ += 0x9e3779b97f4a7c15U); }

  /// Uniform on 0, ..., limit - 1.
  template <class Integer>
  Integer below(Integer limit) {
    const Word mask = low_bits(bit_width(static_cast<Word>(limit) - 1));
    Word value = next() & mask;
    while (value >= static_cast<Word>(limit)) value = next() & mask;
    return static_cast<Integer>(value);
  }

  Index choose(Span ids) { return ids[below(ids.size())]; }

  /// Removes a uniform id from `ids` and returns it.
  Index take(Indices& ids) {
    std::swap(ids[below(ids.size())], ids.back());
    const Index id = ids.back();
    ids.pop_back();
    return id;
  }

  template <class Value>
  void shuffle(std::vector<Value>& ids) {
    for (std::size_t left = ids.size(); left > 1; --left)
      std::swap(ids[left - 1], ids[below(left)]);
  }

 private:
  Word state_;
};

}  // namespace metricdim
