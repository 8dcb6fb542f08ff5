#pragma once

#include <array>
#include <string_view>

#include "metricdim/sequences.hpp"
#include "sequences/collisions.hpp"

namespace metricdim::sequences {

/// Turns the words of a space into letters and back.
class Alphabet {
 public:
  /// Throws unless the space makes sense, and is within the limits.
  explicit Alphabet(const SequenceSpace& space);

  [[nodiscard]] const Space& space() const { return space_; }

  /// Writes the letters of a word `stride` apart. Throws unless it is a word of the space, and
  /// names it and the `argument`.
  void read(std::string_view word, const char* argument, Letter* letters,
            std::size_t stride = 1) const {
    if (word.size() != static_cast<std::size_t>(space_.length)) refuse(word, argument);
    Letter all = 0;
    for (std::size_t p = 0; p < word.size(); ++p)
      all |= letters[stride * p] = codes_[static_cast<unsigned char>(word[p])];
    if (all >= max_letters) refuse(word, argument);
  }
  [[nodiscard]] Sequences read(const Words& words, const char* argument) const;
  [[nodiscard]] Words write(const Sequences& words) const;

 private:
  [[noreturn]] void refuse(std::string_view word, const char* argument) const;

  const std::string letters_;
  const Space space_;
  /// For each character. `max_letters` stands for one that is no letter.
  std::array<Letter, UINT8_MAX + 1> codes_{};
};

}  // namespace metricdim::sequences
