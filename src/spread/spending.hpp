#pragma once

#include "heuristics/budgeted_greedy.hpp"
#include "problem/tables/tables.hpp"

namespace metricdim::locating {

/// What an alarm is worth whose source is not found, beside 1 for one that is. Without it, sensors
/// would single out a few likely sources and leave the rest unseen.
inline constexpr double alarm_worth = 0.1;

/// By when each sensor must be chosen under a time limit. The first get most time, since all sites
/// are tried for them.
class Schedule {
 public:
  Schedule(const Context& context, Index expected)
      : first_(context.moment_after(0.3)), last_(context.moment_after(0.9)), expected_(expected) {}

  /// For the next sensor of this basket.
  [[nodiscard]] double moment_for(const BudgetedGreedy& basket) const {
    const double share = (length(basket.items()) + 1.0) / std::max(expected_, 1);
    return last_ == infinity ? infinity : first_ + share * (last_ - first_);
  }

 private:
  const double first_;
  const double last_;
  const Index expected_;
};

/// Spends the budget on `sites`, of which the `include`d come first. `make(by_price)` gives an
/// `Objective` over their positions, which can also `spend(basket, effort)`. Where the time runs
/// out, the set is the best so far and may be short.
template <class Make>
Indices spend_budget(Tables& source, const Indices& sites, Make&& make) {
  constexpr double search_effort = 10;
  const Options& options = source.options();
  const double effort = options.effort * (options.method == Method::search ? search_effort : 1);
  Indices best;
  double least = infinity;
  // Either the count or the money may run out first, so both ways of choosing get their turn.
  for (const bool by_price : {false, true}) {
    if (by_price && (options.costs.empty() || options.max_cost == infinity)) break;
    auto judge = make(by_price);
    BudgetedGreedy basket(judge, pick(source.input().prices(), sites), options.max_size,
                          source.input().spendable(),
                          all_indices(length(source.input().included())));
    const bool is_done = source.context().within_time([&] { judge.spend(basket, effort); });
    const double loss = is_done ? judge.loss(basket) : infinity;
    if (!by_price || loss < least) best = pick(sites, basket.items());
    least = loss;
    if (!is_done) break;
  }
  return best;
}

}  // namespace metricdim::locating
