#include "select/pair_sets.hpp"

#include <array>

namespace metricdim {
namespace {

/// The size of the set, then the two rows.
using SizedPair = std::array<Index, 3>;

std::vector<SizedPair> smallest_pairs(const BitTable& bits, const Classes& classes,
                                      std::size_t limit, Context& context) {
  std::vector<SizedPair> pairs;
  Index too_large = std::numeric_limits<Index>::max();
  const auto trim = [&] {
    std::sort(pairs.begin(), pairs.end());
    if (pairs.size() <= limit) return;
    pairs.resize(limit);
    too_large = pairs.back()[0];
  };
  std::vector<Word> set(bits.words());
  for (Index i = 0; i < classes.size(); ++i) {
    const Span rows = classes[i];
    for (Index last = 1; last < rows.size(); ++last) {
      if (last % 64 == 0) context.checkpoint();
      for (const Index other : rows.slice(0, last)) {
        bits.separators(other, rows[last], set.data());
        const Index size = context.kernels().count_common(set.data(), set.data(), set.size());
        if (size < too_large) pairs.push_back({size, other, rows[last]});
      }
      if (pairs.size() > 2 * limit) trim();
    }
  }
  trim();
  return pairs;
}

}  // namespace

PairSets smallest_pair_sets(const BitTable& bits, const Classes& classes, Index limit,
                            Context& context) {
  PairSets sets(bits);
  // The sets by their lowest column: a subset's lowest column is in the superset.
  std::vector<Indices> starting_at(bits.column_count());
  const auto contains = [&](const Word* outer, const Word* inner) {
    return std::equal(inner, inner + sets.words(), outer,
                      [](Word part, Word whole) { return (part & ~whole) == 0; });
  };
  for (const SizedPair& pair : smallest_pairs(bits, classes, std::size_t{4} * limit, context)) {
    if (sets.size() == limit) break;
    context.checkpoint();
    sets.add(pair[1], pair[2]);
    const Word* const set = sets[sets.size() - 1];
    Index lowest = none;
    bool implied = false;
    for_each_bit(set, sets.words(), [&](Index column) {
      if (lowest == none) lowest = column;
      for (const Index other : starting_at[column]) {
        if (implied) return;
        implied = contains(set, sets[other]);
      }
    });
    if (implied || lowest == none) {
      sets.remove_last();
    } else {
      starting_at[lowest].push_back(sets.size() - 1);
    }
  }
  return sets;
}

PairSets with_zero_row(const PairSets& pairs, const Classes& classes, Context& context) {
  const auto size_of = [&](const Word* set) {
    return context.kernels().count_common(set, set, pairs.words());
  };
  // The size, then a row or `none`, then an old pair or `none`.
  std::vector<SizedPair> order;
  std::vector<Word> set(pairs.words());
  for (const Index row : classes.largest()) {
    pairs.bits().separators(row, none, set.data());
    if (size_of(set.data()) > 0) order.push_back({size_of(set.data()), row, none});
  }
  for (Index pair = 0; pair < pairs.size(); ++pair)
    order.push_back({size_of(pairs[pair]), none, pair});
  std::sort(order.begin(), order.end());
  PairSets all(pairs.bits());
  for (const auto& [size, row, pair] : order) {
    if (row == none) {
      all.add(pairs[pair]);
    } else if (all.size() < 4 * pairs.size() + 1000) {
      all.add(row, none);
    }
  }
  return all;
}

}  // namespace metricdim
