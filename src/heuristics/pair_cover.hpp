#pragma once

#include "hitting_set/instance.hpp"
#include "separation/pair_table.hpp"
#include "support/random.hpp"

namespace metricdim {

/// Pairs in a table at most, and in one for a pool of columns.
inline constexpr Index max_pairs = 16384;
inline constexpr Index pooled_pairs = 2048;
/// The fewest columns that are worth comparing.
inline constexpr Index min_pool = 16;

/// Greedy set multicover (Chvatal, 1979; Dobson, 1982) on a table of pairs: chooses columns until
/// each pair has as many helpers as it lacks. Columns go by their positions in the table. Nearly
/// all gains fall at each step, so it recounts in bulk and not through the heap of `LazyGreedy`.
class PairCover {
 public:
  /// `costs` has one for each column, and is infinite for those that may not be chosen. The pairs
  /// fall short with the `held` columns.
  PairCover(const PairTable& table, Index pairs, Index demand, Span held, std::vector<double> costs,
            Context& context);

  /// Takes the column that helps most for its cost, until only `share_left` of the pairs lack
  /// anything or no column helps.
  Indices greedy(double share_left);
  /// Swaps for about `swap_work` operations, among the columns of two choices and those that
  /// `greedy` nearly took. `other` need not be complete.
  Indices improved(Span chosen, Span other, double swap_work, Random& random);
  /// The `columns` without those that the others can do without, the dearest going first.
  [[nodiscard]] Indices pruned(Span columns) const;

  /// Rough operations so far.
  double work = 0;

 private:
  [[nodiscard]] hitting_set::Instance instance_of(Span columns) const;

  const PairTable& table_;
  const std::vector<double> costs_;
  Context& context_;
  Indices lacking_;
  Indices runners_up_;
};

}  // namespace metricdim
