#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "support/context.hpp"
#include "support/indices.hpp"

// Two words are equally far from a landmark if they agree with it at equally many positions. Where
// they agree with each other nothing depends on the letter, so a *collision* is a choice of "equal"
// or of two different letters, at each position, that balances every landmark (Laird, Tillquist,
// Becker and Lladser, 2020). A set resolves exactly if it has none.
namespace metricdim::sequences {

/// Its place in the alphabet.
using Letter = std::uint8_t;
using Sequence = std::vector<Letter>;
using Sequences = std::vector<Sequence>;

/// The letters of a position fit the bits of a `Word`.
inline constexpr Index max_letters = word_bits;

/// Backtracking takes up to minutes at this length, and 40 times as long for each position more.
inline constexpr Index max_backtracked_length = 9;

struct Space {
  Index letters = 0;
  Index length = 0;
};

/// The positions at which two words have the same letter.
inline Index agreements(const Sequence& word, const Letter* other) {
  Index count = 0;
  for (std::size_t p = 0; p < word.size(); ++p) count += word[p] == other[p] ? 1 : 0;
  return count;
}

/// What a search for sequences gives.
struct Listing {
  Sequences found;
  /// Otherwise there are at least as many as the limit.
  bool is_all = true;
  double work = 0;
};

/// Lists collisions until it has `limit`. Each is two words end to end, the smaller first, with the
/// letter 0 where they agree. The listing does not depend on the threads.
Listing collisions(const Space& space, const Sequences& landmarks, Index limit, Context& context);

/// Its two methods. Backtracking suits many letters, and meeting in the middle few.
Listing collisions_by_backtracking(const Space& space, const Sequences& landmarks, Index limit,
                                   Context& context);
Listing collisions_by_halves(const Space& space, const Sequences& landmarks, Index limit,
                             Context& context);

/// Whether one of them ends within minutes.
bool is_checkable(const Space& space);

/// Up to `limit` words that agree with each landmark at the `wanted` number of positions.
Sequences words_with(const Space& space, const Sequences& landmarks, const Indices& wanted,
                     Index limit, Context& context);

/// Joins the listings of `run(task)` in their order, and stops once they reach the limit. A task
/// takes about `work_each`.
Listing list_in_waves(Index tasks, double work_each, Index limit, Context& context,
                      const std::function<Listing(Index task)>& run);

}  // namespace metricdim::sequences
