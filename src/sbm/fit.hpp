#pragma once

#include <functional>

#include "graph/network.hpp"
#include "sbm/model.hpp"

namespace metricdim {

/// Detected communities are pooled to this many, which keeps a plan quick to prove.
inline constexpr Index max_detected_blocks = 32;

/// Gets a vertex, the blocks in which it has neighbours (ascending), and a count for every block.
using ProfileVisit = std::function<void(Index vertex, Span blocks, const Indices& neighbours)>;
/// A *profile* counts the neighbours of a vertex in each block. It takes one pass over the graph.

void for_each_profile(Network& network, const Indices& membership, Index block_count,
                      const ProfileVisit& visit);

/// From the arcs between each pair of blocks, laid out as `pref_matrix`. An undirected edge is two
/// arcs. Where no arc is possible the probability is 0.
SbmModel model_from_arcs(const Counts& arcs, const Counts& block_sizes, bool directed);

/// The maximum-likelihood model of the arcs that lead away from a landmark.
SbmModel fit_model(Network& network, const Indices& membership);

/// The fit of a bipartite graph whose vertices have this `type`, if any: pairs on one side do not
/// count.
SbmModel with_sides(SbmModel fit, const std::vector<bool>& type);

/// Numbers the communities by falling size, and gives the smallest one block so that at most
/// `max_detected_blocks` remain. `membership` may use any numbers from 0.
Indices pool_smallest(const Indices& membership);

}  // namespace metricdim
