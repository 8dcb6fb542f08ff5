#pragma once

#include <vector>

#include "hitting_set/bit_sets.hpp"
#include "support/kernels.hpp"

namespace metricdim::hitting_set {

/// The bound of `Relaxation` for bit sets, with unit costs and demands. Subgradient steps read
/// the sets through the kernels, which makes them the cheaper on wide constraints. Prices are
/// integers.
class BitPrices {
 public:
  /// The price of one item.
  static constexpr std::int64_t unit = 1 << 16;

  BitPrices(Index items, const Kernels& kernels)
      : kernels_(kernels),
        words_(ceil_div(items, word_bits)),
        collected_(items),
        best_collected_(items) {}

  /// Improves the `prices` of the sets `ids` within the `allowed` items, and returns the bound
  /// in units. It stops as soon as the bound passes `budget` items.
  std::int64_t bound(const BitSets& sets, Span ids, const Word* allowed, Index budget, int steps,
                     Indices& prices);

  /// What taking a item adds to the last bound. When negative, what leaving it out adds.
  [[nodiscard]] std::int64_t reduced_cost(Index item) const { return unit - best_collected_[item]; }
  /// Rough operations of the last call.
  [[nodiscard]] double work() const { return work_; }

 private:
  void list_members(const BitSets& sets, Span ids, const Word* allowed);
  void set_price(Index set, Index price);

  const Kernels& kernels_;
  std::size_t words_;
  Groups members_;
  Indices items_;
  Indices prices_;
  std::vector<std::int64_t> collected_;
  std::vector<std::int64_t> best_collected_;
  double work_ = 0;
};

}  // namespace metricdim::hitting_set
