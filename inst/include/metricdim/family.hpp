#pragma once

#include <igraph.h>

#include <utility>
#include <vector>

#include "metricdim/types.hpp"

namespace metricdim {

/// Several networks, in each of which one set must meet the goal. They must outlive it, and be all
/// directed or all undirected. `tell_apart()` makes a `Question` of it.
///
/// Landmarks, `costs`, `include` and `candidates` go by the family's ids. `weights` has the edges
/// of each network in turn. The rows are those of the networks side by side: the vertices of each
/// in turn, and then any edges or points. `places()` gives the `network` of each.
struct NetworkFamily {
  std::vector<const igraph_t*> graphs;
  /// For each network, the family's id for each of its vertices. A landmark that a network lacks
  /// reads nothing there. Without them, all networks must have the same vertices.
  std::vector<Indices> vertices;
};

inline NetworkFamily network_family(std::vector<const igraph_t*> graphs,
                                    std::vector<Indices> vertices = {}) {
  return {std::move(graphs), std::move(vertices)};
}

}  // namespace metricdim
