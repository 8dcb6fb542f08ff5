#pragma once

#include <string_view>

#include "graph/edge_list.hpp"
#include "metricdim/sbm.hpp"
#include "support/indices.hpp"

namespace metricdim {

/// An undirected graph that owns its edges.
struct PlainGraph {
  Index vertex_count = 0;
  Indices from;
  Indices to;

  [[nodiscard]] EdgeList edges() const { return edges_between(vertex_count, from, to, false); }
};

/// The graph on a line of a graph6 file, without headers, a byte-order mark or white space. Empty
/// if the line holds none.
std::string_view graph6_text(std::string_view line);

/// Reads such a text, as described in McKay's formats.txt. Throws with the `line` for any other.
void read_graph6(std::string_view text, Count line, PlainGraph& graph);

}  // namespace metricdim
