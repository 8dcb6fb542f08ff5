#pragma once

#include "graph/network.hpp"

namespace metricdim {

/// Disjoint groups of vertices that every other vertex reaches through the same arcs. Under every
/// metric, only a member can separate two members, so all but one must be landmarks.
/// `Network::twins()` keeps the result.
Groups find_twins(Network& network);

/// The parts of those groups whose members also have the same arcs outwards. It does not matter
/// which of them is left out.
Groups interchangeable_twins(Network& network);

}  // namespace metricdim
