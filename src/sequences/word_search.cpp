#include "sequences/word_search.hpp"

#include "support/fail.hpp"
#include "support/work.hpp"

namespace metricdim::sequences {
namespace {

// Halved or doubled, these changed no size on seven spaces, beyond what seeds do.

/// Collisions that are listed for the first set, and in a round. A round lists more, up to the
/// last, only if releasing one word leaves too many.
constexpr Index first_collisions = 500;
constexpr Index round_collisions = 2000;
constexpr Index max_collisions = 1 << 20;
/// About how many times as many collisions a word less leaves.
constexpr Index growth_per_word = 3;

double covering_work(const Listing& listing) {
  return listing.work / 4 + work::setup * length(listing.found);
}

/// One word, and all that differ from it in one letter. Its distances give each letter away.
Sequences star_of(const Space& space) {
  Sequences words(1, Sequence(space.length, 0));
  for (Index p = 0; p < space.length; ++p) {
    for (Index letter = 1; letter < space.letters; ++letter) {
      words.push_back(words[0]);
      words.back()[p] = static_cast<Letter>(letter);
    }
  }
  return words;
}

/// Random words, in which each position uses its letters equally often. That leaves far fewer
/// collisions than words that are random throughout.
Sequences even_words(const Space& space, Index size, Random& random) {
  Sequences words(size, Sequence(space.length));
  Indices letters = all_indices(space.letters);
  Indices order = all_indices(size);
  for (Index p = 0; p < space.length; ++p) {
    random.shuffle(letters);
    random.shuffle(order);
    for (Index i = 0; i < size; ++i)
      words[order[i]][p] = static_cast<Letter>(letters[i % space.letters]);
  }
  return words;
}

}  // namespace

WordSearch::WordSearch(const Space& space, Random& random, Context& context)
    : space_(space),
      random_(random),
      context_(context),
      best_(star_of(space)),
      limit_(round_collisions) {}

Listing WordSearch::list(const Sequences& words, Index limit) {
  Listing listing = collisions(space_, words, limit, context_);
  work += listing.work;
  return listing;
}

void WordSearch::shrink(const Sequences& kept, WordCover& cover, double allowed, Index bound) {
  Sequences smallest = best_;
  for (;; cover.remove()) {
    cover.improve(allowed);
    current_ = kept;
    current_.insert(current_.end(), cover.words().begin(), cover.words().end());
    if (cover.missed() > 0) break;
    if (current_.size() < smallest.size()) smallest = current_;
    if (length(smallest) <= bound || cover.words().empty()) {
      current_.pop_back();
      break;
    }
  }
  work += cover.work;
  if (smallest.size() == best_.size()) return;
  if (!list(smallest, 1).found.empty())
    fail_internally("a set of ", smallest.size(), " words failed its final check");
  best_ = std::move(smallest);
}

void WordSearch::start(Index bound) {
  // Bisection finds the fewest words of an even set whose collisions can be listed.
  Sequences kept = best_;
  Listing listing;
  for (Index too_few = bound - 1; too_few + 1 < length(kept);) {
    const Index size = (too_few + length(kept)) / 2;
    Sequences some = even_words(space_, size, random_);
    Listing next = list(some, first_collisions);
    if (!next.is_all) {
      too_few = size;
      continue;
    }
    kept = std::move(some);
    listing = std::move(next);
    if (listing.found.empty()) best_ = kept;
  }
  WordCover cover(space_, listing.found, random_, context_);
  while (cover.missed() > 0) {
    cover.add(even_words(space_, 1, random_)[0]);
    cover.improve(work::setup * length(listing.found));
  }
  released_ = std::max(length(cover.words()) - 1, 1);
  shrink(kept, cover, covering_work(listing), bound);
}

void WordSearch::improve(double allowed, Index bound) {
  for (const double end = work + allowed; work < end && length(best_) > bound;) {
    random_.shuffle(current_);
    released_ = std::clamp(released_, 1, length(current_));
    const Sequences kept(current_.begin(), current_.end() - released_);
    const Listing listing = list(kept, limit_);
    if (!listing.is_all) {
      if (--released_ == 0) limit_ = std::min(2 * limit_, max_collisions);
      continue;
    }
    WordCover cover(space_, listing.found, random_, context_);
    for (auto word = current_.end() - released_; word != current_.end(); ++word) cover.add(*word);
    shrink(kept, cover, covering_work(listing), bound);
    released_ += growth_per_word * length(listing.found) < limit_ ? 1 : 0;
  }
}

}  // namespace metricdim::sequences
