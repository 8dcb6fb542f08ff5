#pragma once

#include <algorithm>
#include <functional>

#include "support/context.hpp"

namespace metricdim {

/// The caller's graph, read in place so that neither door copies it.
struct EdgeList {
  Index vertex_count = 0;
  std::size_t edge_count = 0;
  bool directed = false;
  /// Writes the ends of `count` edges from `first` on. Any thread may call it, so it only reads
  /// memory.
  std::function<void(std::size_t first, std::size_t count, Index* from, Index* to)> read;
};

/// Calls `visit(from, to, edge)` for each edge but the loops, which no metric counts.
template <class Visit>
void for_each_edge(const EdgeList& edges, Context& context, Visit&& visit) {
  constexpr std::size_t chunk = 2048;
  Index from[chunk];
  Index to[chunk];
  for (std::size_t first = 0; first < edges.edge_count; first += chunk) {
    const std::size_t count = std::min(chunk, edges.edge_count - first);
    context.report("reading the graph",
                   static_cast<double>(first) / static_cast<double>(edges.edge_count));
    edges.read(first, count, from, to);
    for (std::size_t i = 0; i < count; ++i) {
      if (from[i] != to[i]) visit(from[i], to[i], first + i);
    }
  }
}

}  // namespace metricdim
