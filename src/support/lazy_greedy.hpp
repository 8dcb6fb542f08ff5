#pragma once

#include <queue>
#include <utility>

#include "support/indices.hpp"

namespace metricdim {

/// Lazy greedy choice (Minoux, 1978). Gains only fall as the choice grows, so an old gain is an
/// upper bound, and only the leaders need a new one. Each costs a step of a heap.
template <class Gain>
class LazyGreedy {
 public:
  /// `bound` is at least the item's gain. Of equal gains the lowest item wins.
  void offer(Index item, Gain bound) {
    if (Gain{} < bound) bids_.emplace(bound, -item);
  }

  /// Takes out the item with the highest `gain_of(item)`, or gives `none`. Items that gain nothing
  /// are dropped for good. It stops early once `is_enough(best gain, bound on the others)`.
  template <class GainOf, class IsEnough>
  Index take_best(GainOf&& gain_of, IsEnough&& is_enough) {
    Bid best{Gain{}, -none};
    while (!bids_.empty() && best < bids_.top() &&
           (best.second == -none || !is_enough(best.first, bids_.top().first))) {
      Bid bid = bids_.top();
      bids_.pop();
      bid.first = gain_of(-bid.second);
      if (best < bid) std::swap(best, bid);
      offer(-bid.second, bid.first);
    }
    return -best.second;
  }
  template <class GainOf>
  Index take_best(GainOf&& gain_of) {
    return take_best(gain_of, [](const Gain&, const Gain&) { return false; });
  }

 private:
  using Bid = std::pair<Gain, Index>;
  std::priority_queue<Bid> bids_;
};

}  // namespace metricdim
