// Meeting in the middle (Horowitz and Sahni, 1974): one term is chosen for each position so that
// they add up to a target. The sums of the left half are matched with those of the right, one
// residue class at a time, which keeps the memory small (Schroeppel and Shamir, 1981).
//
// A term is a vector over the landmarks, held as a linear hash. Equal sums have equal hashes, so
// none is missed, and each match is checked on the words themselves.
#include <utility>

#include "sequences/collisions.hpp"
#include "support/work.hpp"

namespace metricdim::sequences {
namespace {

/// Sums of a residue class, and sums that are stored for a half. Both stay in a core's cache.
constexpr double class_sums = 1 << 14;
constexpr std::size_t max_stored_sums = 1 << 19;
/// With more classes, each would have too few of the stored sums to repay looking it up.
constexpr double max_classes = 1 << 15;
/// Bits of the filter for each sum, as a power of two.
constexpr int filter_bits_per_sum = 5;

/// What a position may hold: a letter of one word, or of each of two.
struct Term {
  Word hash = 0;
  Letter first = 0;
  Letter second = 0;
};
using Terms = std::vector<std::vector<Term>>;

/// The sums of some positions, as those of a few `outer` ones plus those of the `inner` ones, which
/// are stored by their residues.
class Half {
 public:
  /// Each sum is `start` plus `sign` times its terms. `classes` is a power of two.
  Half(const Terms& terms, Indices positions, Word start, Word sign, std::size_t classes)
      : terms_(terms), positions_(std::move(positions)), mask_(classes - 1), outer_{start} {
    std::vector<Word> inner{0};
    for (const Index position : positions_) {
      const bool is_inner = outer_.size() == 1 && position != positions_.back() &&
                            inner.size() * terms[position].size() <= max_stored_sums;
      std::vector<Word>& sums = is_inner ? inner : outer_;
      std::vector<Word> longer;
      longer.reserve(sums.size() * terms[position].size());
      for (const Term& term : terms[position]) {
        for (const Word sum : sums) longer.push_back(sum + sign * term.hash);
      }
      sums = std::move(longer);
    }
    starts_.assign(classes + 2, 0);
    for (const Word sum : inner) ++starts_[(sum & mask_) + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    hashes_.resize(inner.size());
    choices_.resize(inner.size());
    for (Index choice = 0; choice < length(inner); ++choice) {
      const Index at = starts_[(inner[choice] & mask_) + 1]++;
      hashes_[at] = inner[choice];
      choices_[at] = choice;
    }
  }

  /// Calls `visit(hash, outer, inner)` for the sums of a class, and `goes_on()` now and then.
  template <class Visit, class GoesOn>
  void for_each(Word residue, Visit&& visit, GoesOn&& goes_on) const {
    for (std::size_t outer = 0; outer < outer_.size(); ++outer) {
      const Word base = outer_[outer];
      const Index* const range = &starts_[(residue - base) & mask_];
      const Index end = range[1];
      for (Index at = range[0]; at < end; ++at) visit(base + hashes_[at], outer, at);
      if (!goes_on(end - range[0])) return;
    }
  }

  /// Writes the letters of a sum into a pair of words.
  void spell(std::size_t outer, Index inner, Sequence& pair) const {
    std::size_t choice = outer * hashes_.size() + choices_[inner];
    for (const Index position : positions_) {
      const Term& term = terms_[position][choice % terms_[position].size()];
      choice /= terms_[position].size();
      pair[position] = term.first;
      pair[terms_.size() + position] = term.second;
    }
  }

 private:
  const Terms& terms_;
  const Indices positions_;
  const Word mask_;
  std::vector<Word> outer_;
  std::vector<Word> hashes_;
  Indices choices_;
  Indices starts_;
};

/// Whether to list a pair of words, which it may change. `is_mirrored` says that the search also
/// meets the pair the other way round.
using Accept = std::function<bool(Sequence& pair, bool is_mirrored)>;

/// Matches the sums of one residue class. A filter of the left's hashes lets few of the right's
/// through, and the left's are then looked up among those.
class Matcher {
 public:
  Matcher(const Half& left, const Half& right, Word residue, int bits, Context& context)
      : left_(left), right_(right), residue_(residue), bits_(bits), context_(context) {}

  /// `meet(outer, inner)` gets the left sum once the right one is spelt, and returns whether to go
  /// on.
  template <class Meet>
  void run(Sequence& pair, Meet&& meet) {
    const int shift = word_bits - bits_ - filter_bits_per_sum;
    std::vector<Word> filter(ceil_div(bit(bits_ + filter_bits_per_sum), word_bits), 0);
    Word* const seen = filter.data();
    left_.for_each(
        residue_, [=](Word hash, std::size_t, Index) { set_bit(seen, hash >> shift); },
        [&](Index sums) { return goes_on(sums); });
    right_.for_each(
        residue_,
        [&](Word hash, std::size_t outer, Index inner) {
          if (test_bit(seen, hash >> shift)) passed_.push_back({hash, outer, inner});
        },
        [&](Index sums) {
          if (passed_.size() >= max_stored_sums) look_up(pair, meet);
          return goes_on(sums);
        });
    look_up(pair, meet);
  }

 private:
  struct Passed {
    Word hash;
    std::size_t outer;
    Index inner;
    /// The one before it with the same slot.
    Index next = none;
  };

  bool goes_on(Index sums) {
    if ((unchecked_ += sums + 1) > max_stored_sums) {
      unchecked_ = 0;
      context_.checkpoint();
    }
    return !is_done_;
  }

