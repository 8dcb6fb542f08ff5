#include "separation/constraints/table_oracle.hpp"

#include <array>

#include "hitting_set/bit_sets.hpp"
#include "hitting_set/solve.hpp"

namespace metricdim {
namespace {

// Fitted on bench/. Halved or doubled, these move bounds by one landmark.

/// Constraints from one check. More would mostly be met by the same swaps.
constexpr Index constraints_per_check = 16;
/// Constraints that a proof starts from: this many, and so many for each landmark.
constexpr Index least_seeds = 1000;
constexpr Index seeds_per_landmark = 10;
/// Pairs that are held for each constraint that is wanted, since most contain another.
constexpr std::size_t pairs_per_seed = 4;

double pair_work(const BitTable& bits, const Classes& classes) {
  return classes.pair_count() * (work::jump + work::step * static_cast<double>(bits.words()));
}

void list_separators(const BitTable& bits, Index first, Index second, std::vector<Word>& set,
                     Indices& members) {
  bits.separators(first, second, set.data());
  members.clear();
  for_each_bit(set.data(), set.size(), [&](Index column) { members.push_back(column); });
}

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
      if (last % word_bits == 0) context.checkpoint();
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

hitting_set::Constraints narrowest_constraints(const BitTable& bits, const Classes& classes,
                                               Index limit, Context& context) {
  hitting_set::Constraints constraints;
  hitting_set::BitSets sets(bits.column_count());
  // The sets by their lowest column: a subset's lowest column is in the superset.
  std::vector<Indices> starting_at(bits.column_count());
  std::vector<Word> set(bits.words());
  const auto is_inside = [&](Index other) {
    return std::equal(sets[other], sets[other] + sets.words(), set.data(),
                      [](Word part, Word whole) { return (part & ~whole) == 0; });
  };
  const auto starts_subset = [&](Index column) {
    return std::any_of(starting_at[column].begin(), starting_at[column].end(), is_inside);
  };
  Indices members;
  for (const SizedPair& pair : smallest_pairs(bits, classes, pairs_per_seed * limit, context)) {
    if (constraints.size() == limit ||
        !context.has_room_for(hitting_set::bytes_per_member * constraints.entries()))
      break;
    context.checkpoint();
    list_separators(bits, pair[1], pair[2], set, members);
    if (members.empty() || std::any_of(members.begin(), members.end(), starts_subset)) continue;
    starting_at[members[0]].push_back(constraints.size());
    constraints.add(members);
    sets.add(members);
  }
  return constraints;
}

double TableOracle::seed_work() const {
  return std::min(pair_work(bits_, classes_), work::per_second);
}

double TableOracle::seed(hitting_set::Constraints& constraints) {
  // Where all pairs are too many, take those that a part of a good set leaves together: pairs with
  // few separators are the likeliest among them.
  Classes sample = classes_;
  for (Index i = 0; pair_work(bits_, sample) > work::per_second; ++i)
    bits_.refine(sample, resolving_[i]);
  const Index limit = least_seeds + seeds_per_landmark * length(resolving_);
  constraints.add(narrowest_constraints(bits_, sample, limit, context_));
  return pair_work(bits_, sample);
}

hitting_set::Oracle::Answer TableOracle::check(Span chosen, hitting_set::Constraints& missed,
                                               Random& random) {
  Classes classes = classes_;
  bits_.refine(classes, chosen);
  Indices order = all_indices(classes.size());
  std::vector<Word> set(bits_.words());
  Indices members;
  for (Index given = 0; given < constraints_per_check && !order.empty(); ++given) {
    const Span rows = classes[random.take(order)];
    const Index first = random.below(rows.size() - 1);
    list_separators(bits_, rows[first], rows[first + 1], set, members);
    missed.add(members);
  }
  return {classes.all_resolved(), work::setup + (work::jump + work::step) * classes_.row_count()};
}

}  // namespace metricdim
