#pragma once

#include <vector>

#include "hitting_set/bit_sets.hpp"
#include "hitting_set/instance.hpp"
#include "support/kernels.hpp"

namespace metricdim::hitting_set {

/// The bound of `LagrangianBound` for bit sets with unit costs, by subgradient steps
/// (Held, Wolfe and Crowder, 1974). Prices are integers, so nothing is rounded. A step counts the
/// bits of each set once.
///
/// It is a second kernel because it is faster there. With `LagrangianBound` at the nodes, the
/// proofs for adjnoun by adjacency and the Kneser graph (9, 3) took 2.3 and 2.8 times as long.
class BitLagrangianBound {
 public:
  /// The cost of one item, in fixed point.
  static constexpr std::int64_t unit = 1 << 16;

  BitLagrangianBound(Index items, const Kernels& kernels)
      : kernels_(kernels),
        words_(ceil_div(items, word_bits)),
        collected_(items),
        best_collected_(items) {}

  /// Improves the `prices` of the first `count` sets that are `unmet`, within the `allowed` items,
  /// and returns the bound in units. It stops as soon as the bound passes `budget` items.
  std::int64_t bound(const BitSets& sets, const std::vector<Unmet>& unmet, Index count,
                     const Word* allowed, Index budget, int steps, Indices& prices);

  /// What taking an item adds to the last bound. When negative, what leaving it out adds.
  [[nodiscard]] std::int64_t reduced_cost(Index item) const { return unit - best_collected_[item]; }
  /// Rough operations of the last call.
  [[nodiscard]] double work() const { return work_; }

 private:
  void list_members(const BitSets& sets, const std::vector<Unmet>& unmet, Index count,
                    const Word* allowed);
  void set_price(Index set, Index price);

  const Kernels& kernels_;
  std::size_t words_;
  Groups members_;
  Indices items_;
  Indices prices_;
  /// For each item, the sum of the prices of its sets: now, and at the best bound.
  std::vector<std::int64_t> collected_;
  std::vector<std::int64_t> best_collected_;
  double work_ = 0;
};

}  // namespace metricdim::hitting_set
