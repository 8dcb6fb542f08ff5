#pragma once

#include "graph/signatures.hpp"
#include "problem/goal.hpp"

namespace metricdim {

/// The kernel of `Separators::whole` for steps in an unweighted graph, with 64 rows to a search.
/// Without it, the edges of a co-author network take twice as long and lose their proof. Gives the
/// `allowed` separators of each pair. Pairs that share rows should be adjacent. With `all_pairs`,
/// also those of the other pairs of such a group, where few landmarks split it.
std::vector<Indices> separators_by_batches(const std::vector<ShortPair>& pairs, bool all_pairs,
                                           const std::vector<char>& allowed, Signatures& signatures,
                                           Context& context);

}  // namespace metricdim
