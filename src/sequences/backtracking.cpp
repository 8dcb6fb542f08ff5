// Collisions by backtracking. Each of the two words has a *slot* at every position, and giving a
// slot a letter raises or lowers the balance of the landmarks that have it there. A landmark that
// is out of balance must be put right by an open slot of the word that is behind, so there are few
// branches. Once that word owes more than it has slots, one slot must serve two landmarks at once,
// and there are fewer still. A letter that has been tried is ruled out for the later branches.
#include <array>
#include <cmath>

#include "sequences/collisions.hpp"

namespace metricdim::sequences {
namespace {

/// Operations for a node of the tree.
constexpr double work_per_node = 100;

/// A set of letters for each position.
using Letters = std::array<Word, max_backtracked_length>;

/// The landmarks, by their letters.
struct Cells {
  Cells(const Space& own_space, const Sequences& landmarks)
      : space(own_space), letters_of(landmarks.size()) {
    Groups cells_of;
    Indices own(space.length);
    for (Index i = 0; i < length(landmarks); ++i) {
      for (Index p = 0; p < space.length; ++p) {
        letters_of[i][p] = bit(landmarks[i][p]);
        own[p] = p * space.letters + landmarks[i][p];
      }
      cells_of.add(own);
    }
    members = cells_of.transposed(space.length * space.letters);
    largest = members.largest().size();
  }

  const Space space;
  std::vector<Letters> letters_of;
  Groups members;
  Index largest = 0;
};

class Backtracker {
 public:
  Backtracker(const Cells& cells, Index limit, Context& context)
      : cells_(cells),
        length_(cells.space.length),
        limit_(limit),
        context_(context),
        balances_(cells.letters_of.size(), 0),
        pair_(std::size_t{2} * length_, 0) {
    for (Side& side : sides_) side.owed.resize(ceil_div(balances_.size(), word_bits));
  }

  /// The collisions whose words first differ at `position`, where the smaller has this letter.
  Listing from(Index position, Index letter) && {
    for (Side& side : sides_) {
      side.allowed.fill(low_bits(cells_.space.letters));
      side.open = low_bits(length_) & ~low_bits(position);
    }
    sides_[1].allowed[position] &= ~low_bits(letter);
    try_letter(0, position, letter);
    listing_.work = work_per_node * static_cast<double>(nodes_);
    return std::move(listing_);
  }

 private:
  /// One of the two words.
  struct Side {
    /// The positions that have no letter yet, and the letters that they may still get.
    Word open = 0;
    Letters allowed{};
    /// The landmarks that agree more with the other word, and by how much in all.
    std::vector<Word> owed;
    Index debt = 0;
  };

  /// What the open slots of a word can do for the landmarks that it owes.
  struct Offer {
    /// The letters that serve two or more.
    Letters doubles;
    /// The most that each slot can serve.
    std::array<Index, max_backtracked_length> most;
    Index total = 0;
    Index useful_slots = 0;
  };

  void shift(Span landmarks, Index side) {
    Side& own = sides_[side];
    Side& other = sides_[1 - side];
    const Index step = 1 - 2 * side;
    Index paid = 0;
    for (const Index landmark : landmarks) {
      const Index lead = step * (balances_[landmark] += step);
      paid += lead <= 0 ? 1 : 0;
      own.owed[landmark / word_bits] &= ~(lead == 0 ? bit(landmark) : 0);
      other.owed[landmark / word_bits] |= lead > 0 ? bit(landmark) : 0;
    }
    own.debt -= paid;
    other.debt += landmarks.size() - paid;
  }

  /// Searches on with this letter, and then rules it out.
  void try_letter(Index side, Index position, Index letter) {
    Side& own = sides_[side];
    Word& opposite = sides_[1 - side].allowed[position];
    const Word before = opposite;
    const Span landmarks = cells_.members[position * cells_.space.letters + letter];
    own.allowed[position] &= ~bit(letter);
    opposite &= ~bit(letter);
    own.open ^= bit(position);
    pair_[side * length_ + position] = static_cast<Letter>(letter);
    shift(landmarks, side);
    if (listing_.is_all) search(1 - side);
    shift(landmarks, 1 - side);
    pair_[side * length_ + position] = 0;
    own.open ^= bit(position);
    opposite = before;
  }

