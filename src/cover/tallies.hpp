#pragma once

#include <vector>

#include "cover/bit_sets.hpp"
#include "support/context.hpp"

// Two ways to count the chosen members of each need, for the local search. When an item comes or
// goes, both tell `events` of each need that is at or below its demand before or after:
//   lean(need, item, sign)  the chosen `item` begins (+1) or ceases (-1) to be one the need relies
//   on met(need), unmet(need)  the need reaches its demand, or falls below it
// A chosen item is relied on by each of its needs that has none to spare.
namespace metricdim::cover {

/// A count for each need, and a list of needs for each item. A change costs its neighbourhood.
class ListTally {
 public:
  ListTally(Index items, Index /*most_chosen*/, Context& /*context*/)
      : needs_of_(items), is_chosen_(items, 0) {}

  /// Returns the chosen members less the demand.
  Index add_need(Span members, Index demand) {
    Count count{-demand, 0, demand == 1};
    for (const Index item : members) {
      needs_of_[item].push_back(length(counts_));
      count.surplus += is_chosen_[item];
      count.chosen_xor ^= is_chosen_[item] != 0 ? item : 0;
    }
    members_.add(members);
    counts_.push_back(count);
    return count.surplus;
  }
  void forget_needs() {
    members_.clear();
    counts_.clear();
    for (Indices& needs : needs_of_) needs.clear();
  }

  [[nodiscard]] bool is_chosen(Index item) const { return is_chosen_[item] != 0; }

  template <class Visit>
  void for_each_member(Index need, Visit&& visit) {
    work += members_[need].size();
    for (const Index item : members_[need]) visit(item);
  }

  /// For a need with none to spare.
  template <class Visit>
  void for_each_chosen(Index need, Visit&& visit) {
    if (counts_[need].wants_one) {
      if (counts_[need].surplus == 0) visit(counts_[need].chosen_xor);
      return;
    }
    for_each_member(need, [&](Index item) {
      if (is_chosen(item)) visit(item);
    });
  }

  template <class Events>
  void choose(Index item, Events& events) {
    for (const Index need : needs_of_[item]) {
      Count& count = counts_[need];
      if (count.surplus == 0) {
        for_each_chosen(need, [&](Index other) { events.lean(need, other, -1); });
      } else if (count.surplus < 0) {
        events.lean(need, item, 1);
        if (count.surplus == -1) events.met(need);
      }
      ++count.surplus;
      count.chosen_xor ^= item;
    }
    is_chosen_[item] = 1;
    work += work_per_need * length(needs_of_[item]);
  }

  template <class Events>
  void release(Index item, Events& events) {
    is_chosen_[item] = 0;
    for (const Index need : needs_of_[item]) {
      Count& count = counts_[need];
      --count.surplus;
      count.chosen_xor ^= item;
      if (count.surplus == 0) {
        for_each_chosen(need, [&](Index other) { events.lean(need, other, 1); });
      } else if (count.surplus == -1) {
        events.unmet(need);
      }
    }
    work += work_per_need * length(needs_of_[item]);
  }

  /// Gives each member of `need` the total weight of the `unmet` needs that hold it.
  void weigh(Index need, Span unmet, const Indices& weights, Indices& gains) {
    for (const Index item : members_[need]) gains[item] = 0;
    for (const Index other : unmet) {
      // Other items' gains are never read, so they may wrap around.
      const auto weight = static_cast<std::uint32_t>(weights[other]);
      for_each_member(other, [&](Index item) {
        gains[item] = static_cast<Index>(static_cast<std::uint32_t>(gains[item]) + weight);
      });
    }
  }

  /// Rough operations, which the caller resets.
  double work = 0;

 private:
  static constexpr double work_per_need = 7;

  struct Count {
    Index surplus;
    /// Names the chosen member, while there is just one.
    Index chosen_xor;
    bool wants_one;
  };

  Groups members_;
  std::vector<Indices> needs_of_;
  std::vector<Count> counts_;
  std::vector<char> is_chosen_;
};

/// Bit-sliced counts, 64 needs to a word, for needs that hold a fair share of all items.
class BitTally {
 public:
  /// No need may ask for more than `most_chosen`, and no more may be chosen.
  BitTally(Index items, Index most_chosen, Context& context)
      : kernels_(context.kernels()),
        members_(items),
        items_(members_.words() * word_bits),
        planes_(bit_width(most_chosen) + 1),
        chosen_(members_.words()) {}

