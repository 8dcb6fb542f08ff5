#pragma once

#include "graph/network.hpp"
#include "sbm/model.hpp"

namespace metricdim {

/// One vertex of each pair that is so close that sampling its degree classes until they are
/// separated would cost more landmarks than taking that vertex.
Indices near_twins(Network& network, const Indices& communities);

/// The fit that `options` ask for, to a graph with its own directions.
SbmModel fit_graph(const EdgeList& edges, const Indices& communities, const FitOptions& options);

}  // namespace metricdim