  /// Returns whether the debt can be paid.
  bool make_offer(const Side& side, Offer& offer) const {
    Index owed[word_bits];
    Index count = 0;
    // So large a debt is only counted.
    if (side.debt > word_bits) {
      offer.useful_slots = offer.total = side.debt;
      return side.debt <= cells_.largest * __builtin_popcountll(side.open);
    }
    for_each_bit(side.owed.data(), side.owed.size(), [&](Index id) { owed[count++] = id; });
    for_each_bit(side.open, 0, [&](Index p) {
      Word once = 0;
      Word twice = 0;
      Word thrice = 0;
      for (Index i = 0; i < count; ++i) {
        const Word letter = cells_.letters_of[owed[i]][p];
        thrice |= twice & letter;
        twice |= once & letter;
        once |= letter;
      }
      const Word allowed = side.allowed[p];
      const Index useful = (once & allowed) != 0 ? 1 : 0;
      offer.doubles[p] = twice & allowed;
      offer.most[p] =
          (thrice & allowed) != 0 ? cells_.largest : useful + (offer.doubles[p] != 0 ? 1 : 0);
      offer.total += offer.most[p];
      offer.useful_slots += useful;
    });
    return offer.total >= side.debt;
  }

  /// The word that is likelier to fail goes `first`.
  void search(Index first) {
    context_.checkpoint_every(nodes_);
    std::array<Offer, 2> offers;
    if (!make_offer(sides_[first], offers[first]) ||
        !make_offer(sides_[1 - first], offers[1 - first]))
      return;
    const std::array<Letters, 2> allowed{sides_[0].allowed, sides_[1].allowed};
    const auto excess = [&](Index side) { return sides_[side].debt - offers[side].useful_slots; };
    const auto slack = [&](Index side) { return offers[side].total - sides_[side].debt; };
    if (excess(0) > 0 || excess(1) > 0) {
      const Index side = excess(0) <= 0 || (excess(1) > 0 && slack(1) < slack(0)) ? 1 : 0;
      serve_two(side, offers[side]);
    } else if (sides_[0].debt + sides_[1].debt > 0) {
      const bool second = excess(1) < excess(0);
      serve_one(sides_[0].debt == 0 || (sides_[1].debt > 0 && second) ? 1 : 0);
    } else {
      go_on_from_balance();
    }
    for (const Index side : {0, 1}) sides_[side].allowed = allowed[side];
  }

  void serve_two(Index side, Offer& offer) {
    for (Word open = sides_[side].open; open != 0 && offer.total >= sides_[side].debt;
         open &= open - 1) {
      const Index p = lowest_bit(open);
      for_each_bit(offer.doubles[p], 0, [&](Index letter) { try_letter(side, p, letter); });
      offer.total -= std::max(offer.most[p] - 1, 0);
    }
  }

  /// Takes the landmark that the fewest slots can serve.
  void serve_one(Index side) {
    const Side& own = sides_[side];
    Index chosen = none;
    Index fewest = length_ + 1;
    for_each_bit(own.owed.data(), own.owed.size(), [&](Index landmark) {
      Index ways = 1 - std::abs(balances_[landmark]);
      for_each_bit(own.open, 0, [&](Index p) {
        ways += (own.allowed[p] & cells_.letters_of[landmark][p]) != 0 ? 1 : 0;
      });
      if (ways >= fewest) return;
      fewest = ways;
      chosen = landmark;
    });
    for (Word open = own.open; fewest > 0; open &= open - 1) {
      const Index p = lowest_bit(open);
      const Word letter = own.allowed[p] & cells_.letters_of[chosen][p];
      if (letter == 0) continue;
      try_letter(side, p, lowest_bit(letter));
      --fewest;
    }
  }

  /// A position with one letter needs its other. If there is none this is a collision, and any
  /// other at the open positions adds up with it to a further one.
  void go_on_from_balance() {
    const Word halves = sides_[0].open ^ sides_[1].open;
    if (halves == 0) {
      listing_.found.push_back(pair_);
      listing_.is_all = length(listing_.found) < limit_;
    }
    const Word positions = halves != 0 ? bit(lowest_bit(halves)) : sides_[0].open;
    const Index side = (sides_[0].open & positions) != 0 ? 0 : 1;
    for_each_bit(positions, 0, [&](Index p) {
      for_each_bit(sides_[side].allowed[p], 0, [&](Index letter) { try_letter(side, p, letter); });
    });
  }

  const Cells& cells_;
  const Index length_;
  const Index limit_;
  Context& context_;
  /// For each landmark, its agreements with the first word less those with the second.
  Indices balances_;
  std::array<Side, 2> sides_;
  Sequence pair_;
  std::size_t nodes_ = 0;
  Listing listing_;
};

}  // namespace

Listing collisions_by_backtracking(const Space& space, const Sequences& landmarks, Index limit,
                                   Context& context) {
  const Cells cells(space, landmarks);
  const Index roots = space.letters - 1;
  const double work_each = work_per_node * std::pow(space.length, space.length / 2.0);
  return list_in_waves(space.length * roots, work_each, limit, context, [&](Index task) {
    // Collisions at the last positions alone are the quickest to find.
    return Backtracker(cells, limit, context).from(space.length - 1 - task / roots, task % roots);
  });
}

}  // namespace metricdim::sequences
