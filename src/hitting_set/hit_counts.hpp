#pragma once

#include <vector>

#include "hitting_set/bit_sets.hpp"
#include "support/context.hpp"
#include "support/work.hpp"

// Two layouts of the number of chosen members of each constraint, for the local search. A chosen
// item is *critical* for a constraint that has no more chosen members than its demand. When an item
// is chosen or released, both layouts call these on `events`:
// - `critical(constraint, item, sign)`: the item becomes (+1) or stops being (-1) critical for it.
// - `met(constraint)` and `unmet(constraint)`: it reaches its demand, or falls below it.
namespace metricdim::hitting_set {

/// A count for each constraint, and a list of constraints for each item. A change takes a step for
/// each constraint of the item.
class ListCounts {
 public:
  ListCounts(Index items, Index /*most_chosen*/, Context& /*context*/)
      : constraints_of_(items), is_chosen_(items, 0) {}

  /// Returns the chosen members less the demand.
  Index add_constraint(Span members, Index demand) {
    Count count{-demand, 0, demand == 1};
    for (const Index item : members) {
      constraints_of_[item].push_back(length(counts_));
      count.surplus += is_chosen_[item];
      count.chosen_xor ^= is_chosen_[item] != 0 ? item : 0;
    }
    members_.add(members);
    counts_.push_back(count);
    return count.surplus;
  }
  void forget_constraints() {
    members_.clear();
    counts_.clear();
    for (Indices& constraints : constraints_of_) constraints.clear();
  }

  [[nodiscard]] bool is_chosen(Index item) const { return is_chosen_[item] != 0; }

  template <class Visit>
  void for_each_member(Index constraint, Visit&& visit) {
    work += members_[constraint].size();
    for (const Index item : members_[constraint]) visit(item);
  }

  /// Only for a constraint with no more chosen members than its demand.
  template <class Visit>
  void for_each_chosen(Index constraint, Visit&& visit) {
    if (counts_[constraint].wants_one) {
      if (counts_[constraint].surplus == 0) visit(counts_[constraint].chosen_xor);
      return;
    }
    for_each_member(constraint, [&](Index item) {
      if (is_chosen(item)) visit(item);
    });
  }

  template <class Events>
  void choose(Index item, Events& events) {
    for (const Index constraint : constraints_of_[item]) {
      Count& count = counts_[constraint];
      if (count.surplus == 0) {
        for_each_chosen(constraint, [&](Index other) { events.critical(constraint, other, -1); });
      } else if (count.surplus < 0) {
        events.critical(constraint, item, 1);
        if (count.surplus == -1) events.met(constraint);
      }
      ++count.surplus;
      count.chosen_xor ^= item;
    }
    is_chosen_[item] = 1;
    work += work::step * length(constraints_of_[item]);
  }

  template <class Events>
  void release(Index item, Events& events) {
    is_chosen_[item] = 0;
    for (const Index constraint : constraints_of_[item]) {
      Count& count = counts_[constraint];
      --count.surplus;
      count.chosen_xor ^= item;
      if (count.surplus == 0) {
        for_each_chosen(constraint, [&](Index other) { events.critical(constraint, other, 1); });
      } else if (count.surplus == -1) {
        events.unmet(constraint);
      }
    }
    work += work::step * length(constraints_of_[item]);
  }

  /// Gives each member of `constraint` the total weight of the `unmet` constraints that hold it.
  void weigh(Index constraint, Span unmet, const Indices& weights, Indices& gains) {
    for (const Index item : members_[constraint]) gains[item] = 0;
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
  struct Count {
    Index surplus;
    /// The exclusive or of the chosen members, which names the member while there is just one.
    Index chosen_xor;
    bool wants_one;
  };

  Groups members_;
  std::vector<Indices> constraints_of_;
  std::vector<Count> counts_;
  std::vector<char> is_chosen_;
};

/// Bit-sliced counts, for wide constraints. A change takes a few steps for every 64 constraints.
/// By distance, a swap is 2 to 3.3 times as fast as with `ListCounts` on small worlds of 3,500 to
/// 5,000 vertices, and no faster on small graphs. On minnesota by adjacency, whose constraints are
/// narrow, it is 9 times as slow.
class BitCounts {
 public:
  /// No constraint may ask for more than `most_chosen`, and no more may be chosen.
  BitCounts(Index items, Index most_chosen, Context& context)
      : kernels_(context.kernels()),
        members_(items),
        items_(members_.words() * word_bits),
        planes_(bit_width(most_chosen) + 1),
        chosen_(members_.words()) {}

