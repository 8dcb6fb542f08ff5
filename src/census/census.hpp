#pragma once

#include "census/graph6.hpp"
#include "graph/coloured_graph.hpp"
#include "metricdim/options.hpp"

namespace metricdim {

/// Solves many undirected graphs, each as `metric_dimension()` would with the options.
class Census {
 public:
  /// Throws for options that make no sense. `automorphisms` serves the hard graphs.
  Census(const Options& options, Targets targets, AutomorphismFinder automorphisms);

  /// Appends a row for each graph. Directions are ignored.
  void add(const std::vector<EdgeList>& graphs, std::vector<CensusRow>& rows);
  /// The same for lines of graph6, of which the first has the number `first_line`. Of several
  /// bad ones, it throws for the first.
  void add(const std::vector<std::string_view>& lines, Count first_line,
           std::vector<CensusRow>& rows);

 private:
  /// Fills in the graph at a position, from any thread. Returns false if there is none.
  using Read = std::function<bool(Index position, PlainGraph& graph)>;

  void add_each(Index count, const Read& read, std::vector<CensusRow>& rows);
  /// A short try on one thread, or else the whole proof on all.
  CensusRow by_stages(const PlainGraph& graph, bool is_short);

  const Options& options_;
  const Targets targets_;
  const AutomorphismFinder automorphisms_;
  Context context_;
  const bool is_small_;
};

}  // namespace metricdim
