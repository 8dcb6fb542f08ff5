#pragma once

#include <vector>

#include "select/pair_sets.hpp"

namespace metricdim {

/// A lower bound on the columns needed to meet some sets. Give each set a price: the sum of the
/// prices, less what any column collects above 1, is a bound whatever the prices. Subgradient
/// steps move them towards the optimum of the linear programme. Prices are integers, so no
/// rounding can enter a proof.
class Lagrangian {
 public:
  /// The price of one column.
  static constexpr std::int64_t unit = 1 << 16;

  Lagrangian(Index columns, const Kernels& kernels)
      : kernels_(kernels),
        words_(ceil_div(columns, word_bits)),
        collected_(columns),
        best_collected_(columns) {}

  /// Improves the `prices` of the sets `ids` within the `allowed` columns, and returns the bound
  /// in units. It stops as soon as the bound passes `budget` columns.
  std::int64_t bound(const PairSets& sets, Span ids, const Word* allowed, Index budget, int steps,
                     Indices& prices);

  /// What taking a column adds to the last bound. When negative, what leaving it out adds.
  [[nodiscard]] std::int64_t reduced_cost(Index column) const {
    return unit - best_collected_[column];
  }
  /// Rough operations of the last call.
  [[nodiscard]] double work() const { return work_; }

 private:
  void list_members(const PairSets& sets, Span ids, const Word* allowed);
  void set_price(Index set, Index price);

  const Kernels& kernels_;
  std::size_t words_;
  Groups members_;
  Indices columns_;
  Indices prices_;
  std::vector<std::int64_t> collected_;
  std::vector<std::int64_t> best_collected_;
  double work_ = 0;
};

}  // namespace metricdim
