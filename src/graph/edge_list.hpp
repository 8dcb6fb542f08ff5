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

/// How the edges are followed, and for `Mode::both` how its first reading follows them.
inline Mode first_way(const EdgeList& edges, Mode mode) {
  if (!edges.directed) return Mode::all;
  return mode == Mode::both ? Mode::out : mode;
}

/// Calls `visit(from, to, edge)` for each edge.
template <class Visit>
void for_each_edge_and_loop(const EdgeList& edges, Context& context, Visit&& visit) {
  constexpr std::size_t chunk = 2048;
  Index from[chunk];
  Index to[chunk];
  for (std::size_t first = 0; first < edges.edge_count; first += chunk) {
    const std::size_t count = std::min(chunk, edges.edge_count - first);
    context.report("reading the graph",
                   static_cast<double>(first) / static_cast<double>(edges.edge_count));
    edges.read(first, count, from, to);
    for (std::size_t i = 0; i < count; ++i) visit(from[i], to[i], first + i);
  }
}

/// The same without the loops, which no path takes.
template <class Visit>
void for_each_edge(const EdgeList& edges, Context& context, Visit&& visit) {
  for_each_edge_and_loop(edges, context, [&](Index from, Index to, std::size_t edge) {
    if (from != to) visit(from, to, edge);
  });
}

/// The edges between the ends in two lists, which must outlive it.
inline EdgeList edges_between(Index vertices, const Indices& tails, const Indices& heads,
                              bool directed) {
  return {vertices, tails.size(), directed,
          [&tails, &heads](std::size_t first, std::size_t count, Index* from, Index* to) {
            std::copy_n(tails.data() + first, count, from);
            std::copy_n(heads.data() + first, count, to);
          }};
}

}  // namespace metricdim
