#pragma once

#include "sequences/word_cover.hpp"

namespace metricdim::sequences {

/// Large neighbourhood search for a small resolving set of words. It lists all collisions of most
/// of the words, and chooses the others afresh to separate those. More words add no collision, so
/// a set that separates the whole list resolves.
class WordSearch {
 public:
  /// It starts from a large set, which is known to resolve.
  WordSearch(const Space& space, Random& random, Context& context);

  /// Finds a first small set. None has fewer than `bound` words.
  void start(Index bound);
  /// Spends about `allowed` operations on a smaller one, and stops at `bound`.
  void improve(double allowed, Index bound);

  /// Only a set that has been checked replaces it, so it stands if a call is cut short.
  [[nodiscard]] const Sequences& best() const { return best_; }
  /// Rough operations so far.
  double work = 0;

 private:
  Listing list(const Sequences& words, Index limit);
  /// Takes the cover for as long as it separates all, with a word less each time.
  void shrink(const Sequences& kept, WordCover& cover, double allowed, Index bound);

  const Space space_;
  Random& random_;
  Context& context_;
  Sequences best_;
  /// One word fewer than the best, with as few collisions as have been found.
  Sequences current_;
  Index released_ = 1;
  /// Of the collisions of a round.
  Index limit_;
};

}  // namespace metricdim::sequences
