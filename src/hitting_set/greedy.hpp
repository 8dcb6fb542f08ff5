#pragma once

#include "hitting_set/instance.hpp"
#include "support/work.hpp"

namespace metricdim::hitting_set {

/// The greedy heuristic for set cover (Chvatal, 1979). It adds to `chosen` the item that is in most
/// unmet constraints for its cost, until all are met. With `prunes` it then drops redundant items.
/// The result is ascending. It costs a few passes over the entries, and a heap of the items.
Indices complete(const Instance& instance, Span chosen, bool prunes = true);

/// A flag for each item: whether it is chosen, and one of its constraints would be unmet without
/// it.
std::vector<char> indispensable(const Instance& instance, Span chosen);

/// Rough operations of `complete`.
inline double greedy_work(const Instance& instance) {
  return 2 * work::step * instance.constraints.entries();
}

}  // namespace metricdim::hitting_set
