#pragma once

#include "graph/signatures.hpp"
#include "problem/goal.hpp"

namespace metricdim {

/// The `allowed` separators of each pair, by steps in an unweighted graph. Pairs that share rows
/// should be adjacent. With `all_pairs`, also those of the other pairs of such a group, where few
/// landmarks split it.
std::vector<Indices> separators_by_batches(const std::vector<ShortPair>& pairs, bool all_pairs,
                                           const std::vector<char>& allowed, Signatures& signatures,
                                           Context& context);

}  // namespace metricdim