  template <class Meet>
  void look_up(Sequence& pair, Meet&& meet) {
    if (passed_.empty() || is_done_) return;
    const int shift = word_bits - bits_;
    Indices last(bit(bits_), none);
    for (Index i = 0; i < length(passed_); ++i)
      passed_[i].next = std::exchange(last[passed_[i].hash >> shift], i);
    left_.for_each(
        residue_,
        [&](Word hash, std::size_t outer, Index inner) {
          for (Index i = last[hash >> shift]; i != none && !is_done_; i = passed_[i].next) {
            if (passed_[i].hash != hash) continue;
            right_.spell(passed_[i].outer, passed_[i].inner, pair);
            left_.spell(outer, inner, pair);
            is_done_ = !meet();
          }
        },
        [&](Index sums) { return goes_on(sums); });
    passed_.clear();
  }

  const Half& left_;
  const Half& right_;
  const Word residue_;
  const int bits_;
  Context& context_;
  std::vector<Passed> passed_;
  std::size_t unchecked_ = 0;
  bool is_done_ = false;
};

/// If the terms `have_negatives` and the target is 0, half of the classes mirror the others.
Listing meet(const Terms& terms, Word target, bool have_negatives, Index limit, Context& context,
             const Accept& accept) {
  Indices positions[2];
  double sizes[2] = {1, 1};
  for (const Index p :
       sorted_by(all_indices(length(terms)), [&](Index i) { return -length(terms[i]); })) {
    const int half = sizes[0] < sizes[1] ? 0 : 1;
    positions[half].push_back(p);
    sizes[half] *= length(terms[p]);
  }
  const auto classes = static_cast<Index>(
      bit(bit_width(static_cast<Word>(std::min(sizes[1] / class_sums, max_classes)))));
  const Half left(terms, positions[0], 0, 1, classes);
  const Half right(terms, positions[1], target, ~Word{0}, classes);
  const int bits = bit_width(static_cast<Word>(sizes[0] / classes) + 1);
  const double work_each = work::setup + work::step / 2 * (2 * sizes[0] + sizes[1]) / classes;
  const auto match_class = [&](Index residue) {
    Listing listing{{}, true, work_each};
    Sequence pair(2 * terms.size());
    Matcher(left, right, residue, bits, context).run(pair, [&] {
      listing.work += work::setup;
      if (accept(pair, 2 * residue % classes == 0)) listing.found.push_back(pair);
      return length(listing.found) < limit;
    });
    return listing;
  };
  return list_in_waves(have_negatives ? classes / 2 + 1 : classes, work_each, limit, context,
                       match_class);
}

/// For each position and letter, the hash of the landmarks that have it.
std::vector<std::vector<Word>> cell_hashes(const Space& space, const Sequences& landmarks) {
  std::vector<std::vector<Word>> hashes(space.length, std::vector<Word>(space.letters, 0));
  for (Index i = 0; i < length(landmarks); ++i) {
    for (Index p = 0; p < space.length; ++p) hashes[p][landmarks[i][p]] += scramble(i);
  }
  return hashes;
}

}  // namespace

Listing collisions_by_halves(const Space& space, const Sequences& landmarks, Index limit,
                             Context& context) {
  const std::vector<std::vector<Word>> hashes = cell_hashes(space, landmarks);
  Terms terms(space.length, {Term{}});
  for (Index p = 0; p < space.length; ++p) {
    for (Letter first = 0; first < space.letters; ++first) {
      for (Letter second = 0; second < space.letters; ++second) {
        if (first != second)
          terms[p].push_back({hashes[p][first] - hashes[p][second], first, second});
      }
    }
  }
  return meet(terms, 0, true, limit, context, [&](Sequence& pair, bool is_mirrored) {
    const auto middle = pair.begin() + space.length;
    if (!std::lexicographical_compare(pair.begin(), middle, middle, pair.end())) {
      if (is_mirrored) return false;
      std::rotate(pair.begin(), middle, pair.end());
    }
    return std::all_of(landmarks.begin(), landmarks.end(), [&](const Sequence& landmark) {
      return agreements(landmark, pair.data()) == agreements(landmark, &*middle);
    });
  });
}

Sequences words_with(const Space& space, const Sequences& landmarks, const Indices& wanted,
                     Index limit, Context& context) {
  const std::vector<std::vector<Word>> hashes = cell_hashes(space, landmarks);
  Word target = 0;
  for (Index i = 0; i < length(landmarks); ++i) target += wanted[i] * scramble(i);
  Terms terms(space.length);
  for (Index p = 0; p < space.length; ++p) {
    // A landmark that agrees nowhere rules out its letters, which leaves few of a large alphabet.
    Word allowed = low_bits(space.letters);
    for (Index i = 0; i < length(landmarks); ++i)
      allowed &= ~(wanted[i] == 0 ? bit(landmarks[i][p]) : 0);
    if (allowed == 0) return {};
    for_each_bit(allowed, 0, [&](Index letter) {
      terms[p].push_back({hashes[p][letter], static_cast<Letter>(letter)});
    });
  }
  Listing listing = meet(terms, target, false, limit, context, [&](Sequence& pair, bool) {
    return std::equal(landmarks.begin(), landmarks.end(), wanted.begin(),
                      [&](const Sequence& landmark, Index count) {
                        return agreements(landmark, pair.data()) == count;
                      });
  });
  for (Sequence& word : listing.found) word.resize(space.length);
  return std::move(listing.found);
}

}  // namespace metricdim::sequences
