#pragma once

#include "hitting_set/instance.hpp"

namespace metricdim::hitting_set {

/// Adds to `chosen` the item that meets most for its cost until all constraints are met. With
/// `prunes` it then drops those that are spare. The result is ascending.
Indices complete(const Instance& instance, Span chosen, bool prunes = true);

/// A flag for each item: whether it is chosen, and some constraint of it has none to spare.
std::vector<char> indispensable(const Instance& instance, Span chosen);

/// Operations that `complete` takes for each entry of the instance.
inline constexpr double greedy_work_per_entry = 10;

}  // namespace metricdim::hitting_set