  Index add_need(Span members, Index demand) {
    const Index need = members_.size();
    if (need % word_bits == 0) {
      counts_.resize(counts_.size() + planes_);
      needs_of_.resize(needs_of_.size() + items_);
    }
    Word* const block = &needs_of_[items_ * (need / word_bits)];
    for (const Index item : members) block[item] |= bit(need);
    members_.add(members);
    const Index surplus =
        kernels_.count_common(members_[need], chosen_.data(), chosen_.size()) - demand;
    Word* const counts = &counts_[counts_.size() - planes_];
    for (int p = 0; p < planes_; ++p) counts[p] |= ((surplus >> p) & 1) != 0 ? bit(need) : 0;
    owners_.push_back(demand == 1 ? none : many);
    if (demand == 1 && surplus == 0) find_owner(need);
    work += work_per_member * members.size();
    return surplus;
  }
  void forget_needs() {
    members_.clear();
    counts_.clear();
    needs_of_.clear();
    owners_.clear();
  }

  [[nodiscard]] bool is_chosen(Index item) const { return test_bit(chosen_.data(), item); }

  template <class Visit>
  void for_each_member(Index need, Visit&& visit) {
    for_each_bit(members_[need], members_.words(), [&](Index item) {
      work += work_per_member;
      visit(item);
    });
  }

  template <class Visit>
  void for_each_chosen(Index need, Visit&& visit) {
    if (owners_[need] != many) {
      if (owners_[need] != none) visit(owners_[need]);
      return;
    }
    for (std::size_t word = 0; word < chosen_.size(); ++word) {
      for_each_bit(members_[need][word] & chosen_[word], word * word_bits, visit);
    }
    work += 2.0 * length(chosen_);
  }

  template <class Events>
  void choose(Index item, Events& events) {
    for_each_block(item, [&](std::size_t first, Word* counts, Word carry) {
      const Word touched = carry;
      const Word short_before = touched & counts[planes_ - 1];
      for_each_bit(touched & zeros(counts), first, [&](Index need) {
        for_each_chosen(need, [&](Index other) { events.lean(need, other, -1); });
        work += work_per_release;
      });
      for (int p = 0; p < planes_; ++p) {
        counts[p] ^= carry;
        carry &= ~counts[p];
      }
      for_each_bit(short_before, first, [&](Index need) {
        events.lean(need, item, 1);
        if (owners_[need] == none) owners_[need] = item;
        if ((counts[planes_ - 1] & bit(need)) == 0) events.met(need);
      });
    });
    set_bit(chosen_.data(), item);
  }

  template <class Events>
  void release(Index item, Events& events) {
    clear_bit(chosen_.data(), item);
    for_each_block(item, [&](std::size_t first, Word* counts, Word borrow) {
      const Word touched = borrow;
      const Word short_before = counts[planes_ - 1];
      for (int p = 0; p < planes_; ++p) {
        counts[p] ^= borrow;
        borrow &= counts[p];
      }
      for_each_bit(counts[planes_ - 1] & ~short_before, first, [&](Index need) {
        if (owners_[need] != many) owners_[need] = none;
        events.unmet(need);
      });
      for_each_bit(touched & zeros(counts), first, [&](Index need) {
        if (owners_[need] != many) find_owner(need);
        for_each_chosen(need, [&](Index other) { events.lean(need, other, 1); });
      });
    });
  }

  void weigh(Index /*need*/, Span unmet, const Indices& weights, Indices& gains) {
    gains.assign(items_, 0);
    for (const Index need : unmet) {
      kernels_.add_weight(members_[need], members_.words(), weights[need], gains.data());
    }
    work += (unmet.size() + 1.0) * static_cast<double>(items_) / items_per_operation;
  }

  double work = 0;

 private:
  /// The owner of a need that asks for more than one.
  static constexpr Index many = -2;
  // Operations, as measured.
  static constexpr double work_per_member = 3;
  static constexpr double work_per_release = 14;
  static constexpr double items_per_operation = 8;
  static constexpr double work_per_block = 30;
  static constexpr double work_per_event = 34;

  template <class Visit>
  void for_each_block(Index item, Visit&& visit) {
    const std::size_t blocks = counts_.size() / planes_;
    for (std::size_t i = 0; i < blocks; ++i) {
      visit(i * word_bits, &counts_[i * planes_], needs_of_[items_ * i + item]);
    }
    work += work_per_block * static_cast<double>(blocks);
  }

  [[nodiscard]] Word zeros(const Word* counts) const {
    Word any = 0;
    for (int p = 0; p < planes_; ++p) any |= counts[p];
    return ~any;
  }

  void find_owner(Index need) {
    const Word* const set = members_[need];
    std::size_t word = 0;
    while ((set[word] & chosen_[word]) == 0) ++word;
    owners_[need] = static_cast<Index>(word * word_bits) + lowest_bit(set[word] & chosen_[word]);
    work += work_per_event + static_cast<double>(word);
  }

  const Kernels& kernels_;
  BitSets members_;
  const std::size_t items_;
  const int planes_;
  /// For each block of 64 needs, a word for each item.
  std::vector<Word> needs_of_;
  /// For each block, the planes of the chosen members less the demand, in two's complement.
  std::vector<Word> counts_;
  /// The chosen member of a need that asks for one, while there is just one.
  Indices owners_;
  std::vector<Word> chosen_;
};

}  // namespace metricdim::cover