  Index add_constraint(Span members, Index demand) {
    const Index constraint = members_.size();
    if (constraint % word_bits == 0) {
      counts_.resize(counts_.size() + planes_);
      constraints_of_.resize(constraints_of_.size() + items_);
    }
    Word* const block = &constraints_of_[items_ * (constraint / word_bits)];
    for (const Index item : members) block[item] |= bit(constraint);
    members_.add(members);
    const Index surplus =
        kernels_.count_common(members_[constraint], chosen_.data(), chosen_.size()) - demand;
    Word* const counts = &counts_[counts_.size() - planes_];
    for (int p = 0; p < planes_; ++p) counts[p] |= ((surplus >> p) & 1) != 0 ? bit(constraint) : 0;
    owners_.push_back(demand == 1 ? none : many);
    if (demand == 1 && surplus == 0) find_owner(constraint);
    work += work::step / 2 * members.size();
    return surplus;
  }
  void forget_constraints() {
    members_.clear();
    counts_.clear();
    constraints_of_.clear();
    owners_.clear();
  }

  [[nodiscard]] bool is_chosen(Index item) const { return test_bit(chosen_.data(), item); }

  template <class Visit>
  void for_each_member(Index constraint, Visit&& visit) {
    for_each_bit(members_[constraint], members_.words(), [&](Index item) {
      work += work::step / 2;
      visit(item);
    });
  }

  template <class Visit>
  void for_each_chosen(Index constraint, Visit&& visit) {
    if (owners_[constraint] != many) {
      if (owners_[constraint] != none) visit(owners_[constraint]);
      return;
    }
    for (std::size_t word = 0; word < chosen_.size(); ++word) {
      for_each_bit(members_[constraint][word] & chosen_[word], word * word_bits, visit);
    }
    work += 2.0 * length(chosen_);
  }

  template <class Events>
  void choose(Index item, Events& events) {
    for_each_block(item, [&](std::size_t first, Word* counts, Word carry) {
      const Word touched = carry;
      const Word short_before = touched & counts[planes_ - 1];
      for_each_bit(touched & zeros(counts), first, [&](Index constraint) {
        for_each_chosen(constraint, [&](Index other) { events.critical(constraint, other, -1); });
        work += 2 * work::step;
      });
      for (int p = 0; p < planes_; ++p) {
        counts[p] ^= carry;
        carry &= ~counts[p];
      }
      for_each_bit(short_before, first, [&](Index constraint) {
        events.critical(constraint, item, 1);
        if (owners_[constraint] == none) owners_[constraint] = item;
        if ((counts[planes_ - 1] & bit(constraint)) == 0) events.met(constraint);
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
      for_each_bit(counts[planes_ - 1] & ~short_before, first, [&](Index constraint) {
        if (owners_[constraint] != many) owners_[constraint] = none;
        events.unmet(constraint);
      });
      for_each_bit(touched & zeros(counts), first, [&](Index constraint) {
        if (owners_[constraint] != many) find_owner(constraint);
        for_each_chosen(constraint, [&](Index other) { events.critical(constraint, other, 1); });
      });
    });
  }

  void weigh(Index /*constraint*/, Span unmet, const Indices& weights, Indices& gains) {
    gains.assign(items_, 0);
    for (const Index constraint : unmet) {
      kernels_.add_weight(members_[constraint], members_.words(), weights[constraint],
                          gains.data());
    }
    work += work::step * (unmet.size() + 1) * static_cast<double>(members_.words());
  }

  double work = 0;

 private:
  /// In `owners_`, for a constraint whose demand is above 1.
  static constexpr Index many = -2;

  template <class Visit>
  void for_each_block(Index item, Visit&& visit) {
    const std::size_t blocks = counts_.size() / planes_;
    for (std::size_t i = 0; i < blocks; ++i) {
      visit(i * word_bits, &counts_[i * planes_], constraints_of_[items_ * i + item]);
    }
    work += work::jump * static_cast<double>(blocks);
  }

  [[nodiscard]] Word zeros(const Word* counts) const {
    Word any = 0;
    for (int p = 0; p < planes_; ++p) any |= counts[p];
    return ~any;
  }

  void find_owner(Index constraint) {
    const Word* const set = members_[constraint];
    std::size_t word = 0;
    while ((set[word] & chosen_[word]) == 0) ++word;
    owners_[constraint] =
        static_cast<Index>(word * word_bits) + lowest_bit(set[word] & chosen_[word]);
    work += work::jump + static_cast<double>(word);
  }

  const Kernels& kernels_;
  BitSets members_;
  const std::size_t items_;
  const int planes_;
  /// For each block of 64 constraints, a word for each item.
  std::vector<Word> constraints_of_;
  /// For each block, the planes of the chosen members less the demand, in two's complement.
  std::vector<Word> counts_;
  /// The chosen member of a constraint that asks for one, while there is just one.
  Indices owners_;
  std::vector<Word> chosen_;
};

}  // namespace metricdim::hitting_set
