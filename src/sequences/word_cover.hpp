#pragma once

#include "sequences/collisions.hpp"
#include "support/random.hpp"

namespace metricdim::sequences {

/// A few words that are to separate a list of collisions: a hitting set, whose items are too many
/// to list. So a local search changes one letter at a time, and makes the collisions that it keeps
/// missing weigh more (the breakout method: Morris, 1993).
class WordCover {
 public:
  WordCover(const Space& space, const Sequences& collisions, Random& random, Context& context);

  /// Adds a word, and `remove` the one that alone separates the fewest.
  void add(const Sequence& word);
  void remove();
  /// Spends about `allowed` operations, or less if nothing is left. It keeps the best words seen.
  void improve(double allowed);

  [[nodiscard]] const Sequences& words() const { return words_; }
  [[nodiscard]] Index missed() const { return missed_; }
  /// Rough operations so far.
  double work = 0;

 private:
  /// A collision that no other word separates.
  struct Critical {
    Index id;
    /// The word's agreements with the first of the two, less those with the second.
    Index balance;
  };

  /// Brings the flags of a word up to date.
  void flag(Index word);
  [[nodiscard]] std::vector<Critical> critical_for(Index word);
  /// Gives a position its best letter. Returns whether that is better than the last.
  bool choose_letter(Sequence& word, Index position, std::vector<Critical>& critical);

  const Space space_;
  const Sequences& collisions_;
  Random& random_;
  Context& context_;
  /// The letters of the collisions, position by position, in blocks that the compiler vectorises.
  std::vector<Letter> columns_;
  std::size_t padded_;
  Indices weights_;
  Sequences words_;
  /// For each word whether it separates a collision, and for each collision how many words do.
  std::vector<std::vector<std::uint8_t>> separates_;
  Indices separators_;
  Index missed_;
};

}  // namespace metricdim::sequences
